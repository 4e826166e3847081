# Parses a command line with case and shift.
# size: 24000
parse() {
  verbose=0 output= jobs=1 files=0
  while [ $# -gt 0 ]; do
    case $1 in
      -v | --verbose) verbose=$((verbose + 1)) ;;
      -o | --output) output=$2; shift ;;
      --output=*) output=${1#*=} ;;
      -j[0-9]*) jobs=${1#-j} ;;
      --) shift; break ;;
      -*) return 2 ;;
      *.c | *.h) files=$((files + 1)) ;;
    esac
    shift
  done
}

round=0 total=0
while [ $round -lt "$1" ]; do
  parse -v main.c --output=a.out -j$((round % 8)) --verbose util.h -o "out$round" -- -x
  total=$((total + verbose + jobs + files + ${#output}))
  round=$((round + 1))
done
echo $total
