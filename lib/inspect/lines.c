#include "lib/inspect/lines.h"

#include <stdlib.h>

/* Past this many pairs of lines, the differing middle is shown whole. */
enum {
    MOST_PAIRS = 4000000
};

struct lines {
    struct span *lines;
    size_t count;
};

static struct lines split(struct span text, struct buffer *out)
{
    struct lines list = {0};
    while (text.size > 0) {
        struct span *lines = array_grow(list.lines, list.count, sizeof *lines);
        if (!lines) {
            out->failed = true;
            break;
        }
        const size_t end = span_find(text, "\n");
        list.lines = lines;
        lines[list.count] = span_part(text, 0, end == SIZE_MAX ? end : end + 1);
        text = span_from(text, lines[list.count++].size);
    }
    return list;
}

static void add_line(struct buffer *out, char sign, struct span line)
{
    buffer_print(out, "%c", sign);
    buffer_append(out, line);
}

/* table[i][j] is the longest common subsequence of a from line i and b from line j. */
static uint32_t *common_lengths(struct lines a, struct lines b)
{
    const size_t width = b.count + 1;
    uint32_t *table =
        (a.count + 1) * width <= MOST_PAIRS ? calloc((a.count + 1) * width, sizeof *table) : NULL;
    for (size_t i = a.count; table && i-- > 0;) {
        for (size_t j = b.count; j-- > 0;) {
            uint32_t *cell = &table[i * width + j];
            *cell = cell[width] > cell[1] ? cell[width] : cell[1];
            if (span_equal(a.lines[i], b.lines[j]))
                *cell = cell[width + 1] + 1;
        }
    }
    return table;
}

static void add_changes(struct lines a, struct lines b, struct buffer *out)
{
    uint32_t *table = common_lengths(a, b);
    const size_t width = b.count + 1;
    for (size_t i = 0, j = 0; i < a.count || j < b.count;) {
        if (i < a.count && j < b.count && span_equal(a.lines[i], b.lines[j])) {
            i++;
            j++;
        } else if (i < a.count && (j == b.count || !table ||
                                   table[(i + 1) * width + j] >= table[i * width + j + 1]))
            add_line(out, '-', a.lines[i++]);
        else if (j < b.count)
            add_line(out, '+', b.lines[j++]);
    }
    free(table);
}

void lines_compare(struct span a, struct span b, struct buffer *out)
{
    const struct lines all_a = split(a, out);
    const struct lines all_b = split(b, out);
    struct lines left = all_a;
    struct lines right = all_b;
    while (left.count > 0 && right.count > 0 &&
           span_equal(left.lines[left.count - 1], right.lines[right.count - 1])) {
        left.count--;
        right.count--;
    }
    while (left.count > 0 && right.count > 0 && span_equal(left.lines[0], right.lines[0])) {
        left = (struct lines){left.lines + 1, left.count - 1};
        right = (struct lines){right.lines + 1, right.count - 1};
    }
    add_changes(left, right, out);
    free(all_a.lines);
    free(all_b.lines);
}
