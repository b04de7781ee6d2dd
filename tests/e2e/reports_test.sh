#!/bin/bash
# What edip-sim and edipc preview say of a host and a project, and how they treat them.
. "$(dirname "$0")/../harness.sh"

test_strict_fails_on_a_complaint_and_names_its_line() {
    project eDIP240-7 'PowerOnMacro' '#BA 3,5'
    exits 0 edipc preview p.kmc -o lax.png
    has err "p.kmc:3: virtual display: warning: #BA did nothing"
    exits 1 edipc preview p.kmc -o strict.png --strict
    cmp lax.png strict.png
    exits 1 edipc preview p.up -o strict.png --strict
    lacks err p.kmc
}

test_strict_passes_what_a_display_forgives() {
    project eDIP240-7 'PowerOnMacro' '#TC "0"' '#GD 0,0,240,9'
    exits 0 edipc preview p.kmc -o p.png --strict --trace
    has err "p.kmc:3: virtual display: note: on of #TC is 48"
    has err "p.kmc:4: macro: #GD 0,0,240,9"
}

test_a_strict_display_takes_an_upload_without_complaint() {
    for model in $(edipc help --models); do
        project "$model" 'Macro 1' '#DL'
        start_sim --model "$model" --strict
        edip-flash -q -p tty p.up
        stop_sim
        lacks sim.out "virtual display:"
    done
}

test_a_strict_display_fails_in_the_end() {
    start_sim --model eDIP240-7 --strict --trace
    edip-send -p tty '#MN4' '#SV'
    exits 1 stop_sim
    has sim.out "host: #MN 4"
    has sim.out "warning: macro 4 is not in the display's memory"
    has sim.out "reply: version"
    exits 1 edip-sim --model eDIP240-7 --strict <<<$'tuoch 1,1\nquit'
}

test_preview_refuses_a_second_output() {
    project eDIP240-7
    exits 2 edipc preview p.kmc -o a.png -o b.png
    has err "a.png is already named"
    [ ! -e a.png ] && [ ! -e b.png ]
}

# A process ticks every 0.1 s, so one tick falls between press and release.
test_a_finger_takes_time() {
    project eDIP240-7 'PowerOnMacro' '#AT 0,0,20,20,1,2' 'TouchMacro 1' '#SB "d"' '#MD 1,1,5,5,1' \
        'TouchMacro 2' '#SB "u"' 'Macro 5' '#SB "-"'
    exits 0 edipc preview p.kmc -o p.png --touch 5,5
    has out 'text="d-u"'
    exits 0 edip-sim --load p.kmc --trace <<<$'touch 5,5\ntouch 5,5\nquit'
    [ "$(sed -n 's/.*reply: data text="\(.\)".*/\1/p' err | xargs)" = "d - u d - u" ]
}

test_a_picture_shows_the_phase_that_is_asked_for() {
    project eDIP240-7 'PowerOnMacro' '#QI 0,0,9,9'
    edipc preview p.kmc -o first.png
    edipc preview p.kmc -o later.png --wait 0.7
    edipc preview p.kmc -o second.png --phase 2
    cmp first.png later.png
    exits 1 cmp first.png second.png
}

test_status_shows_the_light_and_the_send_buffer_pin() {
    project eDIP240-7 'ResetMacro' '#YL 0' '#SB "x"'
    exits 0 edip-sim --load p.kmc <<<$'status\nreset\nstatus\nquit'
    [ "$(grep -o 'light=.*' out | xargs)" = "light=on buzzer=off send-buffer-pin=high light=off buzzer=off send-buffer-pin=low" ]
}

test_a_new_host_gets_no_stale_bytes() {
    start_sim --model eDIP240-7 --raw --trace
    exec 4<>tty
    printf '#SB3,old' >&4
    eventually has sim.out 'text="old"'
    printf '#SB1,.' >tty # another opener comes and goes
    read -r -N 1 -t 60 -u 4 answer
    [ "$answer" = o ]
    eventually has sim.out 'text="."'
    exec 4>&-
    echo status >&3
    eventually has sim.out light=
    exec 4<>tty
    printf '#SB3,new' >&4
    read -r -N 3 -t 60 -u 4 answer
    [ "$answer" = new ]
}

test_typed_text_gets_the_projects_codes() {
    project eDIPTFT32-A AutoCodeTable 'String 1 "Да"'
    exits 0 edip-send -p sim:eDIPTFT32-A --project p.kmc '#SB3,аéД'
    has out hex=B182B0
    exits 1 edip-send -p sim:eDIPTFT32-A --project p.kmc '#SB1,Ж'
    has err "AutoCodeTable has no code for 'Ж'"
}

run_test_functions
