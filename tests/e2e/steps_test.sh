#!/bin/bash
# edipc test, the steps on edip-sim's standard input, and the live page's server.
. "$(dirname "$0")/../harness.sh"

two_screens() {
    project eDIP240-7 'N = 5' 'PowerOnMacro' '#TA' '#AT 10,10,80,40, N,0, "CGo"' "$@"
}

test_tests_report_in_tap_from_any_folder() {
    mkdir in
    two_screens
    mv p.kmc in
    printf '\xEF\xBB\xBFload p.kmc\r\ntap Go\r\nexpect reply touch code=5' >in/good.test
    printf 'load p.kmc\nexpect text One\nexpect text Two\n' >'in/bad#1.test'
    exits 1 edipc test in/good.test in/bad#1.test absent.test
    diff - out <<'END'
1..3
ok 1 - in/good.test
not ok 2 - in/bad\#1.test
# in/bad#1.test:2: "One" is not on the screen
# the screen shows: "Go"
# in/bad#1.test:3: "Two" is not on the screen
# the screen shows: "Go"
not ok 3 - absent.test
# absent.test: No such file or directory
END
    exits 0 edipc test in/good.test
    exits 1 edipc test -D N=6 in/good.test
    exits 2 edipc test
    exits 1 edipc test in/p.kmc
    has out "is a source; a test loads it"
    echo '; nothing' >empty.test
    exits 1 edipc test empty.test
    echo 'expect no text x' >unloaded.test
    exits 1 edipc test unloaded.test
    has out "begin with 'load FILE'"
}

test_a_picture_is_written_only_by_update() {
    two_screens
    printf 'load p.up\nexpect screen a.png\n' >t.test
    exits 1 edipc test t.test
    has out "a.png is missing"
    [ ! -e a.png ]
    exits 0 edipc test --update t.test
    exits 0 edipc test t.test
    cp a.png before.png
    two_screens '#GD 100,50,102,50'
    exits 1 edipc test t.test
    has out "t.test:2: the screen differs from a.png in 3 dots, within 100,50 to 102,50"
    cmp a.png before.png
    edipc preview p.up -o now.png
    same_picture a.actual.png now.png
    [ -s a.diff.png ]
    exits 0 edipc test --update t.test
    same_picture a.png now.png
}

test_update_spares_other_files_and_doubtful_screens() {
    two_screens
    printf 'load p.kmc\nexpect text Gone\nexpect screen a.png\n' >t.test
    exits 1 edipc test --update t.test
    [ ! -e a.png ]
    cp p.kmc before.kmc
    for step in 'expect screen p.kmc' 'screenshot p.kmc' 'screenshot t.test'; do
        printf 'load p.kmc\n%s\n' "$step" >t.test
        exits 1 edipc test --update t.test
        has t.test "$step"
    done
    cmp p.kmc before.kmc
}

test_a_picture_may_have_a_semicolon_in_its_name() {
    exits 0 edip-sim -m eDIP240-7 <<<$'screenshot a ;1.png\nscreenshot b.png ; c.png\nquit'
    [ -s 'a ;1.png' ]
    [ -s b.png ]
}

test_preview_taps_by_label() {
    two_screens
    exits 0 edipc preview p.kmc -o p.png --tap Go
    has out "touch code=5"
    exits 1 edipc preview p.kmc -o p.png --tap Stop
    has err 'the keys are: "Go"'
}

test_a_script_tests_a_host_program() {
    two_screens
    start_sim --load p.kmc -D N=7
    printf 'tap Go\nexpect reply touch code=7\nstatus\n' >&3
    eventually has sim.out "send-buffer-pin=low"
    edip-send -p tty '#ZL0,60,From the host' '#SV' >replies
    has replies "touch code=7"
    printf 'expect text "From the host"\ntap Go\nexpect reply touch\n' >&3
    stop_sim
}

test_a_failed_expectation_fails_the_display_in_the_end() {
    two_screens
    exits 1 edip-sim --load p.kmc <<<$'tap Go\nexpect reply touch code=6\nstatus\nquit'
    has err "but the next is 'touch code=5'"
    has err "1 step failed"
    has out "inputs="
    exits 0 edip-sim --load p.kmc <<<$'touch 999,1\nexpect text Go\nquit'
    exits 1 edip-sim --load p.kmc <<<$'load absent.kmc\nexpect text Go\nquit'
    has err "1 step failed"
}

test_load_replaces_the_project_and_its_state() {
    project eDIP240-7 'PowerOnMacro' '#ZL 0,0,"Other"'
    mv p.kmc other.kmc
    two_screens
    exits 0 edip-sim --load p.kmc --state s <<<$'load other.kmc\nexpect no text Go\nquit'
    exits 0 edip-sim --model eDIP240-7 --state s <<<$'expect text Other\nquit'
}

test_load_keeps_the_brightness_of_a_state_file() {
    project eDIPTFT43-A
    exits 0 edip-sim --load p.kmc --state s <<<$'send #YH40,#Y@\nload p.kmc\nquit'
    exits 0 edip-sim --model eDIPTFT43-A --state s <<<$'status\nquit'
    has out "brightness=40 "
}

test_the_terminal_does_not_pass_for_a_closed_standard_input() {
    edip-sim --model eDIP240-7 --raw --link tty >sim.out 2>&1 <&- &
    eventually test -e tty
    for _ in {1..40}; do
        printf '%2000s\nquit\n' ''
    done >tty
    edip-send -p tty --raw '#SV' >replies
    has replies version
}

test_the_trace_gives_control_codes_as_numbers() {
    project eDIP240-7 'PowerOnMacro' '#AT 1,1,40,20, 0,0, "C",1,5,"a b",127' '#ZL 0,50,""'
    exits 0 edipc preview p.kmc -o p.png --trace --send $'Hi\r'
    has err 'macro: #AT 1,1,40,20,0,0,"C",1,5,"a b",127'
    has err 'macro: #ZL 0,50,""'
    has err 'terminal: "Hi",13'
}

# Sets PORT and PAGE.
start_view() {
    start_sim "$@"
    eventually has sim.out http://
    IFS=:/ read -r _ _ _ _ PORT PAGE _ < <(sed -n 2p sim.out)
}

# http LINE...: sends them to our own server, and leaves what comes back in `answer`.
http() {
    exec 4<>"/dev/tcp/127.0.0.1/$PORT"
    printf '%s\r\n' "$@" >&4
    cat <&4 >answer || true
    exec 4>&-
}

test_the_server_guards_its_door() {
    two_screens
    start_view --load p.kmc --view
    grep -q -E '^http://127\.0\.0\.1:[0-9]+/[0-9a-f]{32}/$' sim.out
    local host="Host: 127.0.0.1:$PORT" close='Connection: close'
    [ ! -e /proc/net/tcp ] || has /proc/net/tcp "0100007F:$(printf %04X "$PORT") 00000000:0000 0A"
    http "GET /$PAGE/ HTTP/1.1" "$host" "$close" ''
    has answer "200 OK"
    has answer "Content-Security-Policy: default-src 'none'"
    http "GET / HTTP/1.1" "$host" "$close" ''
    has answer "403 Forbidden"
    http "GET /$PAGE/ HTTP/1.1" "Host: example.invalid:$PORT" "$close" ''
    has answer "403 Forbidden"
    http "GET /$PAGE/ HTTP/1.1" "$host" 'Origin: http://example.invalid' "$close" ''
    has answer "403 Forbidden"
    http "POST /$PAGE/step HTTP/1.1" "$host" 'Content-Length: 4097' "$close" ''
    has answer "HTTP/1.1 413"
    http "POST /$PAGE/step HTTP/1.1" "$host" 'Transfer-Encoding: chunked' "$close" '' \
        1001 "$(printf 'reset%4092s' '')"
    lacks answer "200 OK"
    http "POST /$PAGE/step HTTP/1.1" "$host" 'Transfer-Encoding: chunked' "$close" '' \
        1000 "$(printf 'reset%4091s' '')" 0 ''
    has answer "200 OK"
    exits 3 edip-sim --load p.kmc --view="$PORT"
    has err "cannot serve the page on port $PORT"
    stop_sim
    local first=$PAGE
    start_view --load p.kmc --view
    [ "$PAGE" != "$first" ]
    stop_sim
    exits 2 edip-sim --load p.kmc --view=65536
}

test_a_host_is_served_after_a_replay() {
    two_screens
    start_view --load p.kmc --view
    printf 'tap Go\nstatus\n' >&3
    eventually has sim.out inputs=
    two_screens '#ZL 0,60,"Edited"'
    printf 'expect text Edited\nstatus\n' >&3
    eventually has sim.out send-buffer-pin=high
    edip-send -p tty '#SV' >replies
    has replies version
    lacks replies touch
    stop_sim
}

test_only_the_display_needs_the_server_library() {
    for program in edipc edip-flash edip-send; do
        exits 1 grep -q libmicrohttpd "$BUILD/$program"
    done
    grep -q libmicrohttpd "$BUILD/edip-sim"
}

run_test_functions
