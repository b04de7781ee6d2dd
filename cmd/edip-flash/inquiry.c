#include "cmd/edip-flash/inquiry.h"

#include "cmd/common/cli.h"
#include "formats/slots.h"
#include "lib/flash/self_test.h"

#include <ctype.h>

bool show_info(struct link *link, struct error *error)
{
    struct identity identity;
    if (!identify(link, IDENTIFY_PATIENCE, &identity, error))
        return false;
    printf("model:    %s%s\nversion:  %s\n", identity.model_name,
           identity.model ? "" : " (not supported)", identity.version);
    if (!link->transport->is_bus)
        printf("rate:     %d baud\n", link->baud);
    if (!link->options.raw)
        printf("packets:  %zu bytes\n", link->packet_limit);
    if (identity.has_checksum)
        printf("screen:   %u x %u\n", (unsigned)identity.width, (unsigned)identity.height);
    if (identity.has_memory)
        printf("memory:   %u kB, %u bytes used\n", (unsigned)identity.memory_kb,
               (unsigned)identity.used);
    if (!identity.has_checksum)
        printf("checksum: this firmware reports none\n");
    else if (identity.checksum == identity.checksum_due)
        printf("checksum: 0x%04X\n", (unsigned)identity.checksum);
    else
        printf("checksum: 0x%04X, but 0x%04X is due: the memory is empty or half written\n",
               (unsigned)identity.checksum, (unsigned)identity.checksum_due);
    return true;
}

bool confirm_self_test(struct error *error)
{
    fprintf(stderr, "The self-test replaces everything that the display holds. Go on? [y/N] ");
    return tolower(getchar()) == 'y' ||
           fail(error, "not confirmed, so the display was left alone; --yes skips the question");
}

/* Returns whether the display found this kind somewhere that a build can put it. */
static bool report_kind(const struct self_test *test, enum object_kind kind, struct buffer *layout)
{
    const int found = test->found[kind];
    const bool has_slots = test->flash.identity.model->format == FORMAT_DF;
    printf("%-16s ", kind_name(kind));
    if (found == NO_SLOT)
        printf("not found\n");
    else if (has_slots)
        printf("slot %d\n", found);
    else
        printf("%s\n", found == (int)kind ? "as expected" : "in another kind's table");
    if (has_slots && found != NO_SLOT && slots_movable(kind))
        slots_add_text(layout, kind, found);
    return has_slots ? found != NO_SLOT : found == (int)kind;
}

bool show_self_test(struct link *link, const struct flash_options *options, struct error *error)
{
    struct self_test test;
    struct buffer layout = {0};
    bool complete = true;
    if (!self_test_run(link, options, &test, error))
        return false;
    if (options->note)
        options->note(options->context, "the display now holds the test; flash your project again");
    for (enum object_kind kind = 0; kind < KIND_COUNT; kind++)
        complete &= !test.tested[kind] || report_kind(&test, kind, &layout);
    if (layout.size > 0)
        printf("--layout %s\n", buffer_text(&layout));
    else if (complete)
        printf("the display obeys the built-in layout of its macros\n");
    buffer_free(&layout);
    return complete || fail_as(error, FAILURE_VERIFY,
                               "the display did not find every kind of object, so the inferred "
                               "layout is wrong for it");
}
