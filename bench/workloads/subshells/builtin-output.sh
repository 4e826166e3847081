# Formats numbers with $(printf).
# size: 1500
i=0 total=0
while [ $i -lt "$1" ]; do
  code=$(printf '%04x:%s' $i "$total")
  total=$((total + ${#code}))
  i=$((i + 1))
done
echo "$total $code"
