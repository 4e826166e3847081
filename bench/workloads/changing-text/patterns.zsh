# Tests and trims with patterns that are made of a new value each time.
# size: 700000
for (( i = 0; i < $1; i++ )); do
  name=build-$i.log
  [[ $name == *-$i.* ]] && (( found++ ))
  rest=${name#build-$i} masked=${name/$i/N}
done
print $found $rest $masked
