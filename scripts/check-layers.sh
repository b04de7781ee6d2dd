#!/bin/sh
# Includes run one way, cmd -> lib -> formats, and no folders form a cycle. Run from the project's
# root.
set -eu

# One line for each folder and a folder that it includes from.
edges=$(grep -r --include='*.[ch]' '^#include "' cmd lib formats | awk -F '[:"]' '
    function folder(path) {
        sub("/[^/]*$", "", path)
        return path
    }
    folder($1) != folder($3) { print folder($1), folder($3) }' | sort -u)

if echo "$edges" | grep -E '^formats/.* (lib|cmd)/|^lib/.* cmd/'; then
    echo "These includes run the wrong way." >&2
    exit 1
fi
if echo "$edges" | tsort 2>&1 >/dev/null | grep .; then
    echo "These folders include each other." >&2
    exit 1
fi
