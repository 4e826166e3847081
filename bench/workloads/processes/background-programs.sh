# Starts programs in the background, a few at a time.
# size: 500
i=0
while [ $i -lt "$1" ]; do
  sleep 0 >/dev/null &
  expr $i + 1 >"result$((i % 4))" &
  [ $((i % 4)) -eq 3 ] && wait
  i=$((i + 1))
done
wait
cat result?
