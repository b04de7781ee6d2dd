/* Finding the tables of a monochrome image whose layout is not known.
 *
 * Both files hold the same objects in the same order. So a table lies where its entries point at
 * those objects' bytes, or failing that (a font may be a stand-in) at about the same places. */
#include "formats/base/numbers.h"
#include "formats/base/reader.h"
#include "lib/inspect/contents.h"

#include <stdlib.h>
#include <string.h>

struct search {
    const struct contents *known;
    struct span image;    /* the other's, without its checksum */
    size_t directory_end; /* the lowest address that a table found so far lists */
    uint8_t *claimed;     /* for each byte of the image: it belongs to an entry or the name */
};

/* One table's objects in the known file. */
struct listing {
    const struct eep_table *table;
    const struct object *objects[NUMBER_COUNT];
    int count;
};

struct score {
    int equal;       /* entries that point at the object's bytes */
    int plausible;   /* entries that point anywhere behind themselves */
    int alike;       /* those that point at its first two bytes: a signature, a size or a command */
    size_t distance; /* of those from where the known file has the object, counted from the end */
};

static struct listing list_part(const struct contents *known, enum eep_part part)
{
    struct listing listing = {.table = eep_table_of(part)};
    for (size_t i = 0; i < known->objects.count; i++) {
        const struct object *object = &known->objects.objects[i];
        if (object->bytes.size > 0 && eep_part_of(known->model->eep_layout, object->id) == part)
            listing.objects[listing.count++] = object;
    }
    return listing;
}

static size_t entry_at(const struct listing *listing, size_t offset, int index)
{
    return offset + (size_t)(listing->objects[index]->id.number - listing->table->first) *
                        listing->table->entry_size;
}

/* The bytes from the entry's address on, or those of its length; none if it is no entry. */
static struct span pointed_at(const struct search *search, size_t entry, size_t entry_size)
{
    const size_t address = number_at(search->image, entry, 2);
    const struct span rest = span_from(search->image, address);
    const size_t size = entry_size > 2 ? number_at(search->image, entry + 2, 2) : rest.size;
    const bool fits =
        entry + entry_size <= min_size(address, search->directory_end) && size <= rest.size;
    return span_part(rest, 0, fits && !memchr(search->claimed + entry, 1, entry_size) ? size : 0);
}

static struct score score_at(const struct search *search, const struct listing *listing,
                             size_t offset)
{
    const size_t known_end = search->known->upload.image.system.size - 2;
    const size_t entry_size = listing->table->entry_size;
    struct score score = {0};
    for (int i = 0; i < listing->count; i++) {
        const struct object *object = listing->objects[i];
        const struct span bytes = pointed_at(search, entry_at(listing, offset, i), entry_size);
        if (bytes.size == 0)
            continue;
        const long from_end = (long)(search->image.data + search->image.size - bytes.data);
        score.plausible++;
        score.equal += span_equal(entry_size > 2 ? bytes : span_part(bytes, 0, object->bytes.size),
                                  buffer_span(&object->bytes));
        score.alike +=
            span_equal(span_part(bytes, 0, 2), span_part(buffer_span(&object->bytes), 0, 2));
        score.distance += (size_t)labs(from_end - (long)(known_end - object->address));
    }
    return score;
}

static bool is_better(struct score a, struct score b)
{
    if (a.equal != b.equal)
        return a.equal > b.equal;
    if (a.plausible != b.plausible)
        return a.plausible > b.plausible;
    return a.alike != b.alike ? a.alike > b.alike : a.distance < b.distance;
}

static void claim(struct search *search, const struct listing *listing, size_t offset)
{
    for (int i = 0; i < listing->count; i++) {
        const size_t entry = entry_at(listing, offset, i);
        const struct span bytes = pointed_at(search, entry, listing->table->entry_size);
        if (bytes.size == 0)
            continue;
        search->directory_end =
            min_size(search->directory_end, (size_t)(bytes.data - search->image.data));
        memset(search->claimed + entry, 1, listing->table->entry_size);
    }
}

/* Returns the table's offset, or 0. Without `by_bytes`, plausible entries are enough. */
static uint32_t locate_table(struct search *search, enum eep_part part, bool by_bytes)
{
    const struct listing listing = list_part(search->known, part);
    struct score best = {0};
    size_t best_offset = 0;
    for (size_t offset = EEP_DIRECTORY_START; listing.count > 0 && offset < search->directory_end;
         offset++) {
        const struct score score = score_at(search, &listing, offset);
        if ((by_bytes ? score.equal > 0 : score.plausible == listing.count) &&
            is_better(score, best)) {
            best = score;
            best_offset = offset;
        }
    }
    if (best_offset)
        claim(search, &listing, best_offset);
    return (uint32_t)best_offset;
}

/* Claims the first place in the directory that has these bytes and is free. Returns it, or 0. */
static uint32_t claim_bytes(struct search *search, struct span bytes)
{
    for (size_t offset = EEP_DIRECTORY_START;
         bytes.size > 0 && offset + bytes.size <= search->directory_end; offset++) {
        if (!span_equal(span_part(search->image, offset, bytes.size), bytes) ||
            memchr(search->claimed + offset, 1, bytes.size))
            continue;
        memset(search->claimed + offset, 1, bytes.size);
        return (uint32_t)offset;
    }
    return 0;
}

/* The name may be padded with something else than NUL. */
static uint32_t locate_name(struct search *search, struct span name)
{
    struct buffer padded = {0};
    buffer_append(&padded, name);
    buffer_fill(&padded, 0, name.size > 0 ? 1 : IMAGE_NAME_SIZE);
    const uint32_t offset = claim_bytes(search, buffer_span(&padded));
    buffer_free(&padded);
    return offset ? offset : claim_bytes(search, name);
}

static bool locate_all(struct search *search, bool by_bytes, struct layout *found)
{
    bool any = false;
    for (enum eep_part part = 0; part < PART_COUNT; part++) {
        if (!eep_is_table(part))
            continue;
        struct eep_move *move = &found->moves[part];
        if (!move->named)
            move->offset = locate_table(search, part, by_bytes);
        move->named = move->offset > 0;
        any |= move->named;
    }
    return any;
}

bool locate_tables(const struct contents *known, const struct contents *other, struct layout *found)
{
    const struct span system = buffer_span(&other->upload.image.system);
    struct search search = {known, span_part(system, 0, system.size - 2), system.size - 2,
                            calloc(system.size, 1)};
    const struct gaps gaps = contents_gaps(other);
    if (gaps.count > 0)
        search.directory_end = min_size(search.directory_end, gaps_get(&gaps, 0).address);
    *found = layout_default();
    const bool any = search.claimed && other->upload.soundness == SOUND_IMAGE &&
                     locate_all(&search, true, found);
    if (any) {
        locate_all(&search, false, found);
        /* An unusual prologue gives no name. */
        const uint32_t name = locate_name(&search, other->upload.name);
        found->moves[PART_NAME] =
            (struct eep_move){true, name ? name : locate_name(&search, known->upload.name)};
        found->moves[PART_OBJECTS] = (struct eep_move){true, (uint32_t)search.directory_end};
    }
    free(search.claimed);
    return any;
}
