/* What the self-test puts into a display. Each candidate slot gets something of its own: a macro
 * that sends the slot's number, a picture of one colour, a string of one glyph. Using one object of
 * each kind then shows its slot. */
#ifndef EDIP_FLASH_TEST_IMAGE_H
#define EDIP_FLASH_TEST_IMAGE_H

#include "formats/memory/layout.h"
#include "lib/device/model.h"

enum {
    TEST_PROBE = 200, /* the number of each probe; no input or key starts such a macro */
    TEST_STRING = 201,
    TEST_PICTURE = 201,
    TEST_SWATCH_FONT = 1,
    TEST_FONT = 2,
    TEST_MARK = 0xA0,    /* plus a slot, in what a macro sends */
    TEST_COLOR = 0x8410, /* plus a slot, and SLOT_COUNT more in a second frame */
    TEST_SWATCH_SIZE =
        16, /* a monochrome one has its top left or, second, top right quarter dark */
};

struct test_image {
    struct upload upload;
    uint32_t picture_address;
};

/* Of `layout`, only the moves count. The caller frees the upload whatever the result. */
bool test_image_make(const struct model *model, const struct layout *layout,
                     struct test_image *image, struct error *error);

#endif
