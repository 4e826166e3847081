# size: 20000
text=
for (( i = 0; i < $1; i++ )); do text+="line $i;"; done
print $#text ${text[-12,-1]}
