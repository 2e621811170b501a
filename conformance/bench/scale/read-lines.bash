seq "$1" >lines
while read -r line; do :; done <lines
