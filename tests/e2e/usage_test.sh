#!/bin/bash
# What the programs say to a wrong command line or a wrong input, and what they just let pass.
. "$(dirname "$0")/../harness.sh"

# says CODE WORDS COMMAND...
says() {
    exits "$1" "${@:3}"
    has err "$2"
}

test_a_wrong_option_is_named() {
    says 2 "unknown option -Z" edipc info -Z
    says 2 "the option --json takes no value" edipc info --json=1
    says 2 "did you mean --json?" edipc info --jsonxx
    says 2 "unknown option --jsonxxx" edipc info --jsonxxx
    lacks err "did you mean"
    says 2 "the option -o needs a value" edipc build p.kmc -o
    says 2 "the option -MF needs a value" edipc build p.kmc -MF
    says 2 "expected rts" edip-flash -p sim:eDIP240-7 --wp-line cts --info
    project eDIP240-7
    exits 0 edipc build p.kmc -MF rule
    has rule p.kmc
    says 2 "expected seconds" edipc preview p.up -o out.png --wait ''
    says 2 "expected 1,MILLIVOLTS" edipc preview p.up -o out.png --analog 1,x
    says 2 "name the picture" edipc preview p.up
    says 2 "already named" edipc preview p.up -o a.png -o b.png
    says 2 "name the folder" edipc extract p.up
}

test_a_wrong_command_or_topic_is_named() {
    says 2 "a command is missing" edipc
    says 2 "did you mean 'build'?" edipc buildxx
    says 2 "use 'edipc build'" edipc buildxxx
    says 1 "no help on 'ZLX'" edipc help ZLX
    says 1 "unknown command #QQ" edipc help QQ
    says 2 "one topic at a time" edipc help ZL ZC
    says 2 "--mdoc needs --model" edipc help --mdoc
    says 2 "takes no model and no topic" edipc help --models ZL
    says 2 "is not supported" edipc help --model eDIP1
    exits 0 edipc help --models
}

test_a_long_line_is_cut_120_bytes_after_the_mistake() {
    printf '?%119s\n' z >p.kmc
    says 1 " z" edipc build p.kmc
    lacks err ...
    printf '?%120s\n' z >p.kmc
    says 1 " ..." edipc build p.kmc
}

test_send_names_the_input_that_is_wrong() {
    local send=(edip-send -p sim:eDIP240-7)
    printf 'ab\0' >text
    printf '\1\1\200' >dot.blh
    says 1 "text: line 1 holds a NUL" "${send[@]}" -f text
    says 1 "text: not a PNG" "${send[@]}" --image text
    says 2 "--image: expected a place" "${send[@]}" --image dot.blh@1
    says 1 "not UTF-8" "${send[@]}" $'#ZL0,0,\xFF'
    says 4 "not an eDIP128-6" "${send[@]}" -m eDIP128-6 --screenshot out.png
}

test_flash_names_the_input_that_is_wrong() {
    : >file
    says 1 "file is empty" edip-flash -p sim:eDIP240-7 --as-is file
    printf x >file
    exits 0 edip-flash -p sim:eDIP240-7 --as-is file
    has out "file: 1 byte sent"
    says 1 "file: not an upload file" edip-flash -p sim:eDIP240-7 file
}

test_progress_is_shown_once_for_each_tenth() {
    head -c 9000 /dev/zero >zeros
    project eDIP240-7 'Raw: macro 1 <zeros>'
    exits 0 edip-flash -p sim:eDIP240-7 p.up
    [ "$(grep -c % err)" = 11 ]
}

test_extract_writes_only_plain_files_into_a_folder() {
    project eDIP240-7 'Macro: 1' '#DL'
    says 1 "cannot make the folder p.kmc" edipc extract p.up -o p.kmc
    mkdir -p folder/main.kmc
    says 1 "is not a plain file" edipc extract p.up -o folder --force
    project eDIP240-7 'Macro: 1' '#DL' 'eDIP240-7 "#"'
    exits 0 edipc extract p.up -o other
    has out "1 object;"
}

test_the_simulator_keeps_its_link_from_other_files() {
    touch file
    says 1 "not a symbolic link" edip-sim -m eDIP240-7 --blank --link file <<<quit
    says 1 "cannot make the link" edip-sim -m eDIP240-7 --blank --link missing/tty <<<quit
    echo x >file
    says 1 "file: not a state file" edip-sim -m eDIP240-7 --blank --state file <<<quit
    says 2 "neighbours takes" edip-sim -m eDIP240-7 --neighbours ,1 <<<quit
}

test_commands_outside_a_macro_are_reported_once() {
    printf '%s\n' 'eDIP240-7 ""' '#DL' '#DL' 'Bytes 1' >p.kmc
    exits 1 edipc build p.kmc
    [ "$(grep -c error: err)" = 1 ]
    printf 'ab\0' >p.kmc
    says 1 "p.kmc: error: line 1 holds a NUL" edipc build p.kmc
}

test_the_limit_of_warnings_is_told_once() {
    project eDIP240-7 'Macro: 1' "$(printf '#GZ 1,16\n%.0s' {1..1002})" 2>err
    [ "$(grep -c "the rest are not shown" err)" = 1 ]
}

test_a_new_option_leaves_the_old_abbreviations_alone() {
    project eDIP240-7 'PowerOnMacro' '#AT 0,0,50,50, 5,0, ""'
    exits 0 edipc preview --t 5,5 p.up --p=5,5 -o p.png
    [ "$(grep -c 'touch code=5' out)" = 2 ]
    exits 2 edipc preview p.up -o p.png --t
    has err "--t needs a value"
    exits 2 edipc preview p.up -o p.png --re
    exits 2 edipc preview p.up -o p.png --=1
    exits 0 edip-sim --v
    has out "edip-sim 0."
    exits 0 edipc convert --he
    has out Usage
    exits 0 edip-sim -m eDIP240-7 --se 3 --a 7 --w <<<quit
    exits 2 edip-sim -m eDIP240-7 --w=1 <<<quit
}

run_test_functions
