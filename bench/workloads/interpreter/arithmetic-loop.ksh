# Collatz chains: the longest one that starts below a limit.
# size: 45000
longest=0 start=0
for (( i = 1; i <= $1; i++ )); do
  n=$i steps=0
  while (( n != 1 )); do
    if (( n % 2 )); then (( n = 3 * n + 1 )); else (( n /= 2 )); fi
    (( steps++ ))
  done
  (( steps > longest )) && longest=$steps start=$i
done
echo "$start takes $longest steps"
