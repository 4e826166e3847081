# Takes URLs apart with the four trimming operators.
# size: 150000
i=0 total=0
while [ $i -lt "$1" ]; do
  url="https://user@host$i.example.org:8080/docs/guide/page$i.tar.gz?lang=en"
  scheme=${url%%://*} rest=${url#*://}
  authority=${rest%%/*} location=/${rest#*/}
  host=${authority#*@} host=${host%:*}
  location=${location%\?*}
  file=${location##*/} folder=${location%/*}
  extension=${file#*.}
  total=$((total + ${#scheme} + ${#host} + ${#folder} + ${#extension}))
  i=$((i + 1))
done
echo "$total $host $file"
