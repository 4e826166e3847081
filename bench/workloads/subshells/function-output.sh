# Captures what a function prints.
# size: 1500
label() {
  echo "item-$1"
}

i=0 total=0
while [ $i -lt "$1" ]; do
  name=$(label $i)
  total=$((total + ${#name}))
  i=$((i + 1))
done
echo $total
