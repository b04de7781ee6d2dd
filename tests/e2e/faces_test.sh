#!/bin/bash
# How WinFont finds and reads a face, and `edipc convert` with a font.
. "$(dirname "$0")/../harness.sh"

# bdf FAMILY WEIGHT CHARSET HEIGHT CODE=ROW...: each glyph is 8 dots wide, and repeats its row.
bdf() {
    local height=$4 glyph y
    printf '%s\n' 'STARTFONT 2.1' "FONT -Test-$1-$2-R-Normal--$height-0-75-75-C-80-$3" \
        "SIZE $height 75 75" "FONTBOUNDINGBOX 8 $height 0 0" 'STARTPROPERTIES 7' \
        "FAMILY_NAME \"$1\"" "WEIGHT_NAME \"$2\"" "PIXEL_SIZE $height" "FONT_ASCENT $height" \
        'FONT_DESCENT 0' "CHARSET_REGISTRY \"${3%-*}\"" "CHARSET_ENCODING \"${3##*-}\"" \
        ENDPROPERTIES "CHARS $(($# - 4))"
    for glyph in "${@:5}"; do
        printf '%s\n' "STARTCHAR c${glyph%=*}" "ENCODING $((${glyph%=*}))" 'SWIDTH 500 0' \
            'DWIDTH 8 0' "BBX 8 $height 0 0" BITMAP
        for ((y = 0; y < height; y++)); do echo "${glyph#*=}"; done
        echo ENDCHAR
    done
    echo ENDFONT
}

bytes() { printf '%b' "$(printf '\\x%02x' "$@")"; }
zeros() { head -c "$1" /dev/zero; }

# fnt HEIGHT ROW: 160 bytes of a Windows font "Win" in code page 1251, with the one code $C6.
fnt() {
    bytes 0 2 160 0 0 0 && zeros 62
    bytes "$1" 0 72 0 72 0 "$1" 0 0 0 0 0 0 0 0 144 1 204 8 0 "$1" 0 0 8 0 8 0 0xC6 0xC6 0 0 2 0
    bytes 0 0 0 0 126 0 0 0 0 0 0 0 130 0 0 0 0
    bytes 8 0 130 0 8 0 130 0 && printf 'Win\0'
    for _ in {1..30}; do bytes "$2"; done
}

# The DOS and NE headers, and a table of two fonts in units of 16 bytes.
fon() {
    printf MZ && zeros 58 && bytes 64 0 0 0
    printf NE && zeros 34 && bytes 64 0 112 0 && zeros 24
    bytes 4 0 8 128 2 0 0 0 0 0 11 0 10 0 && zeros 8 && bytes 21 0 10 0 && zeros 22
    fnt 6 0x80
    fnt 10 0xC0
}

# use_fonts FAMILY...: fontconfig sees only ./fonts, with these families, and rejects bitmaps.
use_fonts() {
    local family file
    mkdir fonts
    for family in "$@"; do
        fc-list -f '%{file}\n' "$family" | sort -u | while read -r file; do
            ln -sf "$file" fonts/
        done
    done
    cat >fonts.conf <<END
<fontconfig><dir>$PWD/fonts</dir><cachedir>$PWD/cache</cachedir>
<selectfont><rejectfont><pattern>
<patelt name="scalable"><bool>false</bool></patelt></pattern></rejectfont></selectfont>
<alias binding="same"><family>Twin</family><accept><family>Liberation Serif</family></accept></alias>
<alias><family>Absent</family><accept><family>Liberation Serif</family></accept></alias>
</fontconfig>
END
    export FONTCONFIG_FILE=$PWD/fonts.conf
}

file_of() { fc-match -f '%{file}' "$1"; }

# winfont ARGUMENTS: prints the font as FXT, and leaves the messages in `err`.
winfont() {
    printf 'eDIP240-7 "p"\nExportWinFont: 1\nWinFont: 1, %s\n' "$1" >p.kmc
    rm -rf made && mkdir made
    exits 0 edipc build p.kmc -o made/p.eep >&2
    cat made/*.fxt
}

# The rows that have ink, each run of like rows with its length.
ink() { grep -E '^[.#]*#[.#]*$' | uniq -c | xargs; }

# gives ARGUMENTS INK
gives() {
    winfont "$1" | ink >got
    echo "$2" | diff - got
}

# alike ARGUMENTS ARGUMENTS: the first face is found without a warning, and gives the second's dots.
alike() {
    winfont "$2" >expected
    winfont "$1" | diff expected -
    lacks err font-substitute
}

unlike() {
    winfont "$1" >one
    winfont "$2" >other
    exits 1 cmp one other
}

test_a_bitmap_family_gives_its_nearest_size() {
    use_fonts 'Liberation Serif'
    mkdir fonts/deeper
    bdf Tiny Medium ISO10646-1 6 65=80 >fonts/c.bdf
    bdf Tiny Medium ISO10646-1 10 65=C0 >fonts/deeper/b.bdf
    bdf Tiny Medium ISO10646-1 16 65=E0 >fonts/a.bdf
    gives '"Tiny", 0,0, 65, 8' '6 #.......'
    gives '"Tiny", 0,0, 65, 9' '9 ##......'
    gives '"tiny", 0,0, 65, 13' '10 ##......'
    gives '"Tiny", 0,0, 65, 40' '16 ###.....'
    lacks err font-substitute
}

test_a_bitmap_family_gives_its_own_bold() {
    use_fonts
    bdf Tiny Medium ISO10646-1 6 65=80 >fonts/b.bdf
    bdf Tiny Bold ISO10646-1 6 65=F0 >fonts/c.bdf
    bdf Tiny Bold ISO10646-1 8 65=F8 >fonts/a.bdf
    gives '"Tiny", 0,0, 65, 8' '6 #.......'
    gives '"Tiny", 0,1, 65, 6' '6 ####....'
    gives '"Tiny Bold", 0,0, 65, 6' '6 ####....'
}

test_a_bitmap_family_gives_the_file_that_has_the_characters() {
    use_fonts
    bdf Tiny Medium ISO8859-1 6 65=80 0xF6=80 0xC6=80 >fonts/latin.bdf
    bdf Tiny Medium KOI8-R 8 65=C0 0xF6=C0 >fonts/russian.bdf
    echo 'STARTFONT 2.1' >fonts/damaged.bdf
    gives '"Tiny", 0,0, $C6, 8' '6 #.......'
    gives '"Tiny", 204,0, $C6, 6' '6 ##......'
}

test_a_scalable_equivalent_takes_the_heights_that_a_bitmap_face_lacks() {
    use_fonts 'Liberation Serif'
    bdf Twin Medium ISO10646-1 12 65=80 >fonts/twin.bdf
    gives '"Twin", 0,0, 65, 16' '12 #.......'
    winfont '"Twin", 0,0, 65, 17' >got
    has err '"Twin" is not installed at this height; using "Liberation Serif"'
}

test_a_bitmap_face_is_read_in_its_encoding() {
    for set in ISO10646-1:0x416 ISO8859-5:0xB6 KOI8-R:0xF6 koi8-u:0xF6 microsoft-cp1251:0xC6 \
        Windows-1251:0xC6 IBM-CP866:0x86 CP866-0:0x86 JISX0208.1983-0:0x2728; do
        bdf Tiny Medium "${set%:*}" 6 0xE9=FF "${set#*:}=A0" >f.bdf
        gives '<f.bdf>, 204,0, $C6, 6' '6 #.#.....'
        gives '<f.bdf>, -65,0, $416, 6' '6 #.#.....'
    done
    bdf Tiny Medium KOI8-R 6 0xE9=FF >f.bdf
    gives '<f.bdf>, 2,0, $E9, 6' '6 ########'
    edipc convert f.bdf -o f.fxt --script -65 --characters 0xE9+0x418
    has f.fxt 'codes 66 to 66'
    bdf Tiny Medium Microsoft-Symbol 6 0xE9=FF >f.bdf
    gives '<f.bdf>, 0,0, $E9, 6' '6 ########'
    bdf Tiny Medium ISO8859-99 6 65=FF >f.bdf
    exits 1 edipc convert f.bdf -o f.fxt
    has err "f.bdf: the font is encoded in ISO-8859-99"
}

test_a_fon_file_gives_its_nearest_size_in_its_code_page() {
    use_fonts
    fon >fonts/win.fon
    gives '<fonts/win.fon>, -65,0, $416, 8' '6 #.......'
    gives '<fonts/win.fon>, -65,0, $416, 10' '10 ##......'
    gives '"Win", 204,0, $C6, 12' '10 ##......'
}

test_a_face_is_found_by_its_full_or_postscript_name() {
    use_fonts 'Liberation Serif' 'Liberation Sans'
    alike '"Liberation Serif Bold", 0,0, 65-70, 20' '"Liberation Serif", 0,1, 65-70, 20'
    alike '"liberation serif bold", 0,1, 65-70, 20' '"Liberation Serif", 0,1, 65-70, 20'
    alike '"Liberation Serif Bold", 0,2, 65-70, 20' '"Liberation Serif", 0,3, 65-70, 20'
    alike '"LiberationSerif-Italic", 0,0, 65-70, 20' '"Liberation Serif", 0,2, 65-70, 20'
    winfont '"Liberation Serif Bolder", 0,0, 65, 20' >got
    has err font-substitute
}

test_a_variable_font_has_its_own_bold() {
    use_fonts Inter:variable=true
    alike '"Inter Bold", 0,0, 65-70, 40' '"Inter", 0,1, 65-70, 40'
    alike "<$(file_of Inter:bold)>, 0,1, 65-70, 40" '"Inter Bold", 0,0, 65-70, 40'
    alike '"Inter Bold Italic", 0,0, 65-70, 40' '"Inter", 0,3, 65-70, 40'
    unlike '"Inter", 0,0, 65-70, 40' '"Inter", 0,1, 65-70, 40'
}

test_a_substitute_has_the_characters() {
    use_fonts 'Liberation Serif' Inter:variable=true
    winfont '"Absent", 0,0, 32-255, 12' >got
    has err 'using "Liberation Serif"'
    winfont '"Absent", -65,0, 65 + $2713, 12' >got
    has err 'using "Inter"'
    winfont '"Liberation Serif", -65,0, 65 + $2713, 12' >got
    lacks err font-substitute
}

test_freetype_properties_change_nothing() {
    for face in 'Liberation Serif' 'Liberation Sans' Inter; do
        winfont "\"$face\", 0,0, 32-255, 13" >expected
        FREETYPE_PROPERTIES='truetype:interpreter-version=35 autofitter:no-stem-darkening=0' \
            winfont "\"$face\", 0,0, 32-255, 13" | diff expected -
    done
}

test_convert_renders_a_face_as_winfont_does() {
    cp "$(file_of 'Liberation Sans')" face
    edipc convert face -o f.fxt --height 20 --style 3 --script 204 --characters '48-57+$C0, 0xC6'
    winfont '<face>, 204,3, 48-57 + $C0 + $C6, 20' | diff - f.fxt
    edipc convert face -o f.fxt --script -65 --characters U+416-U+418
    winfont '<face>, -65,0, $416-$418, 16' | diff - f.fxt
    exits 0 edipc convert face -o f.png
    [ ! -s err ]
}

test_convert_defaults_to_a_bitmaps_height_and_the_stock_codes() {
    bdf Tiny Medium ISO10646-1 6 0xE4=A0 >f.bdf
    edipc convert f.bdf -o f.fxt
    has f.fxt 'codes 132 to 132, each 8 x 6 dots'
    edipc convert f.bdf -o f.fxt --script 0 --height 9
    has f.fxt 'codes 228 to 228, each 8 x 9 dots'
    exits 0 edipc convert f.bdf -o f.fxt --characters 65-66+132
    has err 'lacks 2 of the characters, first U+0041'
    exits 1 edipc convert f.bdf -o none.fxt --characters 65-66
    has err 'f.bdf: the font has none of these characters'
    [ ! -e none.fxt ]
}

test_convert_takes_a_stock_font() {
    edipc convert stock:6x8 -o short.fxt
    has short.fxt 'each 6 x 8 dots'
    edipc convert stock:6X8.fxt -o long.fxt
    cmp short.fxt long.fxt
    edipc convert stock:geneva10 -o sheet.png
    exits 1 edipc convert stock:6x -o f.fxt
    has err 'stock:6x: no such font; there are'
    has err GENEVA10
    exits 1 edipc convert stock:6x8 -o f.fxt --height 16
    has err 'are for a face'
}

test_convert_checks_the_options_for_a_face() {
    bdf Tiny Medium ISO10646-1 4 65=A0 >f.bdf
    for options in height={4,480} style=3 characters=0-255 'script=-255 --characters=65' script=2; do
        # shellcheck disable=SC2086
        exits 0 edipc convert f.bdf -o f.fxt --$options
    done
    for options in height={3,481} style=4 characters={0-256,66-65,65-,65+,A,,65x,-1} script={205,-1} \
        'script=-255 --characters=65-66' 'script=-1 --characters=0x110000'; do
        # shellcheck disable=SC2086
        exits 2 edipc convert f.bdf -o f.fxt --$options
    done
    exits 1 edipc convert f.bdf -o f.blh
    echo damaged >f.ttf
    exits 1 edipc convert f.ttf -o f.png
    has err 'f.ttf: not a font file'
}

run_test_functions
