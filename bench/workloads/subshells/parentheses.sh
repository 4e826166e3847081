# Keeps changes to parameters, options and the directory inside ( ).
# size: 1500
i=0 passed=0 mode=outer
while [ $i -lt "$1" ]; do
  if (cd /; mode=inner; IFS=:; set -u; [ $((i % 3)) -eq 0 ]); then
    passed=$((passed + 1))
  fi
  i=$((i + 1))
done
echo "$passed $mode"
