for i in $(seq 100); do
  echo "test_$i() { assertEquals $i \$(($i + 0)); assertTrue '[ 1 -lt 2 ]'; }"
done >tests.sh
shunit2=$(command -v shunit2)
echo "SHUNIT_COLOR=none; . '$shunit2'" >>tests.sh
echo "$PWD/tests.sh"
