# Splits, filters, sorts and joins with nested flags, as prompts and plugins do.
# size: 170000
search=/usr/local/bin:/usr/bin:/bin:/usr/local/bin:/opt/tools/sbin:/home/me/.local/bin
changes=$' M src/main.c\n?? notes.txt\nA  docs/guide.md\n M src/util.c\n D old file.h'
integer total
for (( i = 0; i < $1; i++ )); do
  unique=${(j.:.)${(uo)${(s.:.)search}}}
  modified=(${${(M)${(f)changes}:# M *}#???})
  names=${(j:, :)${(U)${modified:t:r}}}
  words=(${(Q)${(z):-"git commit -m 'fix number $i' --all"}})
  label=${(l:8::0:)i}-${(C)${words[4]}}-${(q)words[4]}
  (( total += $#unique + $#names + $#label ))
done
print -r -- $total $unique $names $label
