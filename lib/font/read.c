#include "formats/object/fh.h"
#include "formats/object/fxt.h"
#include "formats/object/g16.h"
#include "lib/font/font.h"

bool font_read(struct span bytes, struct frame_set *font, struct error *error)
{
    if (g16_detect(bytes))
        return g16_read(bytes, font, error);
    return fh_detect(bytes) ? fh_read(bytes, font, error) : fxt_read(bytes, font, error);
}
