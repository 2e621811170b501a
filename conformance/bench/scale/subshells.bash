for ((i = 0; i < $1; i++)); do text=$(echo "$i"); done
