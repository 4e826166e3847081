# Escapes text for HTML and makes a slug of it.
# size: 330000
total=0
for (( i = 0; i < $1; i++ )); do
  title="Chapter $i: <Pipes> and filters, or a tale of $(( i * 7 )) bytes"
  html=${title//</[lt]}
  html=${html//>/[gt]}
  slug=${title//[^a-zA-Z0-9 ]/}
  slug=${slug// /-}
  slug=${slug/#Chapter/ch}
  short=${slug:0:24}
  (( total += ${#html} + ${#slug} ))
done
echo "$total $short"
