# eval of compound commands, arithmetic and definitions that never recur.
i=0 total=0
while [ "$i" -lt 10000 ]; do
  eval "if [ $i -gt 5 ]; then total=\$((total + $i % 7)); else total=0; fi"
  eval "case item$i in *0) tens=$i ;; *5 | *7) other=$i ;; esac"
  eval "latest() { last=$i; }"
  latest
  i=$((i + 1))
done
echo "$total $tens $other $last"
