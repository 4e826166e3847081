# Counts leap years with [ ] and $(( )).
# size: 140000
year=0 leap=0 common=0
while [ "$year" -lt "$1" ]; do
  if [ $((year % 4)) -eq 0 ] && { [ $((year % 100)) -ne 0 ] || [ $((year % 400)) -eq 0 ]; }; then
    leap=$((leap + 1))
  elif [ -n "$year" ] && [ "$year" != 1582 ]; then
    common=$((common + 1))
  fi
  year=$((year + 1))
done
echo "$leap $common"
