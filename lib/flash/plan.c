#include "lib/flash/plan.h"

#include <stdlib.h>

/* Fewer equal bytes than this cost less to send than a new record does. */
enum {
    SHORTEST_GAP = 32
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

static bool add_differences(struct plan *plan, const struct upload_record *record, struct span old,
                            struct error *error)
{
    struct piece piece = {record, 0, 0};
    for (size_t i = 0; i < record->data.size; i++) {
        if (i < old.size && old.data[i] == record->data.data[i])
            continue;
        if (piece.size > 0 && i - (piece.offset + piece.size) >= SHORTEST_GAP) {
            if (!add_piece(plan, piece, error))
                return false;
            piece.size = 0;
        }
        piece.offset = piece.size ? piece.offset : i;
        piece.size = i + 1 - piece.offset;
    }
    return piece.size == 0 || add_piece(plan, piece, error);
}

bool plan_make(const struct upload *upload, const struct upload *old, struct plan *plan,
               struct error *error)
{
    *plan = (struct plan){0};
    for (size_t i = 0; i < upload->record_count; i++) {
        const struct upload_record *record = &upload->records[i];
        if (!(old ? add_differences(plan, record, upload_bytes_at(old, record->address), error)
                  : add_piece(plan, (struct piece){record, 0, record->data.size}, error)))
            return false;
    }
    return true;
}

void plan_free(struct plan *plan)
{
    free(plan->pieces);
    *plan = (struct plan){0};
}
