# Counts pairs of words in an associative array.
# size: 75000
words=(the quick brown fox jumps over a lazy dog and the cat sleeps on a warm mat all day long)
typeset -A count
for (( round = 0; round < $1; round++ )); do
  previous=start$(( round % 500 ))
  for word in "${words[@]}"; do
    pair=${previous}_$word
    count[$pair]=$(( ${count[$pair]:-0} + 1 ))
    previous=$word
  done
done
squares=0
for n in "${count[@]}"; do (( squares += n * n )); done
echo "${#count[@]} $squares"
