#!/bin/bash
# run.sh BUILD: compiles each source here against the files beside it, and tests each example.
. "$(dirname "$0")/../harness.sh"

# Comments, spaces and line ends in a .hex file are for the reader.
normalise() {
    sed 's/;.*//' | tr -d ' \n' | tr '[' '\n'
    echo
}

objects_of() {
    edipc info --json "$1" >objects.json
    od -A n -t u1 -v "$1" | awk -f "$ROOT/tests/golden/objects.awk" - objects.json
}

compile() {
    local name=$1 flags=() status=1
    cp -R "$ROOT/tests/golden/." .
    [ ! -f "$name.flags" ] || read -r -a flags <"$name.flags"
    touch "$name.err"
    grep -q ': error: ' "$name.err" || status=0
    exits $status edipc build "$name.kmc" -o built "${flags[@]}"
    diff -u "$name.err" err
    if [ $status = 1 ]; then
        [ ! -e built ]
    elif [ -f "$name.hex" ]; then
        diff -u <(normalise <"$name.hex") <(objects_of built | normalise)
    else
        [ -s "$name.err" ]
    fi
}

# In a copy, since a failure leaves pictures beside the test.
example() {
    cp -R "$ROOT/examples/$1/." .
    exits 0 edipc test "$1.test"
    has out "ok 1 - $1.test"
}

cd "$ROOT/tests/golden" || exit 1
for source in {language,errors,warnings}/*.kmc; do
    run_test "${source%.kmc}" compile "${source%.kmc}"
done
for folder in "$ROOT"/examples/*/; do
    run_test "example $(basename "$folder")" example "$(basename "$folder")"
done
