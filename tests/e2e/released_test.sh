#!/bin/bash
# What version 0.1.0 (commit 4f06b43) stored still opens whole. For each model, its edipc made the
# upload file and the screen from the source, and its edip-flash made the state file.
. "$(dirname "$0")/../harness.sh"

# The functions take the upload file, whose name is its model's.
# The stock font has other glyphs than in that version. With the stored one, every byte is the same.
source_gives_the_same_bytes() {
    edipc build "${1%.*}.kmc" -o new.up
    exits 1 edipc diff "$1" new.up
    has out "font 2: differs"
    has out "1 object differs"
    cp -R "${1%/*}" copy
    edipc extract "$1" -o old
    sed 's|stock:6x8.FXT|../old/font2.fxt|' "${1%/*}/extensions.kmi" >copy/extensions.kmi
    edipc build "copy/$(basename "${1%.*}").kmc" -o new.up
    cmp "$1" new.up
}

upload_file_opens() {
    exits 0 edipc info "$1"
    has out "$(basename "${1%.*}")"
    has out '"Größe"'
    edipc preview "$1" -o screen.png
    same_picture screen.png "${1%.*}.png"
    edipc extract "$1" -o again
    edipc build again/main.kmc -o again.up
    cmp "$1" again.up
    exits 0 edip-flash -p "sim:$(basename "${1%.*}")" "$1"
    has out ", verified"
}

state_file_opens() {
    cp "${1%.*}.state" state
    start_sim --model "$(basename "${1%.*}")" --state state
    exits 0 edip-send -p tty '#MN1'
    has out 'text="kept"'
    echo 'screenshot screen.png' >&3
    eventually test -e screen.png
    same_picture screen.png "${1%.*}.png"
    exits 0 edip-flash -p tty --if-changed "$1"
    has out "already holds it"
    stop_sim
}

for file in "$ROOT"/tests/released/*.{eep,df}; do
    for check in source_gives_the_same_bytes upload_file_opens state_file_opens; do
        run_test "${file##*/}: $check" $check "$file"
    done
done
