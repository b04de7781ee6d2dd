/* Picture files. */
#include "formats/picture/bmp.h"
#include "formats/picture/exif.h"
#include "formats/picture/png_chunk.h"
#include "formats/picture/png_file.h"
#include "formats/picture/tga.h"
#include "lib/picture/foreign.h"
#include "lib/picture/picture.h"
#include "tests/fuzz/support.h"
#include "tests/fuzz/targets.h"

/* The last bytes of a file also choose the picture options. */
static struct picture_options choose_options(struct span input)
{
    struct error error;
    struct reader choices = reader_at(input, input.size - 8);
    struct picture_options options = picture_defaults(NULL);
    for (size_t i = 0; picture_setting_at(i); i++)
        picture_set(&options, picture_setting_at(i),
                    read_u8(&choices) % (picture_setting_at(i)->max + 1), &error);
    options.max_width = 12;
    options.max_height = 12;
    return options;
}

static void store(struct span input, struct raster_list *list)
{
    const struct picture_options options = choose_options(input);
    struct buffer stored = {0};
    struct error error;
    if (list->count > 0 && list->count * raster_dots(list->rasters) < SMALL)
        picture_store(list, list->count > 1 ? KIND_ANIMATION : KIND_PICTURE,
                      model_at((int)(input.size % (size_t)model_count())), &options, &stored,
                      &error);
    buffer_free(&stored);
}

static void fuzz_raster(struct span input,
                        bool (*read)(struct span, struct raster *, struct error *))
{
    struct raster_list list = {0};
    struct error error;
    struct raster *raster = rasters_add(&list, &error);
    if (raster && read(input, raster, &error))
        store(input, &list);
    rasters_free(&list);
}

void fuzz_bmp(struct span input)
{
    fuzz_raster(input, bmp_read);
}

void fuzz_tga(struct span input)
{
    fuzz_raster(input, tga_read);
}

/* Gives each whole chunk its checksum. */
static void repair_png(struct span input, struct buffer *file)
{
    struct reader reader = reader_at(input, PNG_SIGNATURE_SIZE);
    struct png_chunk chunk;
    buffer_append(file, span_part(input, 0, PNG_SIGNATURE_SIZE));
    while (png_chunk_next(&reader, &chunk))
        png_chunk_write((const char *)chunk.whole.data + 4, chunk.data, file);
}

/* PNG, APNG, GIF, JPEG, their EXIF data, and telling all formats apart. */
void fuzz_pictures(struct span input)
{
    const struct picture_options options = choose_options(input);
    const int orientation = exif_orientation(input);
    struct raster_list list = {0};
    struct buffer file = {0};
    struct error error;
    REQUIRE(orientation >= 1 && orientation <= 8);
    foreign_picture_advice(input);
    if (png_file_detect(input))
        repair_png(input, &file);
    buffer_append(&file, span_from(input, file.size));
    if (picture_read_for(buffer_span(&file), input.size % 5 == 0, &options, &list, &error))
        store(input, &list);
    rasters_free(&list);
    buffer_free(&file);
}
