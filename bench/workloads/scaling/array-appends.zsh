# size: 50000
items=()
for (( i = 0; i < $1; i++ )); do items+=(item$i); done
print $#items $items[-1]
