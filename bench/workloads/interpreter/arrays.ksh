# Fills small arrays, sorts each by insertion, and takes slices. Index 0 is unused, to suit every shell.
# size: 1800
seed=42 total=0
for (( round = 0; round < $1; round++ )); do
  values=()
  for (( i = 1; i <= 50; i++ )); do
    (( seed = (seed * 1103515245 + 12345) % 2147483648 ))
    values[i]=$(( seed % 1000 ))
  done
  for (( i = 2; i <= 50; i++ )); do
    value=${values[i]}
    for (( j = i - 1; j >= 1 && values[j] > value; j-- )); do
      values[j+1]=${values[j]}
    done
    values[j+1]=$value
  done
  sorted=("${values[@]}")
  for value in "${sorted[@]:10:5}"; do (( total += value )); done
done
echo $total
