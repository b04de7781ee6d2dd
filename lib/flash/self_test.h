/* Asking a real display what the datasheets leave open. This replaces its contents. */
#ifndef EDIP_FLASH_SELF_TEST_H
#define EDIP_FLASH_SELF_TEST_H

#include "formats/memory/layout.h"
#include "lib/flash/flash.h"

enum finding {
    FINDING_UNKNOWN,
    FINDING_YES,
    FINDING_NO,
};

enum {
    CARD_WIDTH = 128,
    CARD_HEIGHT = 64,
};

struct self_test {
    struct flash_report flash;
    uint16_t whole_checksum; /* these four describe the test's image */
    uint16_t stored_checksum;
    size_t size;
    size_t data_size;
    bool tested[KIND_COUNT];
    int found[KIND_COUNT];   /* a slot; on a model without slots, the kind that ran; or NO_SLOT */
    enum finding nuls_print; /* if unknown, the screen is left showing NULs between brackets */
    enum finding short_write_spares;
    enum finding pressed_is_second;
    uint64_t restart_time;
    int differing_dots; /* of the test card, from the virtual display's; -1 without a hard copy */
};

/* An upload that does not verify is a finding, not a failure. Of `layout`, only the moves count. */
bool self_test_run(struct link *link, const struct flash_options *options,
                   const struct layout *layout, struct self_test *test, struct error *error);

#endif
