#include "lib/inspect/lines.h"

#include "formats/base/numbers.h"

#include <stdlib.h>

/* Myers' search for the fewest edits. After this many it takes the path that got furthest and
 * starts again from there, which bounds its time and memory. */
enum {
    MOST_EDITS = 2048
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

/* Row `edits` has a cell for each number of deletions among them: how many lines of `a` the best
 * such path has passed, or -1 if there is none. */
struct search {
    struct lines a;
    struct lines b;
    int32_t *cells;
};

struct path {
    int edits;
    int deletions;
};

static int32_t *cell(const struct search *search, struct path path)
{
    return &search->cells[path.edits * (path.edits + 1) / 2 + path.deletions];
}

/* How many lines of `b` a path has passed when it has passed `x` of `a`. */
static int32_t place_in_b(struct path path, int32_t x)
{
    return x + path.edits - 2 * path.deletions;
}

/* Where in `a` a path stands after its last edit, or -1. Tells which edit that was. */
static int32_t after_edit(const struct search *search, struct path path, bool *deleted)
{
    const int edits = path.edits - 1;
    int32_t inserting =
        path.deletions <= edits ? *cell(search, (struct path){edits, path.deletions}) : -1;
    int32_t deleting =
        path.deletions > 0 ? *cell(search, (struct path){edits, path.deletions - 1}) : -1;
    if (place_in_b(path, inserting) > (int32_t)search->b.count)
        inserting = -1;
    deleting = deleting >= 0 && deleting < (int32_t)search->a.count ? deleting + 1 : -1;
    *deleted = deleting > inserting;
    return *deleted ? deleting : inserting;
}

/* Fills in a path's cell, and returns how many lines of both texts it has passed, or -1. */
static int32_t extend(const struct search *search, struct path path)
{
    bool deleted = false;
    int32_t x = path.edits > 0 ? after_edit(search, path, &deleted) : 0;
    while (x >= 0 && x < (int32_t)search->a.count &&
           place_in_b(path, x) < (int32_t)search->b.count &&
           span_equal(search->a.lines[x], search->b.lines[place_in_b(path, x)]))
        x++;
    *cell(search, path) = x;
    return x < 0 ? -1 : x + place_in_b(path, x);
}

static struct path find_path(const struct search *search)
{
    const int32_t total = (int32_t)(search->a.count + search->b.count);
    struct path best = {0, 0};
    int32_t furthest = -1;
    for (int edits = 0; edits <= MOST_EDITS && furthest < total; edits++) {
        for (int deletions = edits; deletions >= 0; deletions--) {
            const int32_t passed = extend(search, (struct path){edits, deletions});
            if (passed > furthest) {
                furthest = passed;
                best = (struct path){edits, deletions};
            }
        }
    }
    return best;
}

static struct span line_at(struct lines list, int32_t index)
{
    return list.lines ? list.lines[index] : span_of_text("");
}

static void add_path(const struct search *search, struct path path, struct buffer *out)
{
    struct {
        char sign;
        struct span line;
    } edits[MOST_EDITS];

    const int count = path.edits;
    for (int i = count - 1; i >= 0; i--) {
        bool deleted = false;
        const int32_t x = after_edit(search, path, &deleted);
        edits[i].sign = deleted ? '-' : '+';
        edits[i].line =
            deleted ? line_at(search->a, x - 1) : line_at(search->b, place_in_b(path, x) - 1);
        path = (struct path){i, path.deletions - deleted};
    }
    for (int i = 0; i < count; i++)
        add_line(out, edits[i].sign, edits[i].line);
}

static struct lines lines_from(struct lines list, int32_t start)
{
    return start > 0 ? (struct lines){list.lines + start, list.count - (size_t)start} : list;
}

void lines_compare(struct span a, struct span b, struct buffer *out)
{
    const struct lines all_a = split(a, out);
    const struct lines all_b = split(b, out);
    const size_t rows = min_size(all_a.count + all_b.count, MOST_EDITS) + 1;
    struct search search = {all_a, all_b, calloc(rows * (rows + 1) / 2, sizeof *search.cells)};
    out->failed |= !search.cells;
    while (search.cells && search.a.count + search.b.count > 0) {
        const struct path path = find_path(&search);
        const int32_t x = *cell(&search, path);
        add_path(&search, path, out);
        search.a = lines_from(search.a, x);
        search.b = lines_from(search.b, place_in_b(path, x));
    }
    free(search.cells);
    free(all_a.lines);
    free(all_b.lines);
}
