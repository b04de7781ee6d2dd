#!/bin/sh
# make-sysroot.sh ARCHITECTURE FOLDER: unpacks Debian's libraries for another architecture, such as
# armhf, into FOLDER. Installing them would force upgrades of this machine's own; this changes
# nothing outside FOLDER, and needs no root.
set -eu

architecture=$1
libraries=$("$(dirname "$0")/packages.sh" list build | tr ' ' '\n' | grep '^lib' | xargs)
mkdir -p "$2"
root=$(cd "$2" && pwd)
[ "$(cat "$root/unpacked" 2>/dev/null)" != "$architecture $libraries" ] || exit 0
if ! command -v apt-get >/dev/null; then
    echo "$0 needs Debian's apt-get." >&2
    exit 1
fi

apt=$root/apt
mkdir -p "$apt/lists/partial" "$apt/archives/partial"
: >"$apt/status"
private_apt() {
    apt-get -qq -o APT::Architecture="$architecture" -o APT::Architectures="$architecture" \
        -o Dir::State="$apt" -o Dir::State::status="$apt/status" -o Dir::Cache="$apt" \
        -o Debug::NoLocking=true -o APT::Sandbox::User="$(id -un)" "$@"
}

echo "Unpacking for $architecture into $2: $libraries"
private_apt update || echo "Could not fetch every package list; trying those that came." >&2
# shellcheck disable=SC2086
private_apt install -y --download-only --no-install-recommends $libraries >/dev/null
for package in "$apt"/archives/*.deb; do
    dpkg-deb -x "$package" "$root"
done
rm -rf "$apt"

# Under qemu, the fonts that came with fontconfig would hide this machine's.
rm -rf "$root/usr/share/fonts"

# An absolute link would lead out of the folder.
find "$root" -type l -lname '/*' -name '*.so*' | while read -r link; do
    ln -sfnr "$root$(readlink "$link")" "$link"
done
[ -e "$root/lib" ] || ln -s usr/lib "$root/lib"
echo "$architecture $libraries" >"$root/unpacked"
