#include "cmd/edip-flash/findings.h"

#include "cmd/common/cli.h"

#include <ctype.h>

#define ROW "%-16s "

bool confirm_self_test(struct error *error)
{
    fprintf(stderr, "The self-test replaces everything that the display holds. Go on? [y/N] ");
    return tolower(getchar()) == 'y' ||
           fail(error, "not confirmed, so the display was left alone; --yes skips the question");
}

/* Returns whether the display found this kind somewhere that a build can put it. */
static bool print_kind(const struct self_test *test, enum object_kind kind, struct buffer *layout)
{
    const int found = test->found[kind];
    const bool has_slots = test->flash.identity.model->format == FORMAT_DF;
    printf(ROW, kind_name(kind));
    if (found == NO_SLOT)
        printf("not found\n");
    else if (has_slots)
        printf("slot %d\n", found);
    else if (found == (int)kind)
        printf("as expected\n");
    else
        printf("in another kind's table: the %s's\n", kind_name((enum object_kind)found));
    if (has_slots && found != NO_SLOT && slots_movable(kind))
        slots_add_text(layout, kind, found);
    return has_slots ? found != NO_SLOT : found == (int)kind;
}

static bool print_layout(const struct self_test *test, const struct layout *given)
{
    struct buffer layout = {0};
    bool complete = true;
    for (enum object_kind kind = 0; kind < KIND_COUNT; kind++)
        complete &= !test->tested[kind] || print_kind(test, kind, &layout);
    if (complete)
        layout_add_moves(&layout, given);
    if (layout.size > 0)
        printf("--layout %s\n", buffer_text(&layout));
    else if (complete)
        printf("the display obeys the built-in layout of its macros\n");
    buffer_free(&layout);
    return complete;
}

static void print_checksum(const struct self_test *test)
{
    const struct identity *after = &test->flash.after;
    const char *which =
        after->checksum == test->whole_checksum ? "the whole image's" : "neither of the file's";
    if (!after->has_checksum) {
        printf(ROW "this firmware reports none\n", "checksum");
        return;
    }
    printf(ROW "%s: 0x%04X, with 0x%04X due (stored 0x%04X, whole 0x%04X)\n", "checksum",
           after->checksum == test->stored_checksum ? "the stored one" : which,
           (unsigned)after->checksum, (unsigned)after->checksum_due, test->stored_checksum,
           test->whole_checksum);
}

static void print_length(const struct self_test *test)
{
    const struct identity *after = &test->flash.after;
    const char *which = after->used == test->data_size ? "the data area's" : "not the image's";
    if (!after->has_memory)
        printf(ROW "this firmware reports none\n", "length");
    else
        printf(ROW "%s: %u byte%s (image %zu, data area %zu)\n", "length",
               after->used == test->size ? "the image's" : which, (unsigned)after->used,
               plural(after->used), test->size, test->data_size);
}

static void print_finding(const char *name, enum finding finding, const char *yes, const char *no,
                          const char *unknown)
{
    const char *const texts[] = {
        [FINDING_UNKNOWN] = unknown, [FINDING_YES] = yes, [FINDING_NO] = no};
    printf(ROW "%s\n", name, texts[finding]);
}

static void print_behaviour(const struct self_test *test)
{
    print_checksum(test);
    print_length(test);
    print_finding(
        "NULs", test->nuls_print, "print", "do not print",
        "not seen in a hard copy; they print if the screen now has a gap in []: yes / no");
    print_finding("short write", test->short_write_spares, "spares the rest of its page",
                  "erases the rest of its page", "cannot tell without a sound checksum");
    printf(ROW "%.1f s\n", "restart time", (double)test->restart_time / SECOND);
    print_finding("pressed picture", test->pressed_is_second, "the second of the two",
                  "the first of the two", "neither of the two was seen");
    if (test->differing_dots < 0)
        printf(ROW "no hard copy came\n", "test card");
    else
        printf(ROW "%d of %d dots differ from the virtual display's\n", "test card",
               test->differing_dots, CARD_WIDTH * CARD_HEIGHT);
}

bool show_self_test(struct link *link, const struct flash_options *options,
                    const struct layout *layout, struct error *error)
{
    struct self_test test;
    if (!self_test_run(link, options, layout, &test, error))
        return false;
    if (options->note)
        options->note(options->context, "the display now holds the test; flash your project again");
    printf("----- edip-flash %s self-test: paste this block into a report -----\n", EDIP_VERSION);
    printf(ROW "%s\n", "display", test.flash.identity.version);
    const bool complete = print_layout(&test, layout);
    print_behaviour(&test);
    printf("----- end of the self-test -----\n");
    if (!complete)
        return fail_as(error, FAILURE_VERIFY,
                       "the display did not find every kind of object, so the inferred layout is "
                       "wrong for it");
    return test.flash.outcome == FLASH_VERIFIED || !test.flash.after.has_checksum ||
           fail_as(error, FAILURE_VERIFY, "the test's upload did not verify");
}
