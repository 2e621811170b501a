{
  echo 'setup() { greeting=hello; }'
  for i in {1..40}; do
    echo "@test 'prints $i' { run printf '%s\n' \"\$greeting\" $i; [ \"\${lines[1]}\" = $i ]; }"
  done
} >tests.bats
bats=$(command -v bats)
printf '%s\n' "$bats" --tap "$PWD/tests.bats"
