#!/bin/bash
# run.sh BUILD...: runs every test against each build, side by side, and counts the results.
set -u
cd "$(dirname "$0")/.." || exit 1

# Check's own TAP log says "ok" and "not ok" for each test, as the other runners do.
run_all() {
    local build=$1 suite
    CK_VERBOSITY=silent CK_TAP_LOG_FILE_NAME=- "$build/unit-tests" ||
        echo "not ok - the unit tests as a whole"
    for suite in tests/golden/run.sh tests/e2e/*_test.sh; do
        bash "$suite" "$build" || echo "not ok - $suite as a whole"
    done
}

for build; do
    run_all "$build" >"$build/tests.log" 2>&1 &
done
wait

passed=0
failed=0
for build; do
    grep -v -E '^(ok |1\.\.)' "$build/tests.log"
    good=$(grep -c '^ok ' "$build/tests.log")
    bad=$(grep -c '^not ok ' "$build/tests.log")
    echo "$build: $((good + bad)) tests, listed in $build/tests.log"
    passed=$((passed + good))
    failed=$((failed + bad))
done
echo "$passed passed, $failed failed"
[ "$failed" = 0 ] && [ "$passed" -gt 0 ]
