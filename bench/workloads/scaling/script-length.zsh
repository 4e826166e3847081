# size: 10000
total=0
source ./script$1.zsh
print $total
