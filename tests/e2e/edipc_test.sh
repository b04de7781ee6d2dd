#!/bin/bash
# The subcommands of edipc, and the options that all four programs share.
. "$(dirname "$0")/../harness.sh"

test_help_version_and_wrong_usage() {
    for program in edipc edip-flash edip-send edip-sim; do
        exits 0 $program --help
        has out "Usage: $program"
        exits 0 $program --version
        grep -q -E "^$program .*[0-9]+\.[0-9]+\.[0-9]+" out
        exits 2 $program --no-such-option
        [ ! -s out ]
    done
    exits 2 edipc biuld
    has err "'build'"
    exits 2 edipc build
    exits 2 edipc build -Wno-such p.kmc
}

test_the_output_goes_beside_the_source_or_to_its_destination() {
    mkdir project
    echo 'eDIP240-7 "a"' >project/-a.kmc
    exits 0 edipc build -- project/-a.kmc
    has out "project/-a.eep: 3634 bytes used, 29134 free"
    printf 'eDIPTFT32-A "b"\nDestination <C:\\work\\named.df>\n' >project/b.kmc
    edipc build project/b.kmc
    [ -s project/named.df ]
}

test_dependencies_make_a_rebuild() {
    cp "$ROOT/examples/menu/drop.bmp" 'a #1$.bmp'
    echo 'Picture: 1 <A #1$.BMP>' >'my pictures.kmi'
    project eDIP240-7 'Include <my pictures.kmi>'
    printf 'p.eep:\n\tedipc build p.kmc -MD -MF p.d -MP\n-include p.d\n' >Makefile
    make -s
    has p.d 'my\ pictures.kmi:'
    make -q
    touch -d tomorrow 'a #1$.bmp'
    exits 1 make -q
}

test_the_header_is_c_and_cpp() {
    project eDIP240-7 'LOW = -5' 'class = 7' '!T! = "*/ ??/ \",34,10,"1"'
    edipc build p.kmc --header p.h --map p.map
    cat >use.c <<'END'
#include "p.h"
#include "p.h"
#include <string.h>
int main(void)
{
    return 1-EDIP_LOW != 6 || EDIP_class != 7 || EDIPC_IMAGE_LENGTH != 0xE32 ||
           strcmp(EDIPSTR_T, "*/ ?" "?/ \\\"\n1") != 0;
}
END
    cc -std=c99 -Wall -Wpedantic -Werror use.c -o as-c
    c++ -x c++ -Wall -Wpedantic -Werror use.c -o as-cpp
    ./as-c
    ./as-cpp
    has p.map "3634 bytes used"
}

test_threads_do_not_change_the_bytes() {
    edipc build "$ROOT/examples/panel/panel.kmc" -j 1 -o one.df
    edipc build "$ROOT/examples/panel/panel.kmc" -j 7 -o seven.df
    cmp one.df seven.df
}

test_every_example_survives_extract_and_build() {
    for source in "$ROOT"/examples/*/*.kmc; do
        rm -rf again
        edipc build "$source" -o first.up
        edipc extract first.up -o again
        edipc build again/main.kmc -o second.up
        cmp first.up second.up
    done
}

test_extract_keeps_an_edited_project() {
    project eDIP240-7 'Macro: 1' '#ZL 1,2,"text"'
    edipc extract p.up -o again
    has again/main.kmc '#ZL 1,2,"text"'
    echo '; my note' >>again/main.kmc
    exits 1 edipc extract p.up -o again
    has again/main.kmc "my note"
    edipc extract p.up -o again --force
    lacks again/main.kmc "my note"
}

test_info_lists_the_objects() {
    project eDIPTFT32-A 'Macro: 5[2]' '#DL'
    exits 0 edipc info --json p.up
    has out '"number": 5, "page": 2, "address": 1542, "size": 3, "slot": 8}'
    exits 0 edipc info p.up
    has out eDIPTFT32-A
    exits 1 edipc info p.kmc
    has err p.kmc
}

test_diff_names_commands_and_slots() {
    project eDIPTFT32-A 'String: 1 "s"' 'Macro: 1' '#DL' '#GP 1,2'
    mv p.up old.up
    exits 0 edipc diff old.up old.up
    edipc build p.kmc -o moved.up --layout string=15
    exits 1 edipc diff old.up moved.up
    has out "--layout string=15"
    project eDIPTFT32-A 'String: 1 "s"' 'Macro: 1' '#DL' '#GP 1,3'
    exits 1 edipc diff old.up p.up
    has out "-    #GP 1,2"
    has out "+    #GP 1,3"
    lacks out "string 1"
}

test_convert_goes_both_ways() {
    for format in blh g16 bmp; do
        edipc convert "$ROOT/examples/menu/drop.bmp" -o drop.$format
        edipc convert drop.$format -o back.png
        same_picture back.png "$ROOT/examples/menu/drop.bmp"
    done
    edipc convert "$ROOT/examples/hello/screen.png" -o small.g16 --max-size 32,32
    project eDIPTFT32-A 'Picture: 1 <small.g16>' 'Macro: 1' '#SB PICTURE_W(1),PICTURE_H(1)'
    edip-flash -q -p sim:eDIPTFT32-A:state p.up
    exits 0 edip-send -p sim:eDIPTFT32-A:state '#MN1'
    has out hex=2018
    edipc convert "$ROOT/tests/unit/data/tiny.fxt" -o tiny.g16
    edipc convert tiny.g16 -o tiny.fxt
    has tiny.fxt '..#'
    edipc convert tiny.fxt -o tiny.png
    exits 2 edipc convert tiny.png -o tiny.xyz
}

test_preview_scales_and_stops_an_endless_macro() {
    project eDIP128-6 'PowerOnMacro:' '#TA'
    edipc preview p.up -o big.png --scale 3
    [ "$(od -A n -t u1 -j 16 -N 8 big.png | xargs)" = "0 0 1 128 0 0 0 192" ]
    project eDIP240-7 'PowerOnMacro:' '#MN 1' 'Macro: 1' '#GP 1,1' '#MG 1,0'
    exits 0 edipc preview p.up -o loop.png
    has err "stopped a macro that does not end"
    lacks err nested
}

test_a_missing_face_names_its_substitute() {
    printf 'eDIP240-7 "p"\nWinFont: 1, "No Such Face", 0,0, 48-57, 12\n' >p.kmc
    exits 0 edipc build p.kmc
    grep -q -E '"No Such Face" is not installed; using ".+" instead \[-Wfont-substitute\]' err
}

test_exports_go_beside_the_output() {
    printf '%s\n' 'eDIP240-7 "p"' 'LogFontWidth: 8' 'ExportWinFont: 1' 'ExportOverview: 1' \
        'WinFont: 1, "Liberation Sans", 0,0, 48-57, 12' 'ExportMacro: 2' 'Macro: 3' '#DL' >p.kmc
    mkdir made
    edipc build p.kmc -o made/p.eep
    has made/p.log "height 12, codes 48..57"
    edipc convert made/*.fxt -o font.png
    edipc convert made/*.bmp -o overview.png
    [ "$(cat made/*.bin)" = $'\eDL' ]
}

# The originals leave 5406 bytes, and a project that fits with them must fit with ours.
test_the_stock_fonts_leave_as_much_room_as_the_originals() {
    printf 'eDIP240-7 "p"\nInclude <stock:default_font.kmi>\n' >p.kmc
    exits 0 edipc build p.kmc
    [ "$(cut -d ' ' -f 5 out)" -ge 5406 ]
}

test_help_explains_a_command() {
    exits 0 edipc help --model ediptft32-a '#zl'
    has out "0..319, two bytes"
    exits 1 edipc help --model eDIPTFT32-A '#DO'
}

test_conformance_tells_same_from_different() {
    project eDIP240-7 'Macro: 1' '#DL'
    mv p.up p.EEP
    exits 0 "$ROOT/scripts/conformance.sh" edipc .
    has out "1 identical"
    echo '#DS' >>p.kmc
    exits 1 "$ROOT/scripts/conformance.sh" edipc .
    has out "macro 1: differs"
}

run_test_functions
