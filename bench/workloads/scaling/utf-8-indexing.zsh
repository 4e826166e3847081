# size: 500
text=
repeat $1 text+='naïve café ☕ '
integer cups length=$#text
for (( i = 1; i <= length; i++ )); do
  [[ $text[i] == ☕ ]] && (( cups++ ))
done
print $length $cups
