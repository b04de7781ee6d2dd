#!/usr/bin/env bash
# Background, and the warnings about pictures, in each program that converts one.
. "$(dirname "$0")/../harness.sh"

# tga FILE WIDTH DOT...: one row, each dot as BBGGRRAA.
tga() {
    local file=$1 width=$2
    shift 2
    printf '%b' "$(printf '000002000000000000000000%02x0001002028%s' "$width" "$(printf %s "$@")" |
        sed 's/../\\x&/g')" >"$file"
}

# same_build LINES LINES: both give the same upload file.
same_build() {
    project eDIPTFT43-A "$1"
    mv p.up first.up
    project eDIPTFT43-A "$2"
    cmp first.up p.up
}

test_background_blends_until_it_is_switched_off() {
    tga soft.tga 3 0000ff40 00ff00ff 00000000
    tga blended.tga 3 bf0040ff 00ff00ff 00000000
    for kind in Picture Button Animation; do
        same_build $'Background: $0000FF\n'"$kind: 1 <soft.tga>" "$kind: 1 <blended.tga>"
    done
    for off in 'Background' 'Background:' $'OFF = 0\nBackground: Off ; no more'; do
        same_build $'Background: $0000FF\n'"$off"$'\nPicture: 1 <soft.tga>' 'Picture: 1 <soft.tga>'
    done
    same_build $'BACKGROUND = 255\nOFFSET = BACKGROUND\nBackground: OFFSET\nPicture: 1 <soft.tga>' \
        'Picture: 1 <blended.tga>'
    for color in 0000FF '$0000ff' '#0000FF' 0x0000FF; do
        edipc convert soft.tga --background "$color" -o soft.png
        same_picture soft.png blended.tga
    done
}

test_background_takes_only_a_colour() {
    project eDIPTFT43-A 'Background: 0' 'Background: $FFFFFF'
    for color in -1 '$1000000'; do
        exits 1 project eDIPTFT43-A "Background: $color"
        has err 'p.kmc:2:13: error: a colour is $RRGGBB'
    done
    for color in '' FFFFF FFFFFFF 00000G; do
        exits 2 edipc convert soft.tga --background "$color" -o soft.png
        has err 'six hexadecimal digits'
    done
}

run_test_functions
