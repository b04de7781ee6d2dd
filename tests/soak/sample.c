#include "tests/soak/sample.h"

#include "formats/base/numbers.h"
#include "lib/device/stored.h"

#include <stdlib.h>

enum {
    MARK_MACRO = 100,
    CHATTER_MACRO = 101,
};

static struct buffer *add(struct object_table *table, enum object_kind kind, int number)
{
    return &objects_add(table, (struct object_id){kind, number, 0})->bytes;
}

static void add_macros(const struct model *model, struct sample sample, struct object_table *table)
{
    struct buffer *start = add(table, KIND_SYSTEM, SYSTEM_POWER_ON);
    buffer_print(start, "\033X%c\033MG%c%c", sample.pause, MARK_MACRO, 50);
    if (sample.chatter > 0) {
        buffer_print(start, "\033MD\001\002%c%c\001", CHATTER_MACRO, CHATTER_MACRO);
        struct buffer *chatter =
            add(table, model->color ? KIND_PROCESS : KIND_MACRO, CHATTER_MACRO);
        buffer_print(chatter, "\033SB%c", sample.chatter);
        buffer_fill(chatter, 'c', (size_t)sample.chatter);
    }
    buffer_print(add(table, KIND_MACRO, MARK_MACRO), "\033YH%c", SAMPLE_BRIGHTNESS);
    for (int i = 0; i < 20; i++)
        buffer_print(add(table, KIND_MACRO, i), "\033ZT%s",
                     i == 3 && sample.text ? sample.text : "text");
}

void sample_make(const struct model *model, struct sample sample, struct upload *upload)
{
    const struct layout layout = layout_default();
    const struct span name = span_of_text("test");
    struct object_table table = {0};
    struct image image = {0};
    struct buffer file = {0};
    struct error error;
    struct buffer *picture = add(&table, KIND_PICTURE, 1);
    for (size_t i = 0; i < sample.size; i++)
        buffer_u8(picture, random_below(&sample.seed, 256));
    add_macros(model, sample, &table);
    if (!stored_pack(model, &layout, &table, name, &image, &error) ||
        !stored_write_upload(model, name, &image, &file, &error) ||
        !upload_parse(&file, upload, &error))
        abort();
    objects_free(&table);
    image_free(&image);
}

bool sample_is_in(const struct sim *sim, const struct upload *upload)
{
    const struct image *image = &upload->image;
    const struct span memory = sim_memory(sim);
    return span_equal(span_part(memory, upload->origin, image->system.size),
                      buffer_span(&image->system)) &&
           span_equal(span_part(memory, IMAGE_DATA_START, image->data.size),
                      buffer_span(&image->data));
}
