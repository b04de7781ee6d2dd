#!/bin/bash
# What is installed, and the manual.
. "$(dirname "$0")/../harness.sh"

test_installed_tools_need_nothing_from_the_checkout() {
    build=$(realpath --relative-to="$ROOT" "$BUILD")
    make -s -C "$ROOT" -o all install BUILD="$build" PREFIX=/opt/edip DESTDIR="$PWD/a root"
    [ -f 'a root/opt/edip/share/man/man5/kmc.5' ]
    [ -f 'a root/opt/edip/share/man/man7/eDIP240-7.7' ]
    cp "$ROOT/examples/hello/hello.kmc" .
    'a root/opt/edip/bin/edipc' preview hello.kmc -o screen.png
    same_picture screen.png "$ROOT/examples/hello/screen.png"
    'a root/opt/edip/bin/edip-flash' -p sim:eDIPTFT32-A hello.kmc
    echo '.Nd another package' >'a root/opt/edip/share/man/man7/other.7'
    make -s -C "$ROOT" uninstall BUILD="$PWD/cleaned" PREFIX=/opt/edip DESTDIR="$PWD/a root"
    [ "$(find 'a root' -type f)" = 'a root/opt/edip/share/man/man7/other.7' ]
    [ ! -e cleaned ]
}

test_each_listed_model_has_its_page() {
    exits 0 edipc help --models
    grep -q -x eDIPTFT43-A out
    diff <(sed 's/$/.7/' out | sort) <(ls "$BUILD/man" | sort)
    exits 2 edipc help --models '#DL'
    exits 2 edipc help --models --model eDIP240-7
}

# The pages refer to each other, and are not installed.
test_the_manual_is_clean_mdoc() {
    mandoc -Tlint -Wwarning "$ROOT"/man/* "$BUILD"/man/*
    { mandoc -Tlint "$ROOT"/man/* "$BUILD"/man/* || true; } |
        sed '/referenced manual not found/d' >notes
    diff /dev/null notes
}

test_the_manual_has_every_option() {
    . "$ROOT/packaging/completion.bash"
    for call in edip-flash edip-send edip-sim 'edipc '{build,preview,convert,info,diff,extract,help}; do
        mandoc -Tascii -Owidth=999 "$ROOT/man/${call% *}.1" | sed 's/.\x08//g' >page
        # shellcheck disable=SC2086
        for option in $(_edip_options $call); do
            grep -q -F -e "$option" page || { echo "$call $option is not in the manual"; false; }
        done
    done
}

test_the_readme_shows_the_real_example() {
    sed -n '/^eDIPTFT32-A "Hello"/,/^```/p' "$ROOT/README.md" | sed '$d' |
        diff - "$ROOT/examples/hello/hello.kmc"
}

test_help_explains_every_directive() {
    exits 0 edipc help winfont:
    grep -q '^WinFont: n.*script, style, ranges, height$' out
    exits 1 edipc help Pictur
    grep -q "did you mean 'Picture'" err
    exits 2 edipc help --directives Font
    for name in $(edipc help --directives | cut -d ' ' -f 1); do
        edipc help "$name" | grep -q '^    [a-z0-9]'
        grep -q "$name" "$ROOT/man/kmc.5"
    done
}

test_completion_offers_subcommands_options_and_files() {
    . "$ROOT/packaging/completion.bash"
    touch a.kmc a.txt
    for row in 'edipc pre=preview' 'edipc build --hea=--header' 'edipc build a=a.kmc' \
        'edip-sim --model eDIP2=eDIP240-7' 'edipc help WinF=WinFont'; do
        read -r -a COMP_WORDS <<<"${row%=*}"
        COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
        _edip || true
        [ "${COMPREPLY[*]}" = "${row#*=}" ]
    done
}

run_test_functions
