# size: 100000
typeset -A table
for (( i = 0; i < $1; i++ )); do table[key$i]=$i; done
print $#table $table[key7]
