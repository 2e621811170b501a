# Option parsing, shift, and variables named through eval.
parse() {
  OPTIND=1 flags=
  while getopts ab:c: option; do flags=$flags$option; done
  shift $((OPTIND - 1))
  while [ $# -gt 0 ]; do last=$1; shift; done
}
i=0 total=0
while [ "$i" -lt 8000 ]; do
  parse -a -b one -c two three four five
  eval "slot_$((i % 500))=\$i"
  eval "value=\${slot_$((i % 500))}"
  total=$((total + value + ${#flags} + ${#last}))
  i=$((i + 1))
done
echo "$total"
