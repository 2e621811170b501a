# Batches of short jobs that run shell code, and subshells that set a trap.
work() { echo "$1" >>finished; }
i=0
while [ "$i" -lt 400 ]; do
  work "$i" &
  [ $((i % 20)) -ne 0 ] || { wait; (trap 'exit 1' TERM; work trapped); }
  i=$((i + 1))
done
wait
wc -l <finished
