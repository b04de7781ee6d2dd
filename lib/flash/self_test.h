/* Finding out which layout a display really obeys. This replaces its contents. */
#ifndef EDIP_FLASH_SELF_TEST_H
#define EDIP_FLASH_SELF_TEST_H

#include "formats/slots.h"
#include "lib/flash/flash.h"

struct self_test {
    struct flash_report flash;
    bool tested[KIND_COUNT];
    int found[KIND_COUNT]; /* a slot; on a model without slots, the kind that ran; or NO_SLOT */
};

bool self_test_run(struct link *link, const struct flash_options *options, struct self_test *test,
                   struct error *error);

#endif
