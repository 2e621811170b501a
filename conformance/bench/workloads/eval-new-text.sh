# eval of commands that never recur, so that each must be parsed.
add() { total=$((total + $1)); }
i=0 total=0
while [ "$i" -lt 20000 ]; do
  eval "set -- first 'item $i' $i"
  eval "add $3; last=$i"
  i=$((i + 1))
done
echo "$total $last"
