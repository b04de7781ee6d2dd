#!/bin/bash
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

test_a_blank_picture_is_reported_everywhere() {
    tga icon.tga 2 ffffffff 00000000
    exits 0 project eDIP240-7 'Picture: 1 <icon.tga>'
    has err 'p.kmc:2:12: warning: icon.tga: the picture comes out blank'
    has err '[-Wblank-picture]'
    exits 0 edipc build p.kmc -Werror -Wno-blank-picture
    exits 0 project eDIP240-7 'Background: 0' 'Picture: 1 <icon.tga>'
    lacks err blank
    exits 0 edipc convert icon.tga -o icon.blh
    has err 'edipc: warning: icon.tga: the picture comes out blank'
    start_sim --model eDIP240-7
    exits 0 edip-send -p tty --image icon.tga
    [ "$(grep -c 'edip-send: warning: icon.tga: the picture comes out blank' err)" = 1 ]
    stop_sim
}

test_a_fast_animation_is_reported() {
    local frame='\x21\xf9\x04\0\x04\0\0\0,\0\0\0\0\x01\0\x01\0\0\x02\x02\x44\x01\0'
    printf '%b' 'GIF89a\x01\0\x01\0\x80\0\0\xff\0\0\0\xff\0' "$frame$frame;" >fast.gif
    exits 0 project eDIPTFT43-A 'Animation: 1 <fast.gif>'
    has err 'its 0.08 s take 0.2 s'
    has err '[-Wanimation-speed]'
    exits 0 project eDIPTFT43-A 'Button: 1 <fast.gif>'
    lacks err 'too fast'
    exits 0 edipc convert fast.gif -o fast.g16
    has err 'fast.gif: the animation is too fast'
}

run_test_functions
