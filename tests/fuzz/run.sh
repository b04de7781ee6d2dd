#!/bin/sh
# run.sh BUILD SECONDS TARGET: fuzzes one target. Its corpus, log and findings go to BUILD.
set -eu

build=$1
seconds=$2
target=$3

mkdir -p "$build/corpus/$target"
# Quick inputs get more of the turns than slow ones.
if FUZZ_TARGET=$target "$build/fuzzer" -max_total_time="$seconds" -timeout=25 -max_len=8192 \
    -entropic_scale_per_exec_time=1 -rss_limit_mb=4096 -artifact_prefix="$build/$target-" \
    "$build/corpus/$target" "tests/fuzz/inputs/$target" >"$build/$target.log" 2>&1; then
    echo "$target: $(grep '^Done' "$build/$target.log")"
else
    echo "$target: a finding; see $build/$target.log, and keep its input in tests/fuzz/inputs/$target"
    exit 1
fi
