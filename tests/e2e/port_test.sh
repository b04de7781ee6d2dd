#!/bin/bash
# edip-flash, edip-send and edip-sim, talking over pseudo-terminals.
. "$(dirname "$0")/../harness.sh"

# Through a link, since LD_PRELOAD cannot hold a space.
shimmed() {
    ln -sf "$BUILD/port-shim.so" shim.so
    SHIM_LOG=shim.log LD_PRELOAD=./shim.so "$@"
}

greeting() {
    project "$1" 'Macro: 1' "#SB \"${2:-hi}\""
}

test_every_example_flashes_and_verifies() {
    for source in "$ROOT"/examples/*/*.kmc; do
        edipc build "$source" -o example.up
        start_sim --model "$(edipc info example.up | sed -n 's/^model: *//p')" --blank
        exits 0 edip-flash -p tty example.up
        has out ", verified"
        stop_sim
    done
}

test_libserialport_carries_an_upload_and_drives_write_protect() {
    project eDIP240-7 'Macro: 1' '#SB $11,$13'
    start_sim --model eDIP240-7
    exits 0 shimmed edip-flash -p tty --wp-line rts p.up
    has shim.log libserialport
    [ "$(grep rts shim.log | tail -n 2 | xargs)" = "rts on rts off" ]
    exits 0 shimmed edip-send -p tty '#MN1'
    has out hex=1113
}

test_write_protect_is_restored_after_a_failure() {
    greeting eDIP240-7
    start_sim --model eDIP240-7 --write-protect
    exits 6 shimmed edip-flash -p tty --wp-line '!dtr' p.up
    has err "pin 19 (EEP_WP) high"
    [ "$(grep dtr shim.log | tail -n 2 | xargs)" = "dtr off dtr on" ]
}

test_a_signal_restores_write_protect_and_the_next_run_mends_the_display() {
    head -c 25000 /dev/zero >zeros
    project eDIP240-7 'Raw: macro 1 <zeros>'
    start_sim --model eDIP240-7 --baud 9600 --state state
    ln -s "$BUILD/port-shim.so" shim.so
    SHIM_LOG=shim.log LD_PRELOAD=./shim.so edip-flash -p tty -b 9600 --wp-line rts p.up 2>progress &
    flash=$!
    eventually has progress '%'
    kill -TERM $flash
    exits 143 wait $flash
    has progress "half written"
    [ "$(grep rts shim.log | tail -n 2 | xargs)" = "rts on rts off" ]
    stop_sim
    exits 0 edip-flash -p sim:eDIP240-7:state p.up
    has out ", verified"
}

test_i2c_and_spi_carry_an_upload() {
    start_sim --model eDIPTFT32-A --blank
    for bus in i2c spi; do
        greeting eDIPTFT32-A $bus
        exits 0 shimmed edip-flash -p $bus:tty p.up
        has out ", verified"
        exits 0 shimmed edip-send -p $bus:tty '#MN1'
        has out "text=\"$bus\""
    done
    SHIM_SPI_MSB_ONLY=1 exits 0 shimmed edip-send -p spi:tty '#MN1'
    has out 'text="spi"'
    exits 3 shimmed edip-flash -p i2c:tty@0x22 p.up
    has err 0x22
}

test_an_i2c_display_is_locked_and_its_bus_is_not() {
    start_sim --model eDIPTFT32-A
    shimmed edip-send -p i2c:tty --listen=60 '#SB1,x' >listener &
    eventually has listener 'text="x"'
    exits 3 shimmed edip-flash -p i2c:tty --info
    has err "the display at 0x6F is in use"
    exits 3 shimmed edip-flash -p i2c:tty@0x22 --info
    has err "no display answers"
    stop_sim
}

test_a_fast_i2c_bus_is_warned_of_or_refused() {
    start_sim --model eDIPTFT32-A
    export SHIM_I2C_CLOCK=clock
    printf '\x00\x01\x86\xA0' >clock
    exits 0 shimmed edip-flash -p i2c:tty --info
    lacks err kHz
    printf '\x00\x06\x1A\x80' >clock
    exits 0 shimmed edip-flash -p i2c:tty --info
    has err "above 100 kHz"
    printf '\x00\x06\x1A\x81' >clock
    exits 3 shimmed edip-flash -p i2c:tty --info
    has err "runs at 400 kHz"
}

test_a_bus_that_refuses_a_request_says_which() {
    start_sim --model eDIPTFT32-A --blank
    SHIM_REFUSE=functions exits 3 shimmed edip-flash -p i2c:tty --info
    has err "not an I2C bus"
    SHIM_SMBUS_ONLY=1 exits 3 shimmed edip-flash -p i2c:tty --info
    has err "not an I2C bus"
    SHIM_REFUSE=address exits 3 shimmed edip-flash -p i2c:tty --info
    has err "cannot use address 0x6F"
    SHIM_REFUSE=transfer exits 3 shimmed edip-flash -p i2c:tty --info
    has err "the link broke (No such device)"
    for request in mode bits speed; do
        SHIM_REFUSE=$request exits 3 shimmed edip-flash -p spi:tty --info
        has err "to SPI mode 3"
    done
}

test_a_port_may_get_descriptor_0_or_be_missing() {
    start_sim --model eDIPTFT32-A --blank
    for kind in "" i2c: spi:; do
        exits 0 shimmed edip-send -p ${kind}tty '#SB1,x' <&-
        has out 'text="x"'
        exits 3 shimmed edip-send -p ${kind}missing '#DL'
        has err "cannot open missing"
    done
}

test_a_sources_rs485_address_is_not_for_a_bus() {
    project eDIPTFT32-A 'RS485ADR: 3'
    exits 0 edip-flash -p sim:eDIPTFT32-A,address=3 p.kmc
    start_sim --model eDIPTFT32-A
    exits 0 shimmed edip-flash -p i2c:tty p.kmc
    exits 2 shimmed edip-flash -p i2c:tty --address 3 p.kmc
}

test_a_serial_port_is_exclusive_and_quick() {
    start_sim --model eDIP240-7
    exits 0 shimmed edip-send -p tty '#DL'
    mv shim.log by-library.log
    SHIM_NO_SYSFS=1 exits 0 shimmed edip-send -p tty '#DL'
    lacks shim.log libserialport
    for log in by-library.log shim.log; do
        has $log "low latency"
        [ "$(grep -E 'exclusive|shared' $log | uniq | xargs)" = "exclusive shared" ]
    done
}

test_a_killed_host_does_not_keep_the_virtual_displays_port() {
    start_sim --model eDIP240-7
    edip-send -p tty --listen '#SB1,x' >listener &
    host=$!
    eventually has listener 'text="x"'
    kill -KILL $host
    eventually edip-send -p tty '#DL'
}

# Only an end by the signal itself stops a shell's loop, and a shell reports both ends alike.
test_a_signal_ends_a_wait_and_the_program_dies_of_it() {
    start_sim --model eDIP240-7
    edip-send -p tty '#X250'
    for program in "edip-flash --info" "edip-send #SV"; do
        rm -f trace
        echo "sh -c 'echo \$\$ >pid; exec \$0 -p tty --trace' '$program'" >command
        xargs env <command 2>trace &
        waiting=$!
        eventually has trace "53 56"
        kill -TERM "$(cat pid)"
        exits 125 wait $waiting
        has trace "signal 15"
    done
}

test_a_second_signal_does_not_wait_for_the_record() {
    head -c 25000 /dev/zero >zeros
    project eDIPTFT32-A 'Raw: macro 1 <zeros>'
    start_sim --model eDIPTFT32-A --baud 2400
    ln -s "$BUILD/port-shim.so" shim.so
    SHIM_LOG=shim.log LD_PRELOAD=./shim.so edip-flash -p tty -b 2400 --trace --wp-line rts p.up 2>trace &
    flash=$!
    eventually has trace "11 FF"
    kill -TERM $flash
    kill -INT $flash # not HUP, which stays ignored if the tests run under nohup
    wait $flash && false
    lacks trace "half written"
    [ "$(grep rts shim.log | tail -n 2 | xargs)" = "rts on rts off" ]
}

test_looking_says_that_it_ends_automatic_macros() {
    exits 0 edip-flash -p sim:eDIP240-7 --info
    has err "ended its automatic macros"
}

test_send_reports_a_query_without_an_answer() {
    exits 3 edip-send -p sim:eDIP240-7 '#BS3' '#SB1,x'
    has err "no answer came to #BS 3"
    has out 'text="x"'
}

test_a_source_is_built_and_flashed() {
    greeting eDIPTFT43-A
    EDIP_PORT=sim:ediptft43-a:state exits 0 edip-flash p.kmc
    exits 0 edip-send -p sim:eDIPTFT43-A:state '#MN1'
    has out 'data text="hi" hex=6869'
}

test_refusals_leave_the_display_untouched() {
    greeting eDIP240-7
    edip-flash -q -p sim:eDIP240-7:state p.up
    cp state before
    head -c 3000 p.up >cut.up
    exits 1 edip-flash -p sim:eDIP240-7:state cut.up
    has err cut.up
    printf x | dd of=p.up bs=1 seek=1000 conv=notrunc 2>/dev/null
    exits 1 edip-flash -p sim:eDIP240-7:state p.up
    has err checksum
    greeting eDIPTFT32-A
    exits 4 edip-flash -p sim:eDIP240-7:state p.up
    has err "wrong model"
    head -c 40000 /dev/zero >zeros
    project eDIP240-7 'Memory: 64' 'Raw: macro 1 <zeros>'
    exits 4 edip-flash -p sim:eDIP240-7:state p.up
    has err "too large"
    greeting eDIP240-7 other
    exits 0 edip-flash -p sim:eDIP240-7:state --dry-run p.up
    cmp before state
}

test_if_changed_and_diff_send_less() {
    project eDIPTFT32-A 'Include <stock:default_font.kmi>' 'Macro: 1' '#SB "a"'
    edip-flash -q -p sim:eDIPTFT32-A:state p.up
    exits 0 edip-flash -p sim:eDIPTFT32-A:state --if-changed p.up
    has out "already holds it"
    mv p.up old.up
    project eDIPTFT32-A 'Include <stock:default_font.kmi>' 'Macro: 1' '#SB "b"'
    exits 0 edip-flash -p sim:eDIPTFT32-A:state --diff old.up p.up
    has out ", verified"
    [ "$(cut -d ' ' -f 2 out)" -lt 2000 ]
}

test_an_odd_rate_and_an_address_are_found() {
    greeting eDIP240-7
    exits 0 edip-flash -p sim:eDIP240-7,baud=9600 --info
    has out "9600 baud"
    exits 3 edip-flash -p sim:eDIP240-7,address=3 p.up
    has err --address
    exits 0 edip-flash -p sim:eDIP240-7,address=3 --address 3 p.up
    has out ", verified"
}

test_a_missing_or_busy_port_is_named() {
    greeting eDIP240-7
    exits 3 edip-flash -p ./absent p.up
    has err ./absent
    start_sim --model eDIP240-7
    edip-send -p tty --listen '#SB1,x' >listener &
    eventually has listener 'text="x"'
    exits 3 edip-flash -p tty p.up
    has err "in use"
}

test_the_self_test_asks_and_reports() {
    exits 1 edip-flash -p sim:eDIPTFT43-A --self-test
    has err --yes
    exits 0 edip-flash -p sim:eDIPTFT43-A,layout=button=4+animation=3 --self-test --yes
    has out "--layout button=4,animation=3,string=7,"
    has out "0 of 8192 dots differ"
}

test_trace_shows_packets() {
    exits 0 edip-send -p sim:eDIP128-6 --model eDIP128-6 --trace '#DL'
    has err "11 03 23 44 4C C7"
}

test_send_checks_everything_first() {
    exits 1 edip-send -p sim:eDIP240-7 '#SB1,x' '#GD0,0,300,5'
    has err "<argument 2>:1:8: error"
    [ ! -s out ]
}

test_send_reads_files_and_prints_json() {
    printf '#SB2,ab\n#SV' >commands
    exits 0 edip-send -p sim:eDIP240-7 --json -f - <commands
    has out '{"type":"data","text":"ab","hex":"6162"}'
    has out '"text":"EA eDIP240-7 '
}

test_an_image_comes_back_in_the_screenshot() {
    for example in hello:eDIPTFT32-A menu:eDIP240-7; do
        picture=$ROOT/examples/${example%:*}/screen.png
        edip-send -p "sim:${example#*:}" '#TA' --image "$picture@0,0" --screenshot back.png
        same_picture "$picture" back.png
    done
}

test_listen_prints_a_touch() {
    start_sim --model eDIP240-7 --screen live.png
    edip-send -p tty --listen '#AT0,0,50,50,9,0,Ckey' '#SB1,x' >events &
    eventually has events 'text="x"'
    echo 'touch 10,10' >&3
    eventually has events 'code=9'
    echo 'screenshot asked.png' >&3
    stop_sim
    same_picture live.png asked.png
    [ ! -L tty ]
}

test_the_state_outlives_the_display() {
    greeting eDIP128-6
    start_sim --model eDIP128-6 --state state
    edip-flash -q -p tty p.up
    stop_sim
    start_sim --model eDIP128-6 --state state
    exits 0 edip-send -p tty '#MN1'
    has out 'text="hi"'
    stop_sim
    cp state before
    exits 4 edip-sim --model eDIP240-7 --state state
    has err eDIP128-6
    cmp before state
}

test_the_firmware_example_counts_its_batch() {
    cp "$ROOT"/examples/firmware/{Makefile,firmware.kmc,firmware.test,screen.png,host.c} .
    start_sim --model eDIPTFT32-A
    make -s build test preview flash PORT=tty
    make -q build
    build/host tty >counted &
    host=$!
    eventually has counted ready
    printf 'touch 160,190\n%.0s' 1 2 3 >&3
    wait $host
    has counted "part 3"
    echo '#ZL 0,0,"changed"' >>firmware.kmc
    touch -d tomorrow firmware.kmc
    make -s build
    exits 1 build/host tty
    has err "does not hold this build"
}

run_test_functions
