# What the shell tests share. Source it with the build folder as the script's first argument.

ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
BUILD=$(cd "$1" && pwd)
PATH=$BUILD:$PATH
unset EDIP_PORT EDIP_BAUD MAKEFLAGS MAKELEVEL

# A sanitizer's finding must not pass for the exit code of a refusal.
export ASAN_OPTIONS=exitcode=99:verify_asan_link_order=0 UBSAN_OPTIONS=exitcode=99

# run_test NAME COMMAND...: runs it in an empty folder, where any failing line fails the test.
run_test() {
    local name=$1 work
    shift
    work=$(mktemp -d)
    mkdir "$work/test"
    (
        set -eE -o pipefail
        trap 'echo "failed at line $LINENO: $BASH_COMMAND"' ERR
        trap 'kill $(jobs -p) 2>/dev/null || true' EXIT
        cd "$work/test"
        "$@"
    ) >"$work/log" 2>&1 </dev/null
    # Not `if ( ... )`, which would switch -e off inside.
    # shellcheck disable=SC2181
    if [ $? = 0 ]; then
        echo "ok - $name"
    else
        echo "not ok - $name"
        sed 's/^/#   /' "$work/log"
    fi
    chmod -R u+w "$work"
    rm -rf "$work"
}

run_test_functions() {
    local test
    for test in $(compgen -A function test_); do
        run_test "${test#test_}" "$test"
    done
}

# exits CODE COMMAND...: leaves the two streams in the files `out` and `err`.
exits() {
    local expected=$1 status=0
    shift
    "$@" >out 2>err || status=$?
    [ "$status" = "$expected" ] && return
    echo "exit $status, not $expected: $*"
    cat out err
    return 1
}

has() {
    grep -q -F -e "$2" "$1" && return
    echo "$1 lacks '$2':"
    cat "$1"
    return 1
}

is() {
    [ "$1" = "$2" ] && return
    echo "got '$1', not '$2'"
    return 1
}

lacks() {
    if grep -F -e "$2" "$1"; then
        return 1
    fi
}

# The minute is only against a hang.
eventually() {
    for _ in {1..1200}; do
        "$@" >/dev/null 2>&1 && return
        sleep 0.05
    done
    "$@"
}

pixels_of() {
    edipc convert "$1" -o pixels.bmp
    od -A n -t u1 -v pixels.bmp | awk -f "$ROOT/tests/pixels.awk"
}

same_picture() {
    pixels_of "$1" >first.pixels
    pixels_of "$2" >second.pixels
    [ -s first.pixels ]
    cmp first.pixels second.pixels
}

# project MODEL [LINE]...: writes p.kmc and builds p.up.
project() {
    local model=$1
    shift
    printf '%s\n' "$model \"test\"" "$@" >p.kmc
    edipc build p.kmc -o p.up >/dev/null
}

# Starts edip-sim with its terminal at ./tty, its standard input on descriptor 3 and its output in
# sim.out.
start_sim() {
    rm -f sim.in
    mkfifo sim.in
    edip-sim --link tty "$@" <sim.in >sim.out 2>&1 &
    SIM=$!
    exec 3>sim.in
    eventually test -e tty
}

stop_sim() {
    echo quit >&3
    wait "$SIM"
}
