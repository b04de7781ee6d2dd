#!/bin/bash
# arm.sh NATIVE ARM SYSROOT: the 32-bit ARM programs, under qemu, give the native edipc's bytes.
. "$(dirname "$0")/harness.sh"

ARM=$(cd "$2" && pwd)
SYSROOT=$3

on_arm() {
    qemu-arm -L "$SYSROOT" "$ARM/$1" "${@:2}"
}

example_is_the_same() {
    local source=$1 folder=${1%/*}
    edipc build "$source" -o native.up
    on_arm edipc build "$source" -o arm.up
    cmp native.up arm.up
    cp -R "$folder" example
    on_arm edipc test example/*.test
    on_arm edipc extract arm.up -o again
    exits 0 on_arm edip-flash -p "sim:$(edipc info arm.up | sed -n 's/^model: *//p')" arm.up
    has out ", verified"
}

test_a_file_is_found_by_listing_its_folder() {
    echo 'Macro: 1' >Part.kmi
    project eDIP240-7 'Include <PART.KMI>'
    on_arm edipc build p.kmc -o arm.up
    cmp p.up arm.up
}

test_the_cross_build_has_the_reference_pages() {
    for model in $(on_arm edipc help --models); do
        on_arm edipc help --model "$model" --mdoc | cmp - "$ARM/man/$model.7"
    done
    [ -n "$model" ]
}

for source in "$ROOT"/examples/*/*.kmc; do
    run_test "${source##*/} is the same" example_is_the_same "$source"
done
run_test_functions
