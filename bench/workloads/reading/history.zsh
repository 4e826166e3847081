# Loads a large history file, and searches it by prefix and by pattern.
# size: 500000
HISTSIZE=$1
fc -R history
fc -ln 'git commit -m "change 7"' 'git commit -m "change 7"'
fc -lnm '*change 1234"*' 1
print -r -- ${history[(r)*change 42[^0-9]*]}
