#!/bin/sh
# Includes run one way, cmd -> lib -> formats, and lib/ has no cycle. Run from the project's root.
set -eu

# One line for each folder and a folder that it includes from.
edges=$(grep -r --include='*.[ch]' '^#include "' cmd lib formats | awk -F '[:"]' '
    function module(path,    part) {
        split(path, part, "/")
        return part[1] == "formats" ? part[1] : part[1] "/" part[2]
    }
    module($1) != module($3) { print module($1), module($3) }' | sort -u)

if echo "$edges" | grep -E '^formats |^lib/.* cmd/'; then
    echo "These includes run the wrong way." >&2
    exit 1
fi
if echo "$edges" | tsort 2>&1 >/dev/null | grep .; then
    echo "These folders include each other." >&2
    exit 1
fi
