#!/bin/sh
# Prints the free font files that the stock library is made from, one a line.
# Fails, naming what is missing, if one is not installed. FONT_PATH adds folders, parted by colons.
set -eu

folders="${FONT_PATH:+$FONT_PATH:}/usr/share/fonts:/usr/share/X11/fonts:/usr/local/share/fonts"
folders="$folders:/opt/X11/share/fonts:/Library/Fonts:${HOME:-}/Library/Fonts"

# Liberation 1 is under the GPL, which must not reach users' displays; version 2 is under the OFL.
may_use() {
    case $1 in *.ttf) LC_ALL=C tr -d '\0' <"$1" | grep -q -a 'Open Font License' ;; esac
}

# The X fonts of one name come in two sizes, and the stock fonts are cut for the smaller.
installed=$(echo "$folders" | tr ':' '\n' | while read -r folder; do
    find "$folder/" \( -name '*.pcf*' -o -name 'Liberation*.ttf' \) ! -path '*/100dpi/*' \
        2>/dev/null | LC_ALL=C sort
done | while read -r file; do
    ! may_use "$file" || echo "$file"
done)

status=0
for font in 4x6 6x12 7x13B 7x14B 8x13 8x13B 10x20 clR5x6 clR6x8 clB8x8 \
    helvR08 helvR10 helvR12 helvR14 helvB12 \
    LiberationSans-Regular LiberationSans-Bold LiberationMono-Bold; do
    if ! echo "$installed" | grep -E -m 1 "/$font\.(pcf|pcf\.gz|ttf)\$"; then
        echo "the font $font is not installed" >&2
        status=1
    fi
done
exit $status
