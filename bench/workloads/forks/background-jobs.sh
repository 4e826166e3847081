# Runs shell code in the background, for which every shell must fork.
# size: 600
i=0
while [ $i -lt "$1" ]; do
  { echo "job $i"; } &
  wait
  i=$((i + 1))
done | cksum
