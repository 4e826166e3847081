# Parses log lines with extended patterns and back-references.
# size: 260000
setopt extended_glob
methods=(GET POST put)
integer bytes errors
for (( i = 0; i < $1; i++ )); do
  line="10.0.$(( i % 256 )).7 [12/Mar/2024:10:$(( i % 60 ))] \"$methods[i%3+1] /item/$i\" $(( 200 + i % 4 * 100 )) $i"
  if [[ $line == (#b)([0-9.]##)' ['([^\]]##)'] "'((#i)get|post|put)' '([^\"]##)'" '(<100-599>)' '([0-9]##) ]]; then
    (( bytes += match[6], match[5] >= 400 && errors++ ))
    route=${match[4]//(#m)[0-9]##/<$#MATCH digits>}
    date=${match[2]/(#b)([0-9]##)\/([A-Z][a-z](#c2))\/([0-9](#c4))*/$match[3]-$match[2]-$match[1]}
  fi
done
print -r -- $bytes $errors $route $date
