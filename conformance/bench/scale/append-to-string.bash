for ((i = 0; i < $1; i++)); do text+=abc; done
