# The same pipeline, from a shell that holds 200 MB of text.
# size: 30
typeset -A pages
for (( i = 0; i < 200; i++ )); do pages[$i]=$(<page.txt)$i; done
total=0
for (( i = 0; i < $1; i++ )); do
  x=$(echo "banana$i" | tr a b | cat)
  (( total += $#x ))
done
print $total $x $#pages ${#pages[199]}
