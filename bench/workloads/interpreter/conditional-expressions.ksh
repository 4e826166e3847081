# Sorts file names into groups with [[ ]].
# size: 175000
names=(main.c README .profile lib/util.h notes.txt Makefile build/main.o test_io.py "" archive.tar.gz)
sources=0 hidden=0 early=0 other=0
for (( round = 0; round < $1; round++ )); do
  for name in "${names[@]}"; do
    if [[ -z $name || $name == .* ]]; then
      (( hidden++ ))
    elif [[ ( $name == *.[ch] || $name == test_*.py ) && $name != build/* ]]; then
      (( sources++ ))
    elif [[ $name < a && ${#name} -gt 6 ]]; then
      (( early++ ))
    else
      (( other++ ))
    fi
  done
done
echo "$sources $hidden $early $other"
