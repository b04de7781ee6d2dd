#include "lib/flash/plan.h"

#include "formats/base/numbers.h"

#include <stdlib.h>

enum {
    SHORTEST_GAP = 32, /* fewer equal bytes cost less to send than a new record does */
    /* Whole blocks are cheap if they are few, a small share of the image, or hardly padded. */
    CHEAP_BLOCKS = 12,
    CHEAP_SHARE = 128,
    CHEAP_PADDING = 8,
};

static bool add_piece(struct plan *plan, struct piece piece, struct error *error)
{
    struct piece *pieces = array_grow(plan->pieces, plan->count, sizeof *pieces);
    if (!pieces)
        return fail_memory(error);
    plan->pieces = pieces;
    pieces[plan->count++] = piece;
    plan->bytes += piece.size;
    return true;
}

/* Pieces start and end at multiples of `unit`, or where the record does. */
static bool add_differences(struct plan *plan, const struct upload_record *record, struct span old,
                            size_t unit, struct error *error)
{
    struct piece piece = {record, 0, 0};
    for (size_t i = 0; i < record->data.size; i++) {
        if (i < old.size && old.data[i] == record->data.data[i])
            continue;
        const size_t into_unit = (record->address + i) % unit;
        const size_t start = i - min_size(i, into_unit);
        if (piece.size > 0 && start >= piece.offset + piece.size + SHORTEST_GAP) {
            if (!add_piece(plan, piece, error))
                return false;
            piece.size = 0;
        }
        piece.offset = piece.size ? piece.offset : start;
        piece.size = min_size(i + unit - into_unit, record->data.size) - piece.offset;
    }
    return piece.size == 0 || add_piece(plan, piece, error);
}

size_t plan_block_size(const struct upload_record *record)
{
    return record->area == 'E' ? UPLOAD_EEP_BLOCK : UPLOAD_DF_BLOCK;
}

bool plan_make(const struct upload *upload, const struct upload *old, enum grain grain,
               struct plan *plan, struct error *error)
{
    bool ok = true;
    *plan = (struct plan){0};
    for (size_t i = 0; ok && i < upload->record_count; i++) {
        const struct upload_record *record = &upload->records[i];
        if (grain == GRAIN_ALL)
            ok = add_piece(plan, (struct piece){record, 0, record->data.size}, error);
        else
            ok = add_differences(plan, record, upload_bytes_at(old, record->address),
                                 grain == GRAIN_BLOCKS ? plan_block_size(record) : 1, error);
    }
    return ok;
}

static size_t planned_bytes(const struct upload *upload, const struct upload *old, enum grain grain)
{
    struct plan plan;
    struct error ignored;
    const size_t bytes = plan_make(upload, old, grain, &plan, &ignored) ? plan.bytes : 0;
    plan_free(&plan);
    return bytes;
}

enum grain plan_choose_grain(const struct upload *upload, const struct upload *old)
{
    const size_t blocks = planned_bytes(upload, old, GRAIN_BLOCKS);
    const bool is_cheap =
        blocks <= CHEAP_BLOCKS * plan_block_size(upload->records) ||
        blocks <= image_size(&upload->image) / CHEAP_SHARE ||
        blocks - planned_bytes(upload, old, GRAIN_BYTES) <= blocks / CHEAP_PADDING;
    return is_cheap ? GRAIN_BLOCKS : GRAIN_BYTES;
}

void plan_free(struct plan *plan)
{
    free(plan->pieces);
    *plan = (struct plan){0};
}
