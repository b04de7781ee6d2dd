#!/bin/sh
# embed-page.sh FILE...: prints the C source of lib/view/page.h's files.
set -eu

echo '#include "lib/view/page.h"'
number=0
for file; do
    echo "static const uint8_t file_$((number += 1))[] = {"
    od -A n -t u1 -v "$file" | sed 's/[0-9][0-9]*/&,/g'
    echo '};'
done
echo 'const struct page_file page_files[] = {'
number=0
for file; do
    number=$((number + 1))
    echo "    {\"${file##*/}\", file_$number, sizeof file_$number},"
done
echo '    {0}};'
