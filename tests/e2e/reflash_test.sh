#!/bin/bash
# edipc build --base, and edip-flash --watch.
. "$(dirname "$0")/../harness.sh"

# write MODEL [LINE]...: saves p.kmc as an editor does.
write() {
    printf '%s\n' "$1 \"test\"" "${@:2}" >.p.kmc
    mv .p.kmc p.kmc
}

# Builds p.up with a gap that holds the first picture's twin, which must not pass for its pressed
# form.
with_gap() {
    printf '\010\002\377\201' >box.blh
    printf '\010\002\030\030' >bar.blh
    project "$1" 'Picture: 1 <box.blh>' 'Picture: 2 <bar.blh>' 'Picture: 3 <box.blh>' \
        'PowerOnMacro:' '#UI 0,0,1' '#UI 9,0,3'
    cp p.up first.up
    sed -i.old '/bar.blh/d' p.kmc
    exits 0 edipc build p.kmc --base p.up -o p.up "${@:2}"
    is "$(cat err)" ""
    edipc build p.kmc -o fresh.up
}

sizes() {
    edipc info --json "$1" | sed -n 's/.*"name": \("[^"]*"\).*"size": \([0-9]*\).*/\1 \2/p' | sort
}

test_every_command_reads_a_file_with_gaps() {
    for model in eDIP128-6 eDIP240-7 eDIPTFT32-A eDIPTFT43-A; do
        with_gap $model -Wno-unconfirmed-layout
        is "$(sizes p.up)" "$(sizes fresh.up)"
        exits 0 edipc info p.up
        grep -q '^gap  *1 ' out
        exits 1 edipc diff fresh.up p.up
        is "$(cat out)" "every object is the same, but their addresses or the gaps differ"
        exits 1 edipc diff first.up p.up
        is "$(cat out)" $'picture 2: only in the first file\n1 object differs'
        exits 0 edipc extract p.up -o $model
        has out "3 objects; it builds to the same objects, and with that file as --base"
        edipc build $model/main.kmc -o again.up
        cmp again.up fresh.up
        edipc preview p.up -o gaps.png
        edipc preview fresh.up -o fresh.png
        cmp gaps.png fresh.png
        edip-flash -q -p sim:$model,erase-page=256:$model.state first.up
        exits 0 edip-flash -p sim:$model,erase-page=256:$model.state --diff first.up p.up
        has out ", verified"
        lacks err "everything"
    done
}

test_the_header_and_the_map_describe_the_file() {
    with_gap eDIP240-7 --header p.h --map p.map
    edipc info p.up | cmp - p.map
    has p.h "$(sed -n 's/^checksums: \(0x....\).*/\1/p' p.map)"
    grep -q 'IMAGE_LENGTH  *3672' p.h # a fresh pack's 3654, the gap's 4 and the list's 14
}

test_a_base_that_cannot_serve_is_named() {
    project eDIP240-7 'Macro: 1' '#DL'
    head -c 2000 p.up >cut.up
    for case in "none.up: it does not exist" "cut.up: the file is cut off" \
        "p.kmc: not an upload file"; do
        exits 0 edipc build p.kmc -Werror --base "${case%%:*}" -o new.up
        has err "--base $case"
        has err "; packing afresh"
        cmp new.up p.up
    done
    exits 1 edipc build p.kmc --base . -o new.up
    exits 1 edipc build p.kmc --base p.up -o new.up --map p.up
    cmp new.up p.up
    write eDIPTFT32-A
    exits 0 edipc build p.kmc --base p.up -o p.up
    has err "it is for an eDIP240-7, not an eDIPTFT32-A; packing afresh"
}

uploads() {
    [ "$(grep -c ', verified' log)" = "$1" ]
}

answers() {
    exits 0 edip-send -p tty '#MN1'
    has out "$1"
}

test_watching_follows_saves_errors_and_a_lost_adapter() {
    write eDIP240-7 'Macro: 1' 'nonsense'
    start_sim --model eDIP240-7 --restart-time 0
    edip-flash --watch -p tty -D TEXT=65 p.kmc >log 2>messages &
    flash=$!
    eventually has messages "p.kmc:3:"
    write eDIP240-7 'Macro: 1' '#SB TEXT'
    eventually uploads 1
    write eDIP240-7 'Macro: 1' '#SB TEXT,66'
    eventually uploads 2
    [ "$(grep verified log | tail -n 1 | cut -d ' ' -f 2)" -lt 1000 ]
    answers AB
    write eDIP240-7 'Macro: 1' '#SB TEXT,66 ; the same'
    eventually has log "unchanged; nothing to send"
    stop_sim
    write eDIP240-7 'Macro: 1' '#SB TEXT,67'
    eventually has messages "cannot open tty"
    start_sim --model eDIP240-7 --restart-time 0
    eventually uploads 3
    answers AC
    stop_sim
    start_sim --model eDIP240-7 --restart-time 0
    eventually uploads 4
    kill -TERM $flash
    exits 143 wait $flash
    answers AC
}

test_watching_can_start_from_an_old_file() {
    project eDIP240-7 'Macro: 1' '#DL'
    edip-flash -q -p sim:eDIP240-7:state p.up
    write eDIP240-7 'Macro: 1' '#DI'
    edip-flash --watch -p sim:eDIP240-7:state --diff p.up p.kmc >log &
    eventually uploads 1
    [ "$(head -n 1 log | cut -d ' ' -f 2)" -lt 1000 ]
}

test_watching_refuses_what_makes_no_sense() {
    project eDIP240-7
    for arguments in p.up --info --self-test "--as-is p.kmc" "-n p.kmc" "--no-verify p.kmc" \
        "--wp-line rts p.kmc"; do
        # shellcheck disable=SC2086
        exits 2 edip-flash --watch -p sim:eDIP240-7 $arguments
    done
}

run_test_functions
