# Subshells and background jobs in a shell that holds 10,000 variables and 500 functions.
i=0
while [ "$i" -lt 10000 ]; do
  eval "variable_$i='value number $i'"
  [ "$i" -ge 500 ] || eval "function_$i() { if [ \"\$1\" = $i ]; then echo \"\$variable_$i\"; fi; }"
  i=$((i + 1))
done
i=0 total=0
while [ "$i" -lt 500 ]; do
  text=$(function_$i "$i")
  total=$((total + ${#text}))
  [ $((i % 10)) -ne 0 ] || { function_$i "$i" >>log & wait; }
  i=$((i + 1))
done
echo "$total $(wc -l <log)"
