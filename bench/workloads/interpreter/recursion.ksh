# Fibonacci numbers by recursion, with local parameters.
# size: 55
function fibonacci {
  typeset n=$1 first
  if (( n < 2 )); then
    result=$n
    return
  fi
  fibonacci $(( n - 1 ))
  first=$result
  fibonacci $(( n - 2 ))
  result=$(( first + result ))
}

total=0
for (( round = 0; round < $1; round++ )); do
  fibonacci 15
  (( total += result ))
done
echo $total
