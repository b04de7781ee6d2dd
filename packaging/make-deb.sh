#!/bin/sh
# make-deb.sh FOLDER VERSION OUT: packs what is installed under FOLDER/root into a package in OUT,
# the build folder.
set -eu

version=$2
out=$(cd "$3" && pwd)
architecture=$(dpkg --print-architecture)
package=$out/edip-tools_${version}_$architecture.deb
cd "$1"

documents=root/usr/share/doc/edip-tools
cat $documents/LICENSE $documents/FONT-LICENSES >$documents/copyright
rm $documents/LICENSE $documents/FONT-LICENSES
find root/usr/share/man -type f -exec gzip -9n {} +
strip root/usr/bin/*

# dpkg-shlibdeps only runs inside something that looks like a source package.
mkdir -p debian root/DEBIAN
echo 'Source: edip-tools' >debian/control
depends=$(dpkg-shlibdeps -O root/usr/bin/* 2>shlibdeps.log | sed 's/^shlibs:Depends=//')
if [ -z "$depends" ]; then
    cat shlibdeps.log >&2
    exit 1
fi

cat >root/DEBIAN/control <<END
Package: edip-tools
Version: $version
Architecture: $architecture
Maintainer: ${DEB_MAINTAINER:-The edip tools project}
Installed-Size: $(du -sk root/usr | cut -f 1)
Depends: $depends
Recommends: fonts-liberation2
Section: electronics
Priority: optional
Description: compiler, uploader and simulator for eDIP displays
 Builds KMC projects, flashes them over a serial line, and shows their
 screens without hardware. For these displays:
$(sed 's/^/  /' "$out/models")
END
chmod -R u+w,go-w,a+rX root
dpkg-deb --root-owner-group --build root "$package" >/dev/null
echo "$package"
