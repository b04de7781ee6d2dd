#!/bin/sh
# packages.sh check|install|list GROUP...
# Finds what a group of targets (build, test, lint, fuzz, deb, arm) lacks. `check` names it, with
# the command for Debian, Fedora and Homebrew; `install` installs it on Debian, and says so. `list`
# prints the Debian names of all that the group needs.
set -eu

here=$(dirname "$0")
action=$1
shift
: "${CC:=cc}" "${PKG_CONFIG:=pkg-config}"

has() { command -v "$1" >/dev/null 2>&1; }
has_module() { $PKG_CONFIG --exists "$1" 2>/dev/null; }
has_font() { "$here/find-fonts.sh" 2>/dev/null | grep -q "/$1\."; }
has_variable_font() { fc-list :variable=true family 2>/dev/null | grep -q '^Inter'; }
has_compiler() { echo '#include <stdio.h>' | $CC -E - >/dev/null 2>&1; }
has_giflib() { has_module libgif || echo '#include <gif_lib.h>' | $CC -E - >/dev/null 2>&1 ||
    { has brew && brew list giflib >/dev/null 2>&1; }; }
has_locale_source() { [ -f "/usr/share/i18n/locales/$1" ] || [ "$(uname -s)" != Linux ]; }
has_chromium() { has chromium || has chromium-browser; }
has_fuzzer() { ls "$(clang -print-resource-dir 2>/dev/null)"/lib/*/libclang_rt.fuzzer* >/dev/null 2>&1; }

# group | test | Debian | Fedora | Homebrew
needs='build|has_compiler|build-essential|gcc|
build|has $PKG_CONFIG|pkg-config|pkgconf-pkg-config|pkgconf
build|has_module libserialport|libserialport-dev|libserialport-devel|libserialport
build|has_module libpng|libpng-dev|libpng-devel|libpng
build|has_module libjpeg|libjpeg-dev|libjpeg-turbo-devel|jpeg-turbo
build|has_giflib|libgif-dev|giflib-devel|giflib
build|has_module freetype2|libfreetype-dev|freetype-devel|freetype
build|has_module fontconfig|libfontconfig-dev|fontconfig-devel|fontconfig
build|has_module libutf8proc|libutf8proc-dev|utf8proc-devel|utf8proc
build|has_font 6x12 && has_font clR6x8|xfonts-base|xorg-x11-fonts-misc|xquartz
build|has_module libmicrohttpd|libmicrohttpd-dev|libmicrohttpd-devel|libmicrohttpd
build|has_font helvR08|xfonts-75dpi|xorg-x11-fonts-75dpi|xquartz
build|has_font LiberationMono-Bold|fonts-liberation2|liberation-fonts|font-liberation
test|has_module check|check|check-devel|check
test|has_variable_font|fonts-inter-variable|rsms-inter-vf-fonts|font-inter
test|has mandoc|mandoc|mandoc|mandoc
test|has fc-list|fontconfig|fontconfig|fontconfig
test|has c++|g++|gcc-c++|
test|has_locale_source tr_TR|locales|glibc-locale-source|
test|has_chromium|chromium|chromium|chromium
test|has node|nodejs|nodejs|node
lint|has clang-format|clang-format|clang-tools-extra|clang-format
lint|has clang-tidy|clang-tidy|clang-tools-extra|llvm
lint|has_module check|check|check-devel|check
lint|has eslint|eslint||
lint|has tsc|node-typescript|typescript|typescript
fuzz|has clang|clang|clang|llvm
fuzz|has_fuzzer|libclang-rt-dev|compiler-rt|llvm
deb|has dpkg-shlibdeps|dpkg-dev|dpkg-dev|dpkg
arm|has arm-linux-gnueabihf-gcc|gcc-arm-linux-gnueabihf||
arm|[ -f /usr/arm-linux-gnueabihf/include/stdio.h ]|libc6-dev-armhf-cross||
arm|has qemu-arm|qemu-user||'

missing=$(echo "$needs" | while IFS='|' read -r group test packages; do
    case " $* " in *" $group "*) { [ "$action" != list ] && eval "$test"; } || echo "$packages" ;; esac
done)
[ -n "$missing" ] || exit 0

names() { echo "$missing" | cut -d '|' -f "$1" | sort -u | xargs; }

if [ "$action" = list ]; then
    names 1
    exit
fi

if [ "$action" = install ] && has apt-get; then
    echo "Installing the missing packages: $(names 1)"
    as_root=$([ "$(id -u)" = 0 ] || echo sudo)
    $as_root apt-get -qq update || echo "Could not update the package lists; trying the old ones." >&2
    # shellcheck disable=SC2046
    $as_root env DEBIAN_FRONTEND=noninteractive apt-get -qq install -y --no-install-recommends \
        $(names 1) >/dev/null
    exec "$0" check "$@"
fi

cat >&2 <<END
Some packages are missing. Install them with:
  Debian:   sudo apt-get install $(names 1)
  Fedora:   sudo dnf install $(names 2)
  Homebrew: brew install $(names 3)
END
exit 1
