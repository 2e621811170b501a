# A loop that reads a program's output, splits it and writes to another program.
seq 1 40000 | sed 's/.*/& alpha beta-&/' | while read -r number first second; do
  case $number in
    *0) echo "${second#*-} $first" ;;
  esac
done | cksum
