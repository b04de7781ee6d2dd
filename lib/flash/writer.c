#include "lib/flash/writer.h"

#include "formats/base/numbers.h"

enum {
    PROGRESS_SIZE = 5, /* the command that moves the display's bar */
    MOST_FAILURES = 60,
    SUCCESSES_TO_GROW = 16,
    ASCII_NULS = 16,       /* enough to end any command of the prologue */
    UNSTORED_BYTES = 2048, /* more than a display is likely to have acknowledged and not stored */
};

/* A display that comes up selected just after the guard would hear the whole record. So while one
 * may, the record's header is cut in two by a second guard. */
static size_t first_packet_size(const struct link *link, struct span bytes)
{
    const size_t header = span_find(span_part(bytes, 0, link->packet_limit), UPLOAD_RECORD);
    return header != SIZE_MAX && link_may_be_joined(link) ? header + 1 : link->packet_limit;
}

/* Packets carry no number, so after an uncertain one nobody knows where the display stands.
 * `missing` becomes the most that it can lack of these bytes, if it has begun on them. */
static enum delivery send_packets(struct writer *writer, struct span bytes, size_t *missing,
                                  struct error *error)
{
    struct link *link = writer->link;
    const size_t first_size = first_packet_size(link, bytes);
    const size_t last_guarded = first_size < link->packet_limit ? first_size : 0;
    for (size_t offset = 0; offset < bytes.size;) {
        const struct span packet =
            span_part(bytes, offset, offset ? link->packet_limit : first_size);
        const enum delivery delivery =
            (offset <= last_guarded ? link_send_guarded : link_send_packet)(link, packet, error);
        writer->sent += packet.size;
        if (delivery != DELIVERED) {
            const size_t least_taken = offset == 0 && delivery == UNCERTAIN ? packet.size : offset;
            *missing = least_taken > 0 ? bytes.size - least_taken : 0;
            return delivery;
        }
        offset += packet.size;
    }
    return DELIVERED;
}

/* Leaves the display outside the unit in any case, unless the link fails. */
static enum delivery send_unit(struct writer *writer, struct span bytes, bool is_ascii,
                               struct error *error)
{
    struct link *link = writer->link;
    size_t nuls = 0;
    if (!link_may_go_on(link, error))
        return UNDELIVERABLE;
    link_finish_first(link, true);
    enum delivery delivery = send_packets(writer, bytes, &nuls, error);
    nuls = is_ascii && nuls > 0 ? ASCII_NULS : nuls;
    if (delivery != UNDELIVERABLE && !link_send_nuls(link, nuls, error))
        delivery = UNDELIVERABLE;
    link_finish_first(link, false);
    buffer_truncate(&link->received, 0);
    writer->sent += nuls;
    writer->failures = delivery == DELIVERED ? 0 : writer->failures + 1;
    writer->successes = delivery == DELIVERED ? writer->successes + 1 : 0;
    if (delivery == UNDELIVERABLE || writer->failures < MOST_FAILURES)
        return delivery;
    error_set(error, FAILURE_LINK,
              "too many packets are lost; check the cable, or try a lower rate");
    return UNDELIVERABLE;
}

/* Halves the records after repeated failures, and lets them grow again. A write may erase the rest
 * of its page, so they stay whole blocks of the smallest size that the maker uses. */
static void adapt(struct writer *writer, size_t size, size_t block)
{
    if (writer->failures > 1)
        writer->record_limit = size / 2 > block ? size / 2 / block * block : block;
    if (writer->successes >= SUCCESSES_TO_GROW && writer->record_limit < SIZE_MAX / 2) {
        writer->record_limit *= 2;
        writer->successes = 0;
    }
}

/* A whole record comes out exactly as the file has it. */
static enum delivery send_record(struct writer *writer, const struct upload_record *record,
                                 size_t offset, size_t size, struct error *error)
{
    struct buffer bytes = {0};
    buffer_append(&bytes, span_part(record->bytes, 0, offset == 0 ? PROGRESS_SIZE : 0));
    upload_add_record(&bytes, record->area, record->address + offset,
                      span_part(record->data, offset, size));
    const enum delivery delivery = buffer_check(&bytes, error)
                                       ? send_unit(writer, buffer_span(&bytes), false, error)
                                       : UNDELIVERABLE;
    buffer_free(&bytes);
    adapt(writer, size, plan_block_size(record));
    return delivery;
}

static void show_progress(const struct writer *writer, size_t done, size_t total, uint64_t start)
{
    if (writer->progress)
        writer->progress(writer->context,
                         &(struct flash_progress){done, total, link_now(writer->link) - start});
}

/* How far a plan has been sent. */
struct position {
    size_t piece;
    size_t offset;   /* in that piece */
    size_t before;   /* the bytes of the pieces before it */
    size_t repeated; /* the pieces before this one are not gone back to again */
};

/* A silence may have been a restart, which loses what was acknowledged but not yet stored. */
static void go_back(const struct plan *plan, struct position *at)
{
    const size_t reached = at->piece;
    const size_t before = at->before;
    while (at->piece > at->repeated && before - at->before < UNSTORED_BYTES) {
        at->before -= plan->pieces[--at->piece].size;
        at->offset = 0;
    }
    at->repeated = reached > at->repeated ? reached : at->repeated;
}

static bool send_pieces(struct writer *writer, const struct plan *plan, struct error *error)
{
    const uint64_t start = link_now(writer->link);
    for (struct position at = {0}; at.piece < plan->count;) {
        const struct piece *piece = &plan->pieces[at.piece];
        const size_t size = min_size(piece->size - at.offset, writer->record_limit);
        if (!link_may_go_on(writer->link, error))
            return false;
        writer->started = true;
        const enum delivery delivery =
            send_record(writer, piece->record, piece->offset + at.offset, size, error);
        if (delivery == UNDELIVERABLE)
            return false;
        if (delivery != DELIVERED && writer->unchecked)
            go_back(plan, &at);
        if (delivery != DELIVERED)
            continue;
        at.offset += size;
        if (at.piece >= at.repeated)
            show_progress(writer, at.before + at.offset, plan->bytes, start);
        if (at.offset == piece->size)
            at = (struct position){at.piece + 1, 0, at.before + piece->size, at.repeated};
    }
    return true;
}

static bool send_until_sure(struct writer *writer, struct span bytes, struct error *error)
{
    enum delivery delivery = UNCERTAIN;
    while (delivery != DELIVERED && delivery != UNDELIVERABLE)
        delivery = send_unit(writer, bytes, true, error);
    return delivery == DELIVERED;
}

/* If the last acknowledgement is lost, the display restarts twice, which does no harm. */
bool writer_run(struct writer *writer, const struct upload *upload, const struct plan *plan,
                struct error *error)
{
    writer->record_limit = writer->record_limit ? writer->record_limit : SIZE_MAX;
    return send_until_sure(writer, upload->prologue, error) && send_pieces(writer, plan, error) &&
           send_until_sure(writer, upload->ending, error);
}

bool writer_stream(struct writer *writer, struct span bytes, struct error *error)
{
    struct link *link = writer->link;
    const uint64_t start = link_now(link);
    while (writer->sent < bytes.size) {
        const struct span packet = span_part(bytes, writer->sent, link->packet_limit);
        if (!link_may_go_on(link, error))
            return false;
        writer->started = true;
        const enum delivery delivery = link_send_guarded(link, packet, error);
        if (delivery != DELIVERED)
            return delivery != UNDELIVERABLE &&
                   fail_as(error, FAILURE_LINK,
                           "the display fell silent at byte %zu, and without knowing the file's "
                           "records that cannot be mended; check the cable",
                           writer->sent);
        buffer_truncate(&link->received, 0);
        writer->sent += packet.size;
        show_progress(writer, writer->sent, bytes.size, start);
    }
    return true;
}
