#!/bin/bash
# Each option and control line of the programs, and the limits that need files, from both sides.
. "$(dirname "$0")/../harness.sh"

# bytes FILE OFFSET COUNT: prints them in decimal.
bytes() {
    od -A n -t u1 -v -j "$2" -N "$3" "$1" | xargs
}

# tga FILE WIDTH HEIGHT DOT...: each dot is blue, green, red and alpha, as printf escapes.
tga() {
    local file=$1 size
    size=$(printf '\\%03o\\0\\%03o\\0' "$2" "$3")
    shift 3
    printf '%b' '\0\0\2\0\0\0\0\0\0\0\0\0' >"$file"
    printf "$size\\040\\050" >>"$file"
    printf '%b' "$@" >>"$file"
}

RED='\x00\x00\xff\xff'
BLUE='\xff\x00\x00\xff'
GREY='\x80\x80\x80\xff'
FAINT='\x00\xff\x00\x64'

# converted OFFSET COUNT OPTION...: those bytes of in.tga as a G16. Its depth is at 10, its
# transparency at 11, and its size at 18.
converted() {
    edipc convert in.tga -o out.g16 "${@:3}"
    bytes out.g16 "$1" "$2"
}

test_convert_shrinks_cuts_and_keys_out() {
    tga in.tga 4 2 $RED $RED $RED $RED $RED $BLUE $BLUE $RED
    is "$(converted 18 4 --max-size 4,2)" "4 0 2 0"
    is "$(converted 18 4 --max-size 2x2)" "2 0 1 0"
    is "$(converted 18 4 --max-size 4,1)" "2 0 1 0"
    is "$(converted 18 4 --max-size 3,2,0)" "3 0 2 0"
    is "$(converted 18 4 --max-size 1,16384,1)" "1 0 1 0"
    is "$(converted 18 4 --remove-border 1)" "2 0 1 0"
    is "$(converted 18 4 --remove-border 2)" "4 0 2 0"
    is "$(converted 11 1 --make-transparent 0)" 0
    is "$(converted 11 1 --make-transparent 9)" 1
    tga in.tga 2 1 $RED $FAINT
    is "$(converted 11 1 --alpha-threshold 100)" 0
    is "$(converted 11 1 --alpha-threshold 101)" 1
    is "$(converted 11 1 --alpha-threshold 0)" 0
}

test_convert_chooses_depth_dithering_and_packing() {
    tga in.tga 64 1 $(for _ in {1..64}; do echo $GREY; done)
    is "$(converted 10 1 --max-color-depth 1)" 1
    is "$(converted 29 3 --max-color-depth 1 --dithering 0 --do-rle 0)" "0 0 0"
    is "$(converted 29 3 --max-color-depth 1 --dithering 0 --do-rle 1)" "128 135 0"
    [ "$(converted 29 3 --max-color-depth 1 --dithering 1 --do-rle 0)" != "0 0 0" ]
}

test_convert_applies_gamma_and_compresses() {
    # One grey dot of 128, in a PNG that states a gamma of 1.
    printf '%b' '\x89\x50\x4e\x47\x0d\x0a\x1a\x0a' \
        '\x00\x00\x00\x0d\x49\x48\x44\x52\x00\x00\x00\x01\x00\x00\x00\x01\x08\x00\x00\x00\x00\x3a\x7e\x9b\x55' \
        '\x00\x00\x00\x04\x67\x41\x4d\x41\x00\x01\x86\xa0\x31\xe8\x96\x5f' \
        '\x00\x00\x00\x0a\x49\x44\x41\x54\x78\x9c\x63\x68\x00\x00\x00\x82\x00\x81\x77\xcd\x72\xb6' \
        '\x00\x00\x00\x00\x49\x45\x4e\x44\xae\x42\x60\x82' >grey.png
    edipc convert grey.png -o out.png --do-gamma 0
    is "$(pixels_of out.png | xargs)" "1 1 128 128 128"
    edipc convert grey.png -o out.png --do-gamma 1
    is "$(pixels_of out.png | xargs)" "1 1 186 186 186"
    edipc convert "$ROOT/tests/unit/data/three.g16" -o out.g16 --compress 0
    is "$(bytes out.g16 11 1)" 0
    edipc convert "$ROOT/tests/unit/data/three.g16" -o out.g16 --compress 1
    is "$(bytes out.g16 11 1)" 1
}

test_convert_refuses_what_is_out_of_range_or_of_another_kind() {
    tga in.tga 1 1 $RED
    for option in max-size={1,0\,1,1\,0,16385\,1,1\,16385,1\,1\,2,1\,1\,1\,1} \
        max-color-depth=2 dithering=4 dithering=-1 make-transparent=10 remove-border=5 \
        alpha-threshold=256 do-gamma=2 do-rle=3 do-rle=1x do-rle= compress=2; do
        exits 2 edipc convert in.tga -o out.png "--$option"
    done
    exits 2 edipc convert in.tga
    exits 2 edipc convert -o out.png
    exits 2 edipc convert in.tga in.tga -o out.png
    exits 1 edipc convert in.tga -o out.fxt
    has err "a picture cannot become a font"
    exits 1 edipc convert "$ROOT/tests/unit/data/tiny.fxt" -o out.blh
    has err "a font cannot become a BLH"
    [ ! -e out.png ]
}

test_an_animation_takes_its_series_in_order() {
    tga f_02.tga 1 1 $BLUE
    tga F_01.tga 1 1 $RED
    tga f_0x.tga 1 1 $GREY
    tga f_003.tga 1 1 $GREY
    tga f_03.tga.old 1 1 $GREY
    project eDIPTFT32-A 'Animation: 1 <F_01.tga>,<f_02.tga>'
    mv p.up listed.up
    project eDIPTFT32-A 'Animation: 1 <f_??.tga>'
    cmp p.up listed.up
    for number in {100..354}; do
        printf '\1\1\200' >"n$number.blh"
    done
    project eDIPTFT32-A 'Animation: 1 <n???.blh>'
    cp n100.blh n355.blh
    exits 1 edipc build p.kmc
    has err "limit of 255 frames"
}

# A background of 21 x 21 black dots, whose pointer turns from the left over the top to the right.
write_dial() {
    {
        printf '%b' '\x7c\0\0\0\x1bUL\0\0\0\0I16\x10\x01\xcb\xaf\0\0\0\x01'
        printf '%b' '\x15\0\x15\0\x0a\0\x0a\0\xb4\0\0\0\0\0\0\0'
        printf '%b' '\x15\0\x15\0\x3d\0\0\x80\0\0\0\0' '\x01\0\x01\0\x3a\0\0\x80\0\0\0\0' '\x80\xff\xff'
        printf '\x94\0\0%.0s' {1..21}
        printf 'settings of the editor'
    } >dial.i16
}

test_an_i16_is_stored_and_its_dial_follows_a_touch() {
    write_dial
    project eDIPTFT43-A 'Instrument: 1 <dial.i16>' 'PowerOnMacro:' '#IP 4,100,100,1,0,20,120' \
        '#A+ 4' '#AQ 1' '#SB INSTRUMENT_W(1)'
    lacks p.up "settings of"
    exits 0 edipc preview p.up -o out.png --touch 100,110 --touch 110,100 --touch 120,110 \
        --touch 111,120 --touch 110,120 --touch 121,110
    has out hex=15
    is "$(grep -o 'value=.*' out | xargs)" "value=20 value=70 value=120 value=120 value=20"
    edipc convert dial.i16 -o dial.bmp
    exits 1 edipc convert dial.i16 -o dial.g16
    has err "converts to .png or .bmp"
    head -c 127 dial.i16 >cut && mv cut dial.i16
    exits 1 edipc build p.kmc
    has err "the I16 file is cut off"
}

test_includes_end_at_their_limits() {
    for level in {1..31}; do
        echo "Include <$((level + 1)).kmi>" >"$level.kmi"
    done
    touch 32.kmi e
    project eDIP240-7 'Include <1.kmi>'
    echo 'Include <e>' >32.kmi
    exits 1 edipc build p.kmc
    has err "limit of 32 levels"
    project eDIP240-7 "$(printf 'Include <e>\n%.0s' {1..20000})"
    echo 'Include <e>' >>p.kmc
    exits 1 edipc build p.kmc
    has err "limit of 20000 includes"
}

test_a_file_ends_at_128_mb() {
    dd if=/dev/null of=big bs=1 seek=$((128 << 20))
    exits 1 edipc info big
    has err "not an upload file"
    printf x >>big
    exits 1 edipc info big
    has err "limit of 128 MB"
}

test_preview_holds_its_steps_to_their_ranges() {
    project eDIP128-6 'PowerOnMacro:' '#AH 0,0,127,63'
    exits 0 edipc preview p.up -o out.png --touch 127,63 --inputs 0 --inputs 0xFF --key 1 \
        --key 64 --analog 1,0 --analog 2,0 --wait 0 --scale 1
    has out "x=127 y=63"
    for step in touch={128\,0,0\,64,-1\,0,5} inputs={-1,256} key={0,65} analog={0\,1,3\,1} \
        wait={-0.1,1x} scale=0 restart=x wake=x; do
        exits 2 edipc preview p.up -o out.png "--$step"
    done
}

test_numeric_options_end_where_their_manuals_say() {
    project eDIP240-7
    exits 0 edipc build p.kmc -j 1 --memory 64
    exits 0 edipc build p.kmc -j 1024
    for option in -j0 -j1025 --memory={0,65536} -Wnonsense -MX; do
        exits 2 edipc build p.kmc "$option"
    done
    exits 1 edipc build p.kmc --memory 65
    exits 0 edipc preview p.up -o out.png --wait 3600
    exits 2 edipc preview p.up -o out.png --wait 3600.1
    for baud in 299 4000001; do
        exits 2 edip-send -p sim:eDIP240-7 -b $baud '#DL'
        has err "the baud rate must be"
    done
}

test_no_check_sends_what_the_check_refuses() {
    exits 1 edip-send -p sim:eDIP240-7 '#GZ16,1,#SB1,a'
    has err "width is 16"
    exits 0 edip-send -p sim:eDIP240-7 --no-check '#GZ16,1,#SB1,a'
    has out hex=61
    exits 0 edip-send -p sim:eDIP240-7 --no-check -m eDIP240-7 '#GZ16,1,#SB' '1,b'
    has out hex=62
    exits 2 edip-send -p sim:eDIP240-7 --no-check
    has err "nothing to send"
}

test_send_holds_typed_numbers_and_places_to_their_ranges() {
    local send=(edip-send -p sim:eDIP240-7 -m eDIP240-7)
    exits 0 "${send[@]}" '#GP255,$FF' '#GZ1,15' "#SB255,$(printf 'a%.0s' {1..255})"
    exits 1 "${send[@]}" '#GP256,0' '#GZ0,1' '#SB0,' '#SB256,a' '#SB2,a' '#GP$,1' '#GP1x1' '#GP1' \
        '#GP1,1,1' '#UL0,0,a'
    for words in "x is 256" "width is 0" "count is 0" "count is 256" "only 1 follow" \
        "expected a number" "expected a comma" "y is missing" "too many" "cannot be typed"; do
        has err "$words"
    done
    tga in.tga 1 1 $RED
    exits 0 "${send[@]}" --image in.tga@239,127
    exits 1 "${send[@]}" --image in.tga@240,0
    exits 1 "${send[@]}" --image in.tga@0,240
    has err "outside the screen"
}

# control LINE...: runs edip-sim with p.up through these lines, and a status at the end.
control() {
    printf '%s\n' "$@" status quit status | edip-sim --load p.up --neighbours 255 >out 2>err
}

outputs_after() {
    control "$@"
    [ ! -s err ] || cat err
    sed -n 's/.*outputs=0x\(..\).*/\1/p' out | xargs
}

test_each_control_line_acts() {
    project eDIPTFT32-A 'PowerOnMacro:' '#YW 0,1' '#AE 0,0' '#AT 0,0,9,9,1,2' '#YM 1,1,0' \
        'ResetMacro:' '#YW 0,2' 'WatchdogMacro:' '#YW 0,3' 'BrownOutMacro:' '#YW 0,4' \
        'TouchMacro: 1' '#YW 0,5' 'TouchMacro: 2' '#YW 0,6' 'MatrixMacro: 1' '#YW 0,7'
    is "$(outputs_after '')" 01
    is "$(outputs_after $' \treset \r')" 02
    is "$(outputs_after 'restart '{watchdog,reset} status 'restart watchdog' status \
        'restart brown-out' status 'restart power')" "02 03 04 01"
    is "$(outputs_after 'press 9,9' status release status 'key 1' status 'touch 0,0')" "05 06 07 06"
    is "$(outputs_after 'display 255' status 'display 7')" "00 01"
    control 'inputs 0x5A' 'analog 1,20' 'analog 2,5000' 'screenshot a b.png'
    has out "inputs=0x5A outputs=0x01 analog=20,5000"
    has out "saved a b.png"
    is "$(bytes 'a b.png' 16 8)" "0 0 1 64 0 0 0 240"
    control 'display 1' 'display 256' screenshot nonsense 'touch 320,0'
    for words in "address 1" "0 to 255" "screenshot needs FILE" "step 'nonsense'" "outside the screen"; do
        has err "$words"
    done
    project eDIP128-6 'PowerOnMacro:' '#YM 8' '#PD 1,0' 'WakeupPinMacro:' '#YW 0,1' \
        'WakeupI2CMacro:' '#YW 0,2'
    is "$(outputs_after status 'wake pin')" "00 01"
    is "$(outputs_after 'wake i2c')" 02
}

test_load_takes_a_source_and_a_large_image_but_no_other_model() {
    head -c 29135 /dev/zero >zeros
    project eDIP240-7 'Memory: 64' 'Macro: 1' '#SB "hi"' 'Raw: macro 2 <zeros>'
    edip-sim --load p.kmc --state state <<<quit
    exits 0 edip-send -p sim:eDIP240-7:state '#MN1'
    has out hex=6869
    exits 4 edip-sim --load p.up --model eDIP128-6 <<<quit
    exits 4 edip-sim --load p.up --memory 32 <<<quit
    exits 2 edip-sim --load p.up --memory 65 <<<quit
    exits 1 edip-sim --load missing <<<quit
    exits 2 edip-sim <<<quit
}

run_test_functions
