# Reads records line by line, and writes a report to another file.
# size: 55000
total=0
while IFS=, read -r id name city amount; do
  printf '%8d %-12s %-10s %6d\n' "$id" "$name" "$city" "$amount"
  total=$((total + amount))
done <records.csv >report.txt
echo $total
cksum <report.txt
