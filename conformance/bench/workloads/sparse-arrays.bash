# A sieve, which fills an array out of order, and text gathered under a few keys.
declare -A by_digit
limit=60000 primes=0
for ((i = 2; i <= limit; i++)); do
  [[ ${composite[i]} ]] && continue
  ((primes++))
  by_digit[${i: -1}]+=" $i"
  for ((j = i * i; j <= limit; j += i)); do composite[j]=1; done
done
echo "$primes ${#composite[@]} ${#by_digit[7]}"
