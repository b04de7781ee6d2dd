#!/bin/bash
# No output loses a user's file, and a user's text stays text wherever it goes.
. "$(dirname "$0")/../harness.sh"

source_of() {
    printf '%s\n' "$1 \"test\"" "${@:2}" >p.kmc
}

test_the_virtual_display_keeps_off_its_inputs_and_its_state() {
    edipc convert "$ROOT/examples/menu/drop.bmp" -o logo.png
    cp logo.png before
    source_of eDIP240-7 'Picture: 1 <logo.png>'
    exits 1 edip-sim --load p.kmc --screen logo.png
    has err "overwrite the input logo.png"
    exits 1 edip-sim --load p.kmc --state new --screen ./new
    [ ! -e new ]
    printf 'screenshot %s\n' logo.png p.kmc state now.png a.png a.png >lines
    echo quit >>lines
    exits 0 edip-sim --load p.kmc --state state --screen now.png <lines
    [ "$(grep saved out | xargs)" = "saved now.png saved a.png saved a.png" ]
    has err "overwrite the state"
    cmp before logo.png
}

test_a_screenshot_keeps_off_the_inputs_and_the_state() {
    echo '#DL' >commands
    : >empty
    exits 1 edip-send -p sim:eDIP240-7 -f commands --screenshot ./commands
    exits 1 bash -c 'edip-send -p sim:eDIP240-7 -f - --screenshot commands <commands'
    exits 1 edip-send -p sim:eDIP240-7:state --screenshot ./state
    exits 1 edip-send -p sim:eDIP240-7:empty -f empty
    [ "$(cat commands empty)" = '#DL' ]
    edip-send -p sim:eDIP240-7:state --screenshot a.png
    edip-send -p sim:eDIP240-7 '#SV' --screenshot /dev/stdout | cmp - a.png
}

test_a_destination_replaces_only_an_upload_file() {
    echo notes >notes.txt
    echo :00000001FF >avr.eep
    ln -s notes.txt link.eep
    mkfifo pipe
    for name in notes.txt link.eep avr.eep pipe; do
        source_of eDIP240-7 "Destination <$name>"
        exits 1 edipc build p.kmc
        has err "$name"
    done
    [ "$(cat notes.txt avr.eep | xargs)" = "notes :00000001FF" ]
    edipc build p.kmc -o notes.txt
    echo damaged >old.EEP
    : >empty
    for name in notes.txt old.EEP empty; do
        source_of eDIP240-7 "Destination <$name>" 'Macro: 1' '#DL'
        edipc build p.kmc
        edipc info "$name" | grep -q -E '^macro +1 '
    done
}

test_an_export_replaces_only_its_own_kind() {
    source_of eDIP240-7 'LogFontWidth: 8' 'ExportWinFont: 1' 'ExportOverview: 1' \
        'WinFont: 1, "Liberation Sans", 0,0, 48-49, 12' 'ExportMacro: 3,"char",<gen\main.c>' \
        'Macro: 1' '#DL' 'PowerOnMacro:' '#DS'
    exits 0 edipc build p.kmc
    sed -n 's/: exported$//p' out >exported
    [ "$(wc -l <exported)" = 5 ]
    echo 'Makro-Compiler V3.2' >p.log
    edipc build p.kmc
    sed -i 's/#DL/#DI/; s/Width: 8/Width: 1/' p.kmc
    edipc build p.kmc
    [ "$(cat main.bin)" = $'\eDI\eDS' ]
    echo 'int mine(void);' >>main.h
    exits 1 edipc build p.kmc
    rm main.h
    while read -r name; do
        echo 'int mine(void);' >"$name"
        exits 1 edipc build p.kmc
        has err "would replace $name"
        has "$name" mine
        rm "$name"
    done <exported
}

test_an_exported_macro_is_known_by_any_command() {
    for command in '#dl' '#@'; do
        source_of eDIP240-7 'ExportMacro: 2' 'Macro: 1' "$command"
        edipc build p.kmc
        echo '#DS' >>p.kmc
        edipc build p.kmc
        is "$(cat Macro_1.bin)" $'\e'"${command#?}"$'\eDS'
    done
    printf '\e[1m' >Macro_1.bin
    exits 1 edipc build p.kmc
    has err "would replace Macro_1.bin"
}

test_an_exported_type_is_only_a_type() {
    source_of eDIP240-7 'ExportMacro: 1,"const char PROGMEM"' 'Macro: 1' '#DL'
    edipc build p.kmc
    has Macro_1.h 'const char PROGMEM MACRO_1['
    sed -i 's/PROGMEM/x; int/' p.kmc
    exits 1 edipc build p.kmc
    has err "a C type"
}

test_a_stream_is_appended_to_and_holds_no_message() {
    project eDIP240-7 'Macro: 1' '#DL'
    edipc build p.kmc --map map
    echo first | tee log >expected
    edipc build p.kmc --map /dev/stdout >>log 2>err
    edipc build p.kmc --map /dev/fd/3 3>>log >out
    edipc build p.kmc --map /dev/stderr >>log 2>&1
    cat map map map >>expected
    cmp expected log
    has err "bytes used"
    has out "bytes used"
    edipc build p.kmc -o /dev/stdout | cmp - p.up
    edipc preview p.up -o a.png
    edipc preview p.up -o /dev/stdout --send '#SV' | cmp - a.png
    exits 1 bash -c 'edipc build p.kmc --map /dev/stdout >>p.kmc'
    exits 1 edipc build p.kmc -o /dev/stdout --header absent/p.h
    [ ! -s out ]
}

test_two_outputs_are_never_one_file() {
    project eDIP240-7
    ln -s x link
    ln -s . here
    for other in x ./x link here/x; do
        exits 1 edipc build p.kmc -o x --header "$other"
        exits 1 edipc preview p.kmc -o x --map "$other"
        [ ! -e x ]
    done
    edipc build p.kmc -o /dev/null --header /dev/null
}

test_a_dangling_link_is_written_through() {
    project eDIP240-7
    mkdir folder
    ln -s folder/next link
    ln -s real folder/next
    edipc build p.kmc -o link
    [ -L link ] && [ -L folder/next ]
    cmp p.up folder/real
    ln -s loop loop
    exits 1 edipc build p.kmc -o loop
}

test_extract_builds_no_stale_frame_in() {
    for i in 1 2 3 4 5; do
        edipc convert "$ROOT/examples/menu/drop.bmp" -o "f$i.png"
    done
    project eDIPTFT32-A 'Animation: 1 <f?.png>'
    edipc extract p.up -o again
    edipc extract p.up -o again
    has again/main.kmc '<animation1_???.png>'
    rm f5.png
    project eDIPTFT32-A 'Animation: 1 <f?.png>'
    edipc extract p.up -o again --force
    edipc extract p.up -o again
    has again/main.kmc '<animation1v2_???.png>'
    [ -e again/animation1_004.png ]
}

test_no_message_steers_the_terminal() {
    local name=$'a\e[2J\xC2\x9Bö'
    source_of eDIP240-7 "Destination <$name.eep>"
    exits 0 edipc build p.kmc
    has out 'a?[2J?ö.eep'
    exits 0 edip-flash -n "$name.eep"
    has out 'a?[2J?ö.eep'
    exits 1 edipc info "$name"$'\x9B\x7F'
    has err 'a?[2J?ö??:'
    exits 2 edipc "$name"
    has err 'a?[2J?ö'
}

test_a_name_runs_no_command() {
    local model name
    for model in eDIP240-7 eDIPTFT32-A; do
        for name in 'Board #SB99 A' '##' 'a#TP1,$0;#'; do
            printf '%s "%s"\nMacro: 1\n#DL\n' "$model" "$name" >p.kmc
            edipc build p.kmc -o p.up
            head -c 150 p.up | grep -a -c -F "${name//#/##}#TP"
            exits 0 edip-flash -p "sim:$model" p.up
            has out ", verified"
            exits 0 edipc info p.up
            has out "\"$name\""
            LC_ALL=C sed "1,3s/${name//#/##}#TP/$name#TP/" p.up >single.up
            exits 1 cmp p.up single.up
            edipc extract single.up -o again --force
            edipc build again/main.kmc -o again.up
            # Only the prologue names an eDIP240-7's project, so its "##" is always one '#'.
            if [ "$model$name" = 'eDIP240-7##' ]; then cmp single.up again.up; else cmp p.up again.up; fi
        done
    done
}

test_make_reads_every_name() {
    local name phony
    for name in 'a;b' 'a=b' 'a|b' 'a (b).kmi' 'a)' '~' 'a; #$%[b]' 'a&' 'a:b'; do
        for phony in '' -MP; do
            : >"./x$name"
            [ "$name" != '~' ] || mv "x$name" "./$name"
            [ "$name" = '~' ] || name=x$name
            source_of eDIP240-7 "Include <$name>"
            printf 'p.eep:\n\tedipc build p.kmc -MD %s\n-include p.d\n' "$phony" >Makefile
            rm -f p.eep p.d
            make -s
            make -q
            touch -d tomorrow "./$name"
            exits 1 make -q
            rm "./$name"
            source_of eDIP240-7
            [ -z "$phony" ] || make -s
            name=${name#x}
        done
    done
    cp p.kmc 'a(b)'
    exits 1 edipc build 'a(b)' -MD
    has err archive
    exits 1 edipc build p.kmc -MD -o 'a;b.eep'
    has err -MT
    edipc build p.kmc -MD -o 'a;b.eep' -MT 'a (1).eep'
}

test_a_definition_goes_through_the_code_table() {
    local table=('CodeTable: 1' '"ößΩ" = 148, 225, 234') uses=('Macro: 1' '#ZL C,D,!T!')
    project eDIP240-7 "${table[@]}" '!T! = "GrößeΩ"' "C = 'ö'" 'D = C+1' "${uses[@]}"
    local options=(-D 'T="GrößeΩ"' -D "C='ö'" -D D=C+1)
    source_of eDIP240-7 "${table[@]}" '!T! = "x"' 'C = 1' "${uses[@]}"
    edipc build p.kmc "${options[@]}" -D 'U="ß"' --header p.h
    cmp p.up p.eep
    has p.h 'EDIPSTR_U "\341"'
    source_of eDIP240-7 "${uses[@]}"
    exits 1 edipc build p.kmc "${options[@]}"
    has err U+03A9
}

test_diff_pairs_a_kind_with_itself() {
    project eDIPTFT32-A 'TouchMacro: 1' '#DL' 'PortMacro: 1' '#DL'
    sed '0,/#DL/s//#DS/' p.kmc >q.kmc
    edipc build q.kmc
    exits 1 edipc diff p.up q.df
    has out "1 object differs"
    lacks out layout
    edipc build q.kmc -o moved.df --layout touch=10,port=9
    exits 1 edipc diff q.df moved.df
    has out "layout touch=10,port=9"
}

test_diff_finds_the_edits_in_a_long_macro() {
    mapfile -t lines < <(seq -f '#GP%g,1' 5000)
    project eDIPTFT32-A 'Macro: 1' "${lines[@]}" 2>/dev/null
    sed 's/#GP2,1/#DL/; /#GP4999,/d' p.kmc >q.kmc
    edipc build q.kmc -Wno-off-screen
    exits 1 edipc diff p.up q.df
    [ "$(grep '^[-+]' out | tr -d ' ' | xargs)" = "-#GP2,1 +#DL -#GP4999,1" ]
    sed '/0,1$/!s/,1$/,2/' p.kmc >q.kmc
    edipc build q.kmc -Wno-off-screen
    exits 1 edipc diff p.up q.df
    # So many edits are found in stages, which may miss a few of the 500 common lines.
    [ "$(grep -c '^-' out)" = "$(grep -c '^+' out)" ]
    [ "$(grep -c '^-' out)" -ge 4500 ]
    [ "$(grep -c '^-' out)" -le 4510 ]
}

test_a_picture_is_placed_on_the_screen_as_it_is_turned() {
    cp "$ROOT/examples/menu/drop.bmp" x
    exits 0 edip-send -p sim:eDIP240-7 --image x@239,127
    exits 1 edip-send -p sim:eDIP240-7 --image x@0,128
    has err "240 x 128"
    exits 1 edip-send -p sim:eDIP240-7 --image x@240,0
    exits 1 edip-send -p sim:eDIP128-6 --image x@0,64
    exits 0 edip-send -p sim:eDIP128-6 '#DO1' --image x@63,127
    exits 1 edip-send -p sim:eDIP128-6 '#DO1' --image x@64,0
}

test_the_limits_of_text_hold_to_the_byte() {
    { printf ';'; head -c $(((16 << 20) - 1)) /dev/zero | tr '\0' x; } >big.kmi
    source_of eDIP240-7 'Include <big.kmi>'{,,} 'Include <rest.kmi>'
    head -c $(((16 << 20) - $(wc -c <p.kmc))) big.kmi >rest.kmi
    edipc build p.kmc -D A=1
    printf x >>rest.kmi
    exits 1 edipc build p.kmc
    has err "limit of 64 MB"
    source_of eDIP240-7 "!S! = \"$(head -c 65533 big.kmi)\"" '!S! += "x"'{,}
    edipc build p.kmc
    echo '!S! += "x"' >>p.kmc
    exits 1 edipc build p.kmc
    has err "limit of 65535 bytes"
}

run_test_functions
