/* Fonts, pictures and instruments in the displays' own formats. */
#include "formats/object/blh.h"
#include "formats/object/fh.h"
#include "formats/object/fxt.h"
#include "formats/object/g16.h"
#include "formats/object/i16.h"
#include "tests/fuzz/support.h"
#include "tests/fuzz/targets.h"

#include <string.h>

/* What can be read must survive being stored and read again. */
static void fuzz_frames(struct span input,
                        bool (*read)(struct span, struct frame_set *, struct error *))
{
    struct frame_set set = {0};
    struct frame_set again = {0};
    struct buffer stored = {0};
    struct error error;
    if (read(input, &set, &error) && set.total_dots < SMALL &&
        g16_write(&set, RLE_ALWAYS, &stored, &error)) {
        REQUIRE(g16_read(buffer_span(&stored), &again, &error) && again.count == set.count);
        for (int i = 0; i < set.count; i++) {
            const size_t size =
                (size_t)set.frames[i].width * (size_t)set.frames[i].height * sizeof(uint16_t);
            REQUIRE(size == 0 || memcmp(set.frames[i].dots, again.frames[i].dots, size) == 0);
        }
    }
    frames_free(&set);
    frames_free(&again);
    buffer_free(&stored);
}

void fuzz_fxt(struct span input)
{
    fuzz_frames(input, fxt_read);
}

void fuzz_fh(struct span input)
{
    fuzz_frames(input, fh_read);
}

void fuzz_blh(struct span input)
{
    fuzz_frames(input, blh_read);
}

void fuzz_g16(struct span input)
{
    size_t size = 0;
    g16_measure(input, &size);
    fuzz_frames(input, g16_read);
}

void fuzz_i16(struct span input)
{
    struct span stored;
    struct error error;
    fuzz_frames(i16_file_open(input, &stored, &error) ? stored : input, i16_read);
}
