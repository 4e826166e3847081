# Captures a short pipeline many times.
# size: 300
i=0 total=0
while [ $i -lt "$1" ]; do
  x=$(echo "banana$i" | tr a b | cat)
  total=$((total + ${#x}))
  i=$((i + 1))
done
echo "$total $x"
