#!/bin/bash
# The Dial directive, from the source to a finger on the virtual display.
. "$(dirname "$0")/../harness.sh"

# Both have 24 x 24 dots.
copy_pictures() {
    cp "$ROOT/tests/unit/data/gauge_0.png" face.png
    cp "$ROOT/tests/unit/data/gauge_1.png" needle.png
}

# touched ANGLES VALUES: the values of touches to the left of, above, to the right of and below the
# pivot.
touched() {
    project eDIPTFT43-A "Dial: 1 <face.png>, <needle.png>, 10,13, $1, 9" 'PowerOnMacro:' \
        "#IP 1,100,100,1,0,$2" '#A+ 1' '#AQ 1'
    edipc preview p.up -o out.png --touch 102,113 --touch 110,105 --touch 118,113 --touch 110,121 |
        sed -n 's/.*value=//p' | xargs
}

# shown ANGLES VALUES VALUE PICTURE
shown() {
    project eDIPTFT43-A "Dial: 1 <face.png>, <needle.png>, 12,12, $1, 5" 'PowerOnMacro:' '#TA' \
        "#IP 1,0,0,1,0,$2" "#IA 1,$3"
    edipc preview p.up -o "$4"
}

# refused ARGUMENTS WORDS
refused() {
    printf '%s\n' 'eDIPTFT43-A "test"' "Dial: 1 $1" >p.kmc
    exits 1 edipc build p.kmc
    has err "$2"
}

test_touch_follows_the_pivot_and_the_angles() {
    copy_pictures
    is "$(touched -120,150 0,90)" "10 40 70 90"
    is "$(touched 240,510 0,90)" "10 40 70 90"
    is "$(touched -300,-30 0,90)" "70 90 10 40"
    is "$(touched 45,405 0,80)" "50 70 10 30"
}

test_swapped_values_make_an_anticlockwise_dial_for_touch() {
    copy_pictures
    is "$(touched -120,150 90,0)" "80 50 20 0"
    shown 90,-90 0,100 25 drawn.png
    shown -90,90 100,0 25 swapped.png
    cmp drawn.png swapped.png
    shown -90,90 0,100 25 clockwise.png
    exits 1 cmp drawn.png clockwise.png
}

test_the_lowest_and_highest_values_show_the_two_angles() {
    copy_pictures
    shown -100,30 10,200 200 highest.png
    shown 30,170 10,200 10 lowest.png
    cmp highest.png lowest.png
}

test_its_word_stays_a_constant_and_it_takes_a_page() {
    copy_pictures
    project eDIPTFT32-A 'AutoCodeTable' 'DIAL = 7' 'Dial += 1' \
        'Dial: DIAL[2] <face.png>, <needle.png>, DIAL,DIAL, 0,90, DIAL' \
        'Dial DIAL <face.png> <needle.png> 0 0 0 90 2' 'Macro: 1' '#SB INSTRUMENT_W(DIAL,2)'
    exits 0 edipc extract p.up -o again
    has again/*.kmc "Instrument: 8[2] <"
    has again/*.kmc "Instrument: 8 <"
    edipc build again/*.kmc -o again.up
    cmp p.up again.up
}

test_its_numbers_end_at_their_limits() {
    local files='<face.png>, <needle.png>'
    copy_pictures
    project eDIPTFT43-A "Dial: 1 $files, 23,23, -720,-360, 255" "Dial: 2 $files, 0,0, 720,719, 2"
    refused "$files, 24,0, 0,90, 2" "p.kmc:2:35: error: the pivot 24,0 is outside the face, whose dots are 0,0 to 23,23"
    refused "$files, 0,24, 0,90, 2" "the pivot 0,24 is outside"
    refused "$files, -1,0, 0,90, 2" "the pivot -1,0 is outside"
    refused "$files, 0,-1, 0,90, 2" "the pivot 0,-1 is outside"
    refused "$files, 0,0, -721,-700, 2" "the first angle must be -720 to 720, not -721"
    refused "$files, 0,0, 700,721, 2" "the last angle must be -720 to 720, not 721"
    refused "$files, 0,0, 5,5, 2" "1 to 360 degrees apart, not 0"
    refused "$files, 0,0, 180,-181, 2" "1 to 360 degrees apart, not 361"
    refused "$files, 0,0, 0,90, 1" "the number of steps must be 2 to 255, not 1"
    refused "$files, 0,0, 0,90, 256" "the number of steps must be 2 to 255, not 256"
    refused "$files, 0,0, 0,90" "the number of steps"
}

test_wrong_pictures_and_models_are_named() {
    copy_pictures
    cp "$ROOT/examples/panel/face.png" large.png
    echo 'no picture' >text.png
    refused '<face.png>, <large.png>, 0,0, 0,90, 2' \
        "large.png: the needle must have the face's size, 24 x 24 dots, not 143 x 143"
    refused '<face.png>, <text.png>, 0,0, 0,90, 2' "text.png: "
    refused '<gone.png>, <needle.png>, 0,0, 0,90, 2' "cannot find the file <gone.png>"
    sed -i.old 's/eDIPTFT43-A/eDIP240-7/' p.kmc
    exits 1 edipc build p.kmc
    has err "the eDIP240-7 cannot store instruments"
}

run_test_functions
