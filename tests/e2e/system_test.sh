#!/bin/bash
# Systems with a small iconv, folders that cannot be listed, too little memory, and signals.
. "$(dirname "$0")/../harness.sh"

# Through a link, since LD_PRELOAD cannot hold a space.
shimmed() {
    ln -sf "$BUILD/system-shim.so" shim.so
    LD_PRELOAD=./shim.so "$@"
}

test_iconv_needs_no_code_pages() {
    printf 'eDIP240-7 "Gr\xF6\xDFe \x80"\nMacro: 1\n#SB $81\n' >p.kmc
    export SHIM_NO_CODE_PAGES=1
    shimmed edipc build p.kmc -o p.up --map p.map
    exits 0 shimmed edipc info p.up
    has out '"Größe €"'
    exits 0 shimmed edipc preview p.up -o p.png --send '#MN1'
    has out 'text="ü"'
    shimmed edipc extract p.up -o again
    exits 0 shimmed edip-send -p sim:eDIP240-7 '#SB 1,ä'
    has out hex=84
}

test_only_a_font_of_another_script_needs_iconv() {
    export SHIM_NO_CODE_PAGES=1
    printf 'eDIP240-7 "p"\nWinFont: 1, "Liberation Sans", %d,0, 65-66, 12\n' 0 >western.kmc
    printf 'eDIP240-7 "p"\nWinFont: 1, "Liberation Sans", %d,0, 65-66, 12\n' 204 >cyrillic.kmc
    shimmed edipc build western.kmc
    exits 1 shimmed edipc build cyrillic.kmc
    has err "iconv cannot read CP1251"
}

test_a_failed_listing_is_reported_with_its_cause() {
    mkdir parts
    touch parts/Part.kmi
    cp "$ROOT/examples/menu/drop.bmp" parts/a_1.bmp
    for line in 'Include <parts/PART.KMI>' 'Animation: 1 <parts/a_?.bmp>'; do
        project eDIPTFT32-A "$line"
        SHIM_READDIR_ERRNO=75 exits 1 shimmed edipc build p.kmc
        has err "cannot list the folder parts/: Value too large"
        SHIM_OPENDIR_ERRNO=13 exits 1 shimmed edipc build p.kmc
        has err "cannot list the folder parts/: Permission denied"
        lacks err "cannot find"
    done
}

test_a_barred_folder_is_passed_over_but_a_failing_one_is_not() {
    mkdir other
    touch other/part.kmi
    printf 'eDIP240-7 "p"\nInclude <%s>\n' part.kmi default_constant.kmi | sed 3d >p.kmc
    SHIM_OPENDIR_ERRNO=13 exits 0 shimmed edipc build p.kmc -I other
    SHIM_OPENDIR_ERRNO=5 exits 1 shimmed edipc build p.kmc -I other
    has err "Input/output error"
}

test_a_missing_folder_is_no_failure_to_list() {
    printf 'eDIP240-7 "p"\nInclude <part.kmi>\n' >p.kmc
    exits 1 edipc build p.kmc -I absent -I p.kmc
    has err "cannot find the file <part.kmi>"
}

test_a_file_that_cannot_be_reached_says_why() {
    ln -s loop.kmi loop.kmi
    printf 'eDIP240-7 "p"\nInclude <loop.kmi>\n' >p.kmc
    exits 1 edipc build p.kmc
    has err "cannot reach loop.kmi: Too many levels"
}

test_reads_and_writes_go_on_after_a_signal() {
    project eDIP240-7 'Macro: 1' '#SB "hi"'
    SHIM_INTERRUPT=1 shimmed edipc build p.kmc -o again.up
    cmp p.up again.up
    SHIM_INTERRUPT=1 exits 0 shimmed timeout 60 edip-sim --load p.up <<<$'status\nquit'
    has out inputs=
    start_sim --load p.up
    SHIM_INTERRUPT=1 exits 0 shimmed edip-send -p tty '#MN1'
    has out 'text="hi"'
}

# starve COMMAND...: refuses each allocation of a shimmed program in turn. The file `made` must be
# right, or missing with an error that blames the memory.
starve() {
    local number=0 status
    "$@"
    mv made right
    touch refused
    while [ -e refused ]; do
        rm -f refused made
        status=0
        SHIM_ALLOCATION=$((++number)) "$@" >out 2>err || status=$?
        echo "allocation $number: exit $status"
        if [ $status = 0 ]; then
            cmp made right
        else
            [ $status -le 2 ] # an option that cannot be kept is wrong usage
            [ ! -e made ]
            grep -q -i memory err
        fi
    done
    [ $number -gt 10 ]
}

test_a_build_without_memory_is_right_or_refused() {
    printf '\1\1\200' | tee f1.blh >f2.blh
    cp "$ROOT/tests/unit/data/flag.g16" .
    printf '%s\n' 'eDIPTFT32-A "t"' 'A = 1' '!S! = "a"' 'CodeTable: 1' '"b" = 66' 'MaxSize: 1,1' \
        'Picture: 1 <flag.g16>' 'Animation: 1 <f?.blh>' 'Instrument: 1 <f?.blh>' 'String: 1 "c"' \
        'Macro: 1' '#ZL A,0,!S!,"b"' >p.kmc
    starve shimmed edipc build p.kmc -j 1 -o made
}

# Leaves a checksum of each output's name and bytes in `made`.
build_with_every_output() {
    rm -rf to
    mkdir to
    shimmed edipc build from/p.kmc -j 1 -MD --header to/p.h --map to/p.map \
        -Wno-unconfirmed-layout || return
    cksum to/* >made
}

test_every_output_without_memory_is_right_or_refused() {
    mkdir -p from/parts
    printf '\1\1\200' | tee from/parts/f1.blh >from/parts/f2.blh
    echo 'B = 2' >from/i.kmi
    printf '%s\n' 'eDIPTFT32-A "t"' 'Destination <../to/p.df>' 'Include <I.kmi>' 'Path <parts>' \
        'B = B + 1' 'ExportMacro: 3,"char",<m.c>' 'LogFontWidth: 4' 'Layout: "touch=10"' \
        'Font: 1 <stock:BIGZIF50.FXT>' 'Animation: 1 <f?.blh>' 'TouchMacro: 1' \
        "#ZL STRING_W(\"12\",0,1),'1',!STR(B,2)!,{31}" >from/p.kmc
    starve build_with_every_output
}

test_a_survey_without_memory_is_right_or_refused() {
    printf '%s\n' 'eDIP240-7 "t"' AutoCodeTable 'Macro: 1' "#ZL 0,0,\"Ж\",'Я',!D!" >p.kmc
    starve shimmed edipc build p.kmc -D 'D="Ю"' -Wno-wrong-glyph -o made
}

test_a_conversion_without_memory_is_right_or_refused() {
    {
        printf '\0\0\2\0\0\0\0\0\0\0\0\0\21\0\1\0\30\0'
        printf '%b\0\0' '\x'{{0..9},{a..f}}0 '\xff'
    } >in.tga
    ln -s made made.g16
    starve shimmed edipc convert in.tga -o made.g16 --max-color-depth 4
}

run_test_functions
