# Slices, replacement, here-strings and array indexing.
text='the quick brown fox jumps over the lazy dog' vowels=0 words=0
for ((round = 0; round < 1500; round++)); do
  for ((i = 0; i < ${#text}; i++)); do
    [[ ${text:i:1} == [aeiou] ]] && ((vowels++))
  done
  read -ra parts <<<"${text//o/0} $round"
  words=$((words + ${#parts[@]} + ${#parts[round % 9]}))
  printf -v padded '%08d' "$round"
done
echo "$vowels $words $padded"
