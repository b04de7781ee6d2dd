#!/bin/bash
# The live page, in a browser. The tests are in tests/page.
# shellcheck source=tests/harness.sh
. "$(dirname "$0")/../harness.sh"

exec node "$ROOT/tests/page/run.mjs" "${2-}"
