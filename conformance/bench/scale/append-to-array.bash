for ((i = 0; i < $1; i++)); do list+=("$i"); done
