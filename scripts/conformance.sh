#!/bin/sh
# conformance.sh EDIPC CORPUS [INCLUDE]
# Builds each source under CORPUS that has a vendor file of its name beside it, and compares the
# two object by object. Fonts are also looked for in INCLUDE, else in CORPUS's folders of FXT files.
set -eu

edipc=$1
corpus=${2:-}
include=${3:-}
if [ ! -d "$corpus" ]; then
    echo "usage: make conformance CORPUS=folder [INCLUDE=folder]" >&2
    exit 2
fi

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

if [ -n "$include" ]; then
    echo "$include"
else
    find "$corpus" -iname '*.fxt' -exec dirname {} \; | sort -u
fi >"$work/folders"

vendor_file() {
    for candidate in "${1%.*}".[Ee][Ee][Pp] "${1%.*}".[Dd][Ff]; do
        [ ! -f "$candidate" ] || echo "$candidate"
    done | head -n 1
}

build() {
    while IFS= read -r folder; do
        set -- "$@" -I "$folder"
    done <"$work/folders"
    "$edipc" build "$@" -o "$work/ours" >/dev/null 2>"$work/messages"
}

# Our patterns and borders are our own drawings, so they cannot equal the maker's.
only_stand_ins_differ() {
    grep -q -e '-Wstand-in' "$work/messages" &&
        grep -q -E '^(pattern|border) .*: differs' "$work/report" &&
        ! grep -q -v -E ': same$|^(pattern|border) [^:]*: differs|^[0-9]+ objects? differs?$' \
            "$work/report"
}

compare() {
    if ! build "$1"; then
        echo "FAILED     $1 does not build"
        sed 's/^/    /' "$work/messages"
    elif "$edipc" diff --all "$work/ours" "$2" >"$work/report" 2>&1; then
        echo "IDENTICAL  $1: all $(wc -c <"$2" | tr -d ' ') bytes"
    else
        only_stand_ins_differ && verdict='STAND-INS ' || verdict='FAILED    '
        echo "$verdict $1"
        sed 's/^/    /' "$work/report"
    fi
}

find "$corpus" -iname '*.kmc' | sort | while IFS= read -r source; do
    vendor=$(vendor_file "$source")
    [ -z "$vendor" ] || compare "$source" "$vendor"
done | tee "$work/log"

identical=$(grep -c '^IDENTICAL' "$work/log" || true)
stand_ins=$(grep -c '^STAND-INS' "$work/log" || true)
failed=$(grep -c '^FAILED' "$work/log" || true)
if [ $((identical + stand_ins + failed)) = 0 ]; then
    echo "No source under $corpus has a .EEP or .DF file of its name beside it." >&2
    exit 1
fi
echo "$identical identical, $stand_ins the same but for stand-in patterns and borders, $failed failed"
[ "$failed" = 0 ]
