/* Edits that are built with --base: the bytes that they send, and the memory that they waste. */
#include "formats/base/file.h"
#include "formats/base/numbers.h"
#include "lib/device/rebase.h"
#include "lib/inspect/contents.h"
#include "tests/bench/bench.h"

#include <math.h>
#include <stdio.h>
#include <unistd.h>

enum {
    PICTURES = 40,
    FONTS = 12,
    MACROS = 120,
    ITEMS = PICTURES + FONTS + MACROS,
    LARGEST = 8,
    BACKDROPS = 7,
    CHAIN = 200,
};

/* The small objects, which stand before, between and after the backdrops. */
struct project {
    int sizes[ITEMS]; /* from 1 to LARGEST; 0: left out */
    int backdrops;
};

static void save_font(const char *path, int size)
{
    struct buffer text = {0};
    for (int code = 32; code < 127; code++) {
        buffer_print(&text, "%d\n", code);
        for (int dot = 0; dot < 8 * (size + 7); dot++)
            buffer_print(&text, "%c%s", ".#"[code * (dot + size) % 7 < 3],
                         dot % 8 == 7 ? "\n" : "");
    }
    save(path, &text);
}

static void make_files(void)
{
    char name[32];
    save_noise("backdrop.png", 480, 272, 1);
    for (int size = 1; size <= LARGEST; size++) {
        snprintf(name, sizeof name, "small%d.png", size);
        save_noise(name, 16 + 4 * size, 16 + 4 * size, (uint64_t)size);
        snprintf(name, sizeof name, "small%d.fxt", size);
        save_font(name, size);
    }
}

static void add_item(struct buffer *source, int item, int size)
{
    if (item < PICTURES)
        buffer_print(source, "Picture: %d <small%d.png>\n", item, size);
    else if (item < PICTURES + FONTS)
        buffer_print(source, "Font: %d <small%d.fxt>\n", item - PICTURES + 1, size);
    else
        buffer_print(source, "Macro: %d\n", item - PICTURES - FONTS);
    for (int line = 0; item >= PICTURES + FONTS && line < size; line++)
        buffer_print(source, "#ZL 0,%d,\"Line %d of screen %d\"\n", 20 * line, line, item);
}

static void save_project(const struct project *project)
{
    struct buffer source = {0};
    buffer_print(&source, "eDIPTFT43-A \"bench\"\n");
    for (int item = 0; item < ITEMS; item++) {
        if (project->sizes[item] > 0)
            add_item(&source, item, project->sizes[item]);
        if (item % BACKDROPS == 0 && item / BACKDROPS < project->backdrops)
            buffer_print(&source, "Picture: %d[1] <backdrop.png>\n", item / BACKDROPS);
    }
    save("edit.kmc", &source);
}

/* Of each kind, the first, the last and every fifth are left out. */
static struct project first_project(int backdrops)
{
    struct project project = {.backdrops = backdrops};
    for (int item = 0; item < ITEMS; item++) {
        const bool is_last =
            item == PICTURES - 1 || item == PICTURES + FONTS - 1 || item == ITEMS - 1;
        const int place = item < PICTURES + FONTS ? item : item - PICTURES - FONTS;
        project.sizes[item] = is_last || place % 5 == 0 ? 0 : 2 + item % (LARGEST - 2);
    }
    return project;
}

static double send_edit(const struct project *project, const char *port)
{
    save_project(project);
    RUN("edipc", "build", "edit.kmc", "--base", "first.df", "-o", "edit.df");
    RUN("cp", "first.state", "edit.state");
    RUN("edip-flash", "-p", port, "--trace", "--diff", "first.df", "edit.df");
    return bytes_sent();
}

/* The worst of: adding, removing, shrinking and growing, at the start, middle and end of a kind. */
static bool bench_single_edits(void)
{
    static const int starts[] = {0, PICTURES, PICTURES + FONTS, ITEMS};
    const char *port = "sim:eDIPTFT43-A,erase-page=1024:edit.state";
    const struct project first = first_project(BACKDROPS);
    double most = 0;
    save_project(&first);
    unlink("first.state");
    RUN("edipc", "build", "edit.kmc", "-o", "first.df");
    RUN("edip-flash", "-p", "sim:eDIPTFT43-A:first.state", "--trace", "first.df");
    const double full = bytes_sent();
    for (size_t kind = 0; kind + 1 < COUNT_OF(starts); kind++) {
        const int start = starts[kind];
        const int end = starts[kind + 1];
        const int middle = start + (end - start) / 10 * 5;
        const int items[] = {start, start + 1, middle, middle + 1, end - 2, end - 1};
        for (size_t i = 0; i < COUNT_OF(items) * 3; i++) {
            static const int sizes[] = {0, 1, LARGEST};
            struct project edited = first;
            edited.sizes[items[i / 3]] = sizes[i % 3];
            most = fmax(most, send_edit(&edited, port));
        }
    }
    return report("the worst small edit in 2 MB, with --base: fewer bytes", full / most, "x", 100,
                  false);
}

static void load(const char *path, struct contents *contents)
{
    const struct layout layout = layout_default();
    struct error error;
    if (!contents_load(path, &layout, contents, &error))
        give_up(error.text);
}

static double memory_against_fresh(void)
{
    struct contents chained;
    struct contents fresh;
    RUN("edipc", "build", "edit.kmc", "-o", "fresh.df");
    load("chain.df", &chained);
    load("fresh.df", &fresh);
    bool same = chained.objects.count == fresh.objects.count;
    for (size_t i = 0; same && i < fresh.objects.count; i++) {
        const struct object *object = &fresh.objects.objects[i];
        const struct object *twin = objects_find(&chained.objects, object->id);
        same = twin && span_equal(buffer_span(&twin->bytes), buffer_span(&object->bytes));
    }
    if (!same)
        give_up("chain.df and fresh.df hold different objects");
    const double ratio =
        (double)image_size(&chained.upload.image) / (double)image_size(&fresh.upload.image);
    contents_free(&chained);
    contents_free(&fresh);
    return ratio;
}

static bool was_packed_afresh(void)
{
    struct buffer log = {0};
    struct error error;
    const bool found = file_read("run.log", &log, &error) &&
                       span_find(buffer_span(&log), REBASE_AFRESH) != SIZE_MAX;
    buffer_free(&log);
    return found;
}

/* Without backdrops, which no edit touches, and which would only thin the waste out. */
static bool bench_chain(void)
{
    struct project project = first_project(0);
    uint64_t seed = 1;
    double ratio = 0;
    double worst = 0;
    int fresh_packs = 0;
    save_project(&project);
    RUN("edipc", "build", "edit.kmc", "-o", "chain.df");
    for (int i = 0; i < CHAIN; i++) {
        int *size = &project.sizes[random_below(&seed, i % 2 ? ITEMS : PICTURES + FONTS)];
        *size = (*size + 1 + (int)random_below(&seed, LARGEST)) % (LARGEST + 1);
        save_project(&project);
        RUN("edipc", "build", "edit.kmc", "--base", "chain.df", "-o", "chain.df");
        fresh_packs += was_packed_afresh();
        ratio = memory_against_fresh();
        worst = fmax(worst, ratio);
    }
    const bool met = report("200 edits in a row: memory / a fresh pack", ratio, "x", 1.2, true);
    report("  the most on the way", worst, "x", 0, true);
    report("  builds that packed afresh", fresh_packs, "", 0, true);
    return met;
}

bool bench_edits(void)
{
    make_files();
    const bool met = bench_single_edits();
    return bench_chain() && met;
}
