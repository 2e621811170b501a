printf -v text "%*s" "$1" ""
for ((i = 0; i < ${#text}; i++)); do letter=${text:i:1}; done
