#!/bin/bash
# Files as people save them, outputs that cannot be written, and the limits.
. "$(dirname "$0")/../harness.sh"

sample() {
    printf 'eDIP240-7 "Größe"\nMaß = 3 ; €\nMacro: 1\n    #ZL Maß, 2, "é€"\n'
}

same_image() {
    cat >variant.kmc
    edipc build variant.kmc -o variant.up
    cmp plain.up variant.up
}

test_encodings_and_line_ends_give_one_image() {
    sample >plain.kmc
    edipc build plain.kmc -o plain.up
    sample | iconv -f UTF-8 -t CP1252 | sed 's/$/\r/' | same_image
    sample | iconv -f UTF-8 -t UTF-16 | same_image
    sample | iconv -f UTF-8 -t UTF-16BE | same_image
    sample | sed '1s/^/\xEF\xBB\xBF/' | same_image
    sample | tr '\n' '\r' | same_image
    sample | tr ' ' '\t' | sed 's/$/  /' | same_image
    sample | sed 's/ /\xC2\xA0/g' | same_image
    sample | sed 's/é/e\xCC\x81/' | same_image
    printf '%s' "$(sample)" | same_image
    printf '%s\r\n\x1A' "$(sample)" | same_image
}

# There, I and i are not each other's case.
test_a_turkish_locale_changes_nothing() {
    local turkish=(env LOCPATH="$PWD" LC_ALL=tr_TR.ISO-8859-9)
    localedef -i tr_TR -f ISO-8859-9 "$PWD/tr_TR.ISO-8859-9"
    [ "$(printf I | "${turkish[@]}" tr '[:upper:]' '[:lower:]' | od -A n -t x1)" = ' fd' ]
    echo 'limit = 3' >list.kmi
    project EDIP240-7 'INCLUDE <LIST.KMI>' 'MACRO: 1' '#ui LIMIT,2,1' '#ZL 1,2,"Iié"'
    "${turkish[@]}" edipc build p.kmc -o turkish.up
    cmp p.up turkish.up
}

test_windows_paths_resolve_from_any_folder() {
    mkdir -p 'Größe 1/Sources/Parts' 'Größe 1/Bitmaps' fonts
    cp "$ROOT/examples/menu/drop.bmp" 'Größe 1/Bitmaps/Tür.BMP'
    cp "$ROOT/tests/unit/data/tiny.fxt" fonts
    printf 'Path <..\\..\\bitmaps\\>\nPicture: 1 <tür.bmp>\n' |
        iconv -f UTF-8 -t CP1252 >'Größe 1/Sources/Parts/Inner.kmi'
    printf '%s\n' 'eDIP240-7 "p"' 'Include <parts\INNER.KMI>' \
        'Picture: 2 <D:\Old disk\Bitmaps\Tür.bmp>' 'Font: 1 <..\FONTS\Tiny.FXT>' \
        >'Größe 1/Sources/p.kmc'
    edipc build 'Größe 1/Sources/p.kmc' -I fonts -o p.up
    exits 0 edipc info p.up
    grep -q -E '^picture +2 +[0-9]+$' out
    grep -q -E '^font +1 +[0-9]+$' out
}

test_two_names_that_differ_in_case_are_both_named() {
    touch Part.kmi PART.kmi
    printf 'eDIP240-7 "p"\nInclude <part.kmi>\n' >p.kmc
    exits 1 edipc build p.kmc
    has err Part.kmi
    has err PART.kmi
}

test_an_error_or_a_full_disk_leaves_the_old_output() {
    project eDIP240-7 'Macro: 1' '#DL'
    cp p.up before
    echo '#DS' >>p.kmc
    exits 1 bash -c 'ulimit -f 1; exec edipc build p.kmc -o p.up'
    has err p.up
    exits 1 edipc build p.kmc -o p.up --header absent/p.h
    has err absent/p.h
    echo '#QQ' >>p.kmc
    exits 1 edipc build p.kmc -o p.up
    cmp before p.up
    [ "$(find . -type f | sort | xargs)" = "./before ./err ./out ./p.kmc ./p.up" ]
}

test_a_read_only_folder_leaves_the_old_output() {
    local bound=()
    [ "$(id -u)" != 0 ] || bound=(setpriv --bounding-set -dac_override --inh-caps -dac_override)
    mkdir locked
    echo old >locked/p.eep
    chmod a-w locked
    project eDIP240-7
    exits 1 "${bound[@]}" edipc build p.kmc -o locked/p.eep
    has err "Permission denied"
    [ "$(cat locked/p.eep)" = old ]
}

test_output_that_is_lost_is_an_error() {
    project eDIP240-7
    exits 1 bash -c 'edipc info p.up >/dev/full'
    has err "No space left"
    mkfifo pipe
    exec 4<>pipe 5>pipe 4<&-
    exits 1 bash -c 'edipc info p.up >&5'
    has err "Broken pipe"
}

test_an_output_never_overwrites_an_input() {
    cp "$ROOT/examples/menu/drop.bmp" .
    project eDIP240-7 'Picture: 1 <drop.bmp>'
    ln -s p.kmc link
    cat p.kmc p.up drop.bmp >before
    exits 1 edipc build p.kmc -o link
    exits 1 edipc build p.kmc --map drop.bmp
    exits 1 edipc convert drop.bmp -o ./drop.bmp
    exits 1 edipc preview p.up -o p.up
    has err input
    cat p.kmc p.up drop.bmp | cmp - before
}

# AddressSanitizer cannot start under a cap on its address space.
refused() {
    local cap='ulimit -v 2000000;'
    grep -q __asan_init "$BUILD/edipc" && cap=
    { echo 'eDIPTFT32-A "p"'; cat; } >p.kmc
    exits 1 bash -c "$cap exec edipc build p.kmc"
    has err "$1"
}

test_each_limit_is_named() {
    { echo '!S! = "x"'; printf '!S! = !S!,!S!\n%.0s' {1..60}; } | refused "limit of 65535 bytes"
    echo "A = $(printf '(%.0s' {1..5000})" | refused "limit of 100 levels"
    printf 'nonsense\n%.0s' {1..500} | refused "100 errors"
    for i in {1..40}; do
        echo "Include <$((i + 1)).kmi>" >"$i.kmi"
    done
    echo 'Include <1.kmi>' | refused "limit of 32"
    for i in {1..30}; do
        printf 'Include <%d.kmi>\n' $((i + 1)) $((i + 1)) >"$i.kmi"
    done
    : >31.kmi
    echo 'Include <1.kmi>' | refused "limit of 20000"
    printf 'GIF89a\xFF\xFF\xFF\xFF\0\0\0,\0\0\0\0\xFF\xFF\xFF\xFF\x80\0\0\0\1\1\1\2\2D\1\0;' >huge.gif
    echo 'Picture: 1 <huge.gif>' | refused "limit of 16384"
    dd if=/dev/null of=sparse.kmi bs=1M seek=200 2>/dev/null
    echo 'Include <sparse.kmi>' | refused "limit of"
}

test_an_overflow_says_by_how_much_and_why() {
    head -c 30000 /dev/zero >zeros
    printf 'eDIP240-7 "p"\nRaw: macro 7 <zeros>\n' >p.kmc
    exits 1 edipc build p.kmc
    has err "866 bytes"
    has err "macro 7"
    exits 0 edipc build p.kmc --memory 64
}

run_test_functions
