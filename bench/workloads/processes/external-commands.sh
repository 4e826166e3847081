# Runs a small program many times.
# size: 1000
i=0
while [ $i -lt "$1" ]; do
  basename "/var/log/file$i.log" .log
  i=$((i + 1))
done >names.txt
cksum <names.txt
