# Sourcing a megabyte of functions, few of which are called.
awk 'BEGIN {
  for (i = 0; i < 5000; i++) {
    print "function_" i "() {"
    print "  if [ \"$1\" = quiet ]; then"
    print "    echo \"value ${setting_" i ":-none} $2\" >&2"
    print "  else"
    print "    for word in \"$@\"; do case $word in -*) flags=$((flags + 1)) ;; *) rest=\"$rest $word\" ;; esac; done"
    print "  fi"
    print "}"
  }
}' >library
. ./library
function_4999 -a b -c
echo "$flags$rest"
