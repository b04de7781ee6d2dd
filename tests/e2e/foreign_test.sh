#!/bin/bash
# Files that edipc did not build, or not with the guessed layout.
. "$(dirname "$0")/../harness.sh"

u16() {
    printf '%b' "$(printf '\\x%02X\\x%02X' $(($1 & 255)) $(($1 >> 8)))"
}

crc_of() {
    local crc=0 byte
    for byte in $(od -A n -t u1 -v "$1"); do
        crc=$((crc ^ byte << 8))
        for _ in {1..8}; do
            crc=$(((crc << 1 ^ (crc >> 15) * 0x1021) & 0xFFFF))
        done
    done
    echo "$crc"
}

# wrap MODEL [TITLE]: makes the memory image on standard input an upload file of one record.
wrap() {
    local size
    cat >image
    size=$(wc -c <image)
    printf '#MS0;#DL#TE#TC0;\fprogram %s\r\n%b' "$1" "${2-\\033ZTtest}"
    printf '#TP%d,$%04X;\033BA\1\0\033&E\0\0' "$size" "$(crc_of image)"
    u16 "$size"
    printf W
    cat image
    printf '\033X\2\033&E\0\0\0\0J'
}

# Gives standard input the eDIP240-7's form: the length before it, and the checksum after.
seal() {
    cat >body
    u16 $(($(wc -c <body) + 2)) | cat - body >sealed
    cat sealed
    u16 "$(crc_of sealed)"
}

# The tables of two_macros at 0x2 and 0x6, these 6 bytes for the name, and the objects at 0x10.
small_image() {
    printf '\x10\0\3\0\x13\0\3\0%b\033DL\033DI' "${1-test\\0\\0}" | seal
}

SMALL=macro=0x2,touch=0x6,name=0xA,objects=0x10

two_macros() {
    project eDIP128-6 'Macro: 0' '#DL' 'TouchMacro: 0' '#DI'
}

every_table() {
    project eDIP128-6 'Font: 2 <stock:4x6.FXT>' "Picture: 3 <$ROOT/examples/menu/drop.bmp>" \
        'PowerOnMacro:' '#ZF 2' '#ZL 0,40,"text"' '#UI 60,0,3' '#MN 1' '#MT 2' '#MM 3' '#MP 4' \
        '#MB 5' 'Macro: 1' '#GP 1,1' 'TouchMacro: 2' '#GP 3,3' 'MenuMacro: 3' '#GP 5,5' \
        'PortMacro: 4' '#GP 7,7' 'BitMacro: 5' '#GP 9,9' 'WakeupI2CMacro:' '#GP 11,11'
}

damage() {
    printf '?' | dd of="$1" bs=1 seek=$(($(wc -c <"$1") - 14)) conv=notrunc 2>/dev/null
}

offered_layout() {
    sed -n 's/.*build with --layout //p' out
}

test_each_table_moves_and_is_found() {
    local part
    every_table
    edipc preview p.up -o usual.png
    for part in font picture system macro touch menu port bit wakeup name objects; do
        edipc build p.kmc -o moved.up --layout "$part=0x2001"
        edipc preview moved.up -o moved.png --layout "$part=0x2001"
        cmp usual.png moved.png
        exits 0 edipc info moved.up
        has out "not listed: its tables are not where they were guessed"
        exits 0 edipc info moved.up --layout "$part=0x2001"
        has out WakeupI2CMacro
        exits 0 edipc extract moved.up -f -o project --layout "$part=0x2001"
        has project/main.kmc "Layout: \"$part=0x2001\""
        exits 1 edipc diff p.up moved.up
        has out "every object is the same"
        has out "$part=0x2001"
        edipc build p.kmc -o again.up --layout "$(offered_layout)"
        cmp moved.up again.up
    done
}

test_a_virtual_display_looks_where_its_layout_says() {
    project eDIP128-6 'Layout: "system=0x2000"' 'PowerOnMacro:' '#GR 1,1,20,20'
    edipc preview p.kmc -o expected.png
    start_sim --load p.up --layout system=0x2000 --screen moved.png
    stop_sim
    same_picture expected.png moved.png
    start_sim --load p.up --screen usual.png
    stop_sim
    exits 1 cmp moved.png usual.png
}

test_a_layout_that_cannot_work_is_refused() {
    two_macros
    exits 1 edipc build p.kmc --layout touch=none
    has err "no place for touch macro 0"
    exits 0 edipc build p.kmc --layout bit=none
    has err unconfirmed-layout
    exits 0 edipc build p.kmc --layout "$SMALL"
    lacks err unconfirmed-layout
    project eDIP240-7
    exits 1 edipc build p.kmc --layout touch=0x2000
    has err "cannot be given addresses"
    exits 2 edipc info p.up --layout touch=0x2000
    project eDIPTFT43-A
    exits 0 edipc build p.kmc --layout touch=15
    exits 2 edipc build p.kmc --layout touch=16
}

test_diff_finds_tables_however_the_name_is_padded() {
    local name
    two_macros
    for name in 'test\0\0' 'test  ' 'test\xFF\xFF'; do
        small_image "$name" | wrap eDIP128-6 >maker.eep
        exits 1 edipc diff p.up maker.eep
        has out "the second file has its tables elsewhere"
        [ "$(offered_layout)" = "$SMALL" ]
        has out "every object is the same"
    done
    exits 1 edipc diff maker.eep p.up
    has out "the first file has its tables elsewhere"
}

test_diff_finds_tables_after_an_unusual_prologue() {
    two_macros
    small_image | wrap eDIP128-6 '\ntest' >maker.eep
    exits 1 edipc diff p.up maker.eep
    [ "$(offered_layout)" = "$SMALL" ]
    exits 0 edip-flash -p sim:eDIP128-6 maker.eep
    has out ", verified"
    exits 0 edip-flash -n --as-is maker.eep
    has err "could not check all of its prologue (its form is not known)"
}

test_diff_leaves_out_tables_whose_place_holds_other_bytes() {
    project eDIP128-6 'Macro: 0' '#DL'
    printf '%48s\x36\0\3\0\033DL' '' | seal | wrap eDIP128-6 >maker.eep
    exits 1 edipc diff p.up maker.eep
    has out "font=none,picture=none,system=none,macro=0x32,"
    has out "every object is the same"
}

test_diff_finds_the_table_of_a_font_that_differs() {
    local font
    for font in 4x6 GENEVA10 SWISS30B; do
        project eDIP128-6 "Font: 1 <stock:$font.FXT>" 'Macro: 0' '#DL'
        edipc build p.kmc -o maker.eep --layout font=0x40,macro=0x2,name=0x20,objects=0x60
        project eDIP128-6 'Font: 1 <stock:6x8.FXT>' 'Macro: 0' '#DL'
        exits 1 edipc diff p.up maker.eep
        [ "$(offered_layout)" = font=0x40,macro=0x2,name=0x20,objects=0x60 ]
        has out "font 1: differs"
    done
}

test_diff_does_not_take_a_changed_source_for_moved_tables() {
    two_macros
    edipc build p.kmc -o swapped.up --layout macro=0x630,touch=0x230
    exits 1 edipc diff p.up swapped.up
    has out "if both files come from one source"
    edipc build p.kmc -o again.up --layout "$(offered_layout)"
    cmp swapped.up again.up
    mv p.up first.up
    project eDIP128-6 'Macro: 1' '#DL' 'TouchMacro: 0' '#DI'
    exits 1 edipc diff first.up p.up
    has out "macro 0: only in the first file"
    has out "2 objects differ"
    project eDIP128-6 'Macro: 0' '#DS' 'TouchMacro: 0' '#DI'
    exits 1 edipc diff first.up p.up
    lacks out --layout
}

test_another_form_is_named_as_one() {
    two_macros
    printf 123456789 | wrap eDIP128-6 >maker.eep
    exits 0 edipc info maker.eep
    has out "0x31C3 of the whole image, none found stored in it"
    has out "records:   1, from address 0x0"
    has out "the form of its memory image differs"
    exits 0 edipc info --json maker.eep
    has out '"stored_checksum": null,'
    has out '"reason": "the form of'
    has out '"listed": false,'
    exits 0 edipc info --json p.up
    has out '"listed": true,'
    lacks out null
    exits 1 edipc diff p.up maker.eep
    has out "second file cannot be found: the form of its memory image differs"
    exits 0 edipc diff maker.eep maker.eep
    exits 1 edipc extract maker.eep -o project
    [ ! -e project ]
    exits 1 edipc preview maker.eep -o screen.png
    has err "edip-flash can still send it"
}

test_another_layout_or_form_is_flashed_unless_damaged() {
    local file
    small_image | wrap eDIP128-6 >layout.eep
    printf 123456789 | wrap eDIP128-6 >form.eep
    exits 0 edip-flash -p sim:eDIP128-6 layout.eep
    has out ", verified"
    # The virtual display has the guessed form, so it finds this one unsound.
    exits 5 edip-flash -p sim:eDIP128-6:state form.eep
    has err "the file has another"
    has state 123456789
    for file in layout.eep form.eep; do
        head -c -1 "$file" >cut.eep
        exits 1 edip-flash -p sim:eDIP128-6:untouched cut.eep
        has err "cut off"
        damage "$file"
        exits 1 edip-flash -p sim:eDIP128-6:untouched "$file"
        has err "the file is damaged"
    done
    [ ! -e untouched ]
}

test_a_confirmed_model_has_no_other_form() {
    local file
    printf 123456789 | wrap eDIP240-7 >form.eep
    small_image | wrap eDIP240-7 '\ntest' >prologue.eep
    small_image | wrap eDIPTFT43-A >records.df
    for file in form.eep prologue.eep records.df; do
        exits 1 edipc info "$file"
        exits 1 edip-flash -n "$file"
    done
    exits 0 edip-flash -n --as-is form.eep
    has err "the file is damaged"
}

test_a_failed_verification_names_a_guessed_layout() {
    two_macros
    exits 5 edip-flash -p sim:eDIP128-6,write-protect p.up
    has err "memory layout is only guessed"
    lacks err cable
    project eDIP240-7
    exits 6 edip-flash -p sim:eDIP240-7,write-protect p.up
    lacks err guessed
}

test_as_is_sends_another_models_file() {
    small_image | wrap eDIP160-7 >sibling.eep
    exits 4 edip-flash -p sim:eDIP128-6 sibling.eep
    has err --as-is
    exits 0 edip-flash -p sim:eDIP128-6 --as-is sibling.eep
    has out ", verified"
    has err "not checked: that it is for this display"
    has err "the file is for an eDIP160-7, but the display is an eDIP128-6"
    lacks err "could not check"
    printf 123456789 | wrap eDIP160-7 >sibling.eep
    exits 1 edip-flash -p sim:eDIP128-6 sibling.eep
    has err --as-is
    exits 0 edip-flash -p sim:eDIP128-6 --as-is sibling.eep
    has err "could not check its memory image (its form is not known)"
    has out "not verified"
    project eDIPTFT43-A
    exits 4 edip-flash -p sim:eDIP240-7 p.up
    exits 0 edip-flash -p sim:eDIP240-7 --as-is p.up
    has out "not verified"
}

test_as_is_says_what_it_could_not_check() {
    two_macros
    damage p.up
    exits 0 edip-flash -p sim:eDIP128-6 --as-is p.up
    has err "could not check its checksums"
    has out "not verified"
    printf '\033&E\0\0\5\0Whello' >bytes
    exits 0 edip-flash -p sim:eDIP128-6:state --as-is bytes -n
    lacks state hello
    exits 0 edip-flash -p sim:eDIP128-6:state --as-is bytes
    has err "could not check its records, its checksums, or that it arrives"
    has out "13 bytes sent"
    has state hello
    : >empty
    exits 1 edip-flash -p sim:eDIP128-6 --as-is empty
    exits 2 edip-flash -p sim:eDIP128-6 --as-is bytes --if-changed
    exits 2 edip-flash -p sim:eDIP128-6 --as-is bytes --diff p.up
    exits 2 edip-flash -p sim:eDIP128-6 --as-is --info
}

test_as_is_still_verifies_a_displays_own_file() {
    project eDIP240-7
    exits 0 edip-flash -p sim:eDIP240-7 --as-is p.up
    has out ", verified"
    lacks err "but the display is"
    exits 6 edip-flash -p sim:eDIP240-7,write-protect --as-is p.up
}

test_commands_too_new_for_the_firmware_are_named_once() {
    project eDIP240-7 'Macro: 1' '#AQ 1' '#YW 1,1' '#YW 2,1' 'TouchMacro: 1' '#AQ 2'
    exits 0 edip-flash -q -p sim:eDIP240-7,firmware=1.1 p.up
    has err "V1.1 is too old for these commands of the project: #YW (V1.6), #AQ (V1.2)"
    exits 0 edip-flash -n -p sim:eDIP240-7,firmware=1.2 --as-is p.up
    grep -q 'project: #YW (V1.6)$' err
    exits 0 edip-flash -p sim:eDIP240-7,firmware=1.6 p.up
    lacks err "too old"
    project eDIPTFT43-A 'TouchMacro: 1' '#YD 1,1,1'
    exits 0 edip-flash -p sim:eDIPTFT43-A,firmware=1.0 p.up
    has err "#YD (V1.1)"
    exits 0 edip-flash -p sim:eDIPTFT43-A,firmware=1.1 p.up
    lacks err "too old"
}

run_test_functions
