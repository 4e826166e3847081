# size: 100000
report() {
  for (( i = 0; i < $1; i++ )); do print "row $i of the report"; done
}
own=$(report $1)
external=$(seq $1)
lines=(${(f)own})
print $#own $#external $#lines
