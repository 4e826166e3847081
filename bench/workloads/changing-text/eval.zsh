# Evaluates code and arithmetic whose text is new each time, and so must be parsed each time.
# size: 250000
for (( i = 0; i < $1; i++ )); do
  eval "slot$(( i % 50 ))=$i"
  digits=$(( [##16] i ))
  (( total += 16#$digits ))
done
print $slot7 $total
