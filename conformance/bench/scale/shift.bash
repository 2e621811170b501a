set -- $(seq "$1")
while (($#)); do shift; done
