#include "lib/sim/firmware/store.h"

#include "formats/object/g16.h"
#include "lib/device/stored.h"
#include "lib/sim/firmware/notices.h"
#include "lib/sim/firmware/traits.h"
#include "lib/stock/stock.h"

#include <stdlib.h>
#include <string.h>

enum {
    MOST_DECODED = 64,
    MOST_DECODED_DOTS = 32000000,
};

struct decoded {
    const uint8_t *start;
    enum object_kind kind;
    struct frame_set *set; /* NULL if it is damaged */
};

void store_forget(struct store *store)
{
    for (size_t i = 0; i < store->decoded_count; i++) {
        if (store->decoded[i].set)
            frames_free(store->decoded[i].set);
        free(store->decoded[i].set);
    }
    free(store->decoded);
    store->decoded = NULL;
    store->decoded_count = 0;
    store->decoded_dots = 0;
}

void store_trim(struct store *store)
{
    if (store->decoded_count > MOST_DECODED || store->decoded_dots > MOST_DECODED_DOTS)
        store_forget(store);
}

void store_reset(struct store *store)
{
    store->page = 0;
    store->saved_page = 0;
}

struct image_check store_check(const struct firmware *firmware)
{
    const struct span memory = buffer_span(firmware->store->memory);
    if (firmware->model->format == FORMAT_EEP)
        return eep_check(memory);
    return df_check(span_part(memory, 0, IMAGE_DATA_START), span_from(memory, IMAGE_DATA_START));
}

struct span store_project_name(const struct firmware *firmware)
{
    const struct eep_place place = firmware->model->format == FORMAT_EEP
                                       ? firmware->traits->parts.places[PART_NAME]
                                       : (struct eep_place){DF_NAME_OFFSET, IMAGE_NAME_SIZE};
    struct span name = span_part(buffer_span(firmware->store->memory), place.offset,
                                 store_check(firmware).length ? place.count : 0);
    name.size = strnlen((const char *)name.data, name.size);
    return name;
}

struct span store_find(const struct firmware *firmware, enum object_kind kind, int number)
{
    const struct traits *traits = firmware->traits;
    const struct span memory = buffer_span(firmware->store->memory);
    const struct object_id id = {kind, number, 0};
    if (firmware->model->format == FORMAT_EEP)
        return eep_find(&traits->parts, memory, id);
    const struct span paged =
        df_find(&traits->slots, memory, (struct object_id){kind, number, firmware->store->page});
    return paged.size > 0 ? paged : df_find(&traits->slots, memory, id);
}

static struct frame_set *decode(struct firmware *firmware, enum object_kind kind, int number,
                                struct span bytes)
{
    struct frame_set *set = calloc(1, sizeof *set);
    struct error error;
    if (!set)
        return NULL;
    const bool ok = stored_read(firmware->model, kind, bytes, set, &error);
    firmware->store->work += set->total_dots;
    firmware->store->decoded_dots += set->total_dots;
    if (ok)
        return set;
    complain(firmware, "%s %d cannot be drawn: %.150s", kind_name(kind), number, error.text);
    frames_free(set);
    free(set);
    return NULL;
}

const struct frame_set *store_frames(struct firmware *firmware, enum object_kind kind, int number)
{
    struct store *store = firmware->store;
    const struct span bytes = store_find(firmware, kind, number);
    if (bytes.size == 0) {
        complain(firmware, "%s %d is not in the display's memory", kind_name(kind), number);
        return NULL;
    }
    for (size_t i = 0; i < store->decoded_count; i++)
        if (store->decoded[i].start == bytes.data && store->decoded[i].kind == kind)
            return store->decoded[i].set;
    struct decoded *decoded = array_grow(store->decoded, store->decoded_count, sizeof *decoded);
    if (!decoded)
        return NULL;
    store->decoded = decoded;
    decoded[store->decoded_count] =
        (struct decoded){bytes.data, kind, decode(firmware, kind, number, bytes)};
    return decoded[store->decoded_count++].set;
}

const struct frame_set *store_built_in_font(struct firmware *firmware, int height)
{
    const char *name = height > 8 ? "terminal8x16.G16" : "terminal8x8.G16";
    struct frame_set *font = &firmware->store->built_in_fonts[height > 8];
    struct error error;
    if (font->count == 0 && !g16_read(stock_find(firmware->model, name)->bytes, font, &error)) {
        complain(firmware, "the terminal's font cannot be drawn: %.150s", error.text);
        frames_free(font);
    }
    return font;
}

void run_page(struct firmware *firmware, const struct call *call)
{
    const int page = call_value(call, "page");
    if (page < PAGE_COUNT)
        firmware->store->page = page;
}

void run_page_save(struct firmware *firmware, const struct call *call)
{
    (void)call;
    firmware->store->saved_page = firmware->store->page;
}

void run_page_restore(struct firmware *firmware, const struct call *call)
{
    (void)call;
    firmware->store->page = firmware->store->saved_page;
}
