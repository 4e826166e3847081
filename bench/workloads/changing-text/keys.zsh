# Multiplies matrices that are kept in associations, with substituted keys within arithmetic.
# size: 20
typeset -A left right product
for i in {1..40}; do
  for j in {1..40}; do left[$i,$j]=$(( i + j )) right[$i,$j]=$(( i - j )); done
done
repeat $1; do
  for i in {1..40}; do
    for j in {1..40}; do
      sum=0
      for k in {1..40}; do (( sum += left[$i,$k] * right[$k,$j] )); done
      product[$i,$j]=$sum
    done
  done
done
print $product[3,4]
