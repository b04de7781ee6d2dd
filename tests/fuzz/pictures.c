/* Picture files. */
#include "formats/picture/bmp.h"
#include "formats/picture/tga.h"
#include "lib/picture/picture.h"
#include "tests/fuzz/support.h"
#include "tests/fuzz/targets.h"

/* The last bytes also choose the picture options. */
static void fuzz_raster(struct span input,
                        bool (*read)(struct span, struct raster *, struct error *))
{
    struct raster_list list = {0};
    struct buffer stored = {0};
    struct error error;
    struct raster *raster = rasters_add(&list, &error);
    struct reader choices = reader_at(input, input.size - 8);
    struct picture_options options = picture_defaults(NULL);
    for (size_t i = 0; picture_setting_at(i); i++)
        picture_set(&options, picture_setting_at(i),
                    read_u8(&choices) % (picture_setting_at(i)->max + 1), &error);
    options.max_width = 12;
    options.max_height = 12;
    if (raster && read(input, raster, &error) && raster_dots(raster) < SMALL)
        picture_store(&list, KIND_PICTURE, model_at((int)(input.size % (size_t)model_count())),
                      &options, &stored, &error);
    rasters_free(&list);
    buffer_free(&stored);
}

void fuzz_bmp(struct span input)
{
    fuzz_raster(input, bmp_read);
}

void fuzz_tga(struct span input)
{
    fuzz_raster(input, tga_read);
}
