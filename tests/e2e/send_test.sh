#!/bin/bash
# Typed commands: a project's constants, and the warnings.
. "$(dirname "$0")/../harness.sh"

test_a_project_gives_its_constants_and_hides_its_warnings() {
    mkdir parts
    printf 'SETUP = 4\nOTHER = 5\n' >parts/names.kmi
    printf '%s\n' 'eDIP240-7 "t"' 'include <names.kmi>' 'Macro SETUP' '#GP 250,0' >p.kmc
    start_sim --model eDIP240-7 --trace
    exits 0 edip-send -p tty --project p.kmc -I parts -D OTHER=9 '#MN setup' '#MN OTHER'
    [ ! -s err ]
    stop_sim
    has sim.out "host: #MN 4"
    has sim.out "host: #MN 9"
    lacks sim.out "#SV"
}

test_mistakes_show_before_the_port_is_opened() {
    project eDIP240-7 'SETUP = 4'
    exits 1 edip-send -p none --project p.kmc '#MN SETPU'
    has err "<argument 1>:1:5: error: unknown name 'SETPU'; did you mean 'SETUP'?"
    exits 1 edip-send -p none --project p.kmc '#FD1,2'
    has err "the eDIP240-7 has no command #FD"
    exits 1 edip-send -p none --project p.up '#MN SETUP'
    has err "a name needs a project's source"
    exits 2 edip-send -p none --project p.kmc --model eDIP128-6 '#DL'
    exits 2 edip-send -p none --project p.kmc --no-check '#DL'
    exits 2 edip-send -p none -D A=1 '#DL'
    echo 'B = MISSING' >>p.kmc
    exits 1 edip-send -p none --project p.kmc '#DL'
    has err "p.kmc:3:5: error"
}

test_a_screenshot_spares_the_files_of_the_project() {
    echo 'A = 1' >names.kmi
    project eDIP240-7 'include <names.kmi>'
    start_sim --model eDIP240-7
    edip-send -p tty --project p.kmc --screenshot now.png
    ! edip-send -p tty --project p.kmc --screenshot names.kmi || false
    stop_sim
    has names.kmi 'A = 1'
}

test_warnings_follow_the_turned_display() {
    start_sim --model eDIP128-6
    exits 0 edip-send -p tty '#GP10,100' '#DO1' '#GP11,100' DL
    has err "<argument 1>:1:7: warning: y of #GP is 100, outside the screen (0 to 63)"
    lacks err "<argument 3>"
    has err "<argument 4>:1:1: warning: this is printed on the terminal"
    exits 0 edip-send -p tty '#GP10,100' '#GP100,10'
    lacks err "<argument 1>"
    has err "<argument 2>:1:4: warning: x of #GP is 100"
    project eDIP128-6 'PowerOnMacro' '#DO 1'
    exits 0 edip-send -p tty --project p.kmc '#GP10,100' '#GP100,10'
    [ ! -s err ]
    stop_sim
}

test_a_preview_sends_constants() {
    project eDIP128-6 'LOW = 100' 'PowerOnMacro' '#DO 1'
    exits 0 edipc preview p.kmc -o p.png --trace --send '#GP(3,low'
    has err "host: #GP 3,100"
    lacks err "--send:"
    exits 0 edipc preview p.kmc -o p.png --send '#GP LOW,3'
    has err "--send:1:5: warning: x of #GP is 100"
}

run_test_functions
