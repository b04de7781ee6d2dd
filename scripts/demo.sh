#!/bin/sh
# demo.sh BUILD: compiles an example, flashes it into the virtual display and saves the screen.
set -eu

build=$1
out=$build/demo
port=sim:eDIPTFT43-A:$out/display.state

show() {
    echo "\$ $*"
    "$@"
}

rm -rf "$out"
mkdir -p "$out"
show "$build/edipc" build examples/panel/panel.kmc -o "$out/panel.df"
show "$build/edip-flash" -p "$port" "$out/panel.df"
show "$build/edip-send" -p "$port" --screenshot "$out/screen.png"
echo "The flashed display's screen is in $out/screen.png"
