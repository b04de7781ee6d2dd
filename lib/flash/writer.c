#include "lib/flash/writer.h"

#include "formats/numbers.h"

enum {
    PROGRESS_SIZE = 5, /* the command that moves the display's bar */
    HEADERS_SIZE = PROGRESS_SIZE + 10,
    SMALLEST_RECORD = 16,
    MOST_FAILURES = 24,
    SUCCESSES_TO_GROW = 16,
    ASCII_NULS = 16, /* enough to end any command of the prologue */
};

/* Packets carry no number, so after an uncertain one nobody knows where the display stands. NULs
 * for all that may be missing bring it to the end of the record in either case. */
static enum delivery send_unit(struct writer *writer, struct span bytes, size_t least_nuls,
                               struct error *error)
{
    struct link *link = writer->link;
    for (size_t offset = 0; offset < bytes.size; offset += link->packet_limit) {
        const struct span packet = span_part(bytes, offset, link->packet_limit);
        const enum delivery delivery = link_send_packet(link, packet, error);
        writer->sent += packet.size;
        if (delivery == UNDELIVERABLE)
            return delivery;
        if (delivery == DELIVERED)
            continue;
        const size_t nuls = bytes.size - (offset ? offset : packet.size) + least_nuls;
        writer->sent += nuls;
        writer->successes = 0;
        if (!link_send_nuls(link, nuls, error))
            return UNDELIVERABLE;
        if (++writer->failures < MOST_FAILURES)
            return UNCERTAIN;
        error_set(error, FAILURE_LINK,
                  "too many packets are lost; check the cable, or try a lower rate");
        return UNDELIVERABLE;
    }
    writer->failures = 0;
    writer->successes++;
    return DELIVERED;
}

/* Halves the records after repeated failures, down to one packet, and lets them grow again. */
static void adapt(struct writer *writer, size_t size)
{
    const size_t limit = writer->link->packet_limit;
    const size_t smallest =
        limit > HEADERS_SIZE + SMALLEST_RECORD ? limit - HEADERS_SIZE : SMALLEST_RECORD;
    if (writer->failures > 1)
        writer->record_limit = size / 2 > smallest ? size / 2 : smallest;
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
                                       ? send_unit(writer, buffer_span(&bytes), 1, error)
                                       : UNDELIVERABLE;
    buffer_free(&bytes);
    adapt(writer, size);
    return delivery;
}

static bool send_pieces(struct writer *writer, const struct plan *plan, struct error *error)
{
    const uint64_t start = link_now(writer->link);
    struct flash_progress progress = {0, plan->bytes, 0};
    for (size_t i = 0; i < plan->count; i++) {
        const struct piece *piece = &plan->pieces[i];
        for (size_t done = 0; done < piece->size;) {
            const size_t size = min_size(piece->size - done, writer->record_limit);
            if (!link_may_go_on(writer->link, error))
                return false;
            writer->started = true;
            const enum delivery delivery =
                send_record(writer, piece->record, piece->offset + done, size, error);
            if (delivery == UNDELIVERABLE)
                return false;
            if (delivery == UNCERTAIN)
                continue;
            done += size;
            progress.done += size;
            progress.elapsed = link_now(writer->link) - start;
            if (writer->progress)
                writer->progress(writer->context, &progress);
        }
    }
    return true;
}

static bool send_until_sure(struct writer *writer, struct span bytes, struct error *error)
{
    enum delivery delivery = UNCERTAIN;
    while (delivery == UNCERTAIN)
        delivery = send_unit(writer, bytes, ASCII_NULS, error);
    return delivery == DELIVERED;
}

bool writer_run(struct writer *writer, const struct upload *upload, const struct plan *plan,
                struct error *error)
{
    struct link *link = writer->link;
    writer->record_limit = writer->record_limit ? writer->record_limit : SIZE_MAX;
    if (!link_shorten_timeout(link, error) || !send_until_sure(writer, upload->prologue, error) ||
        !send_pieces(writer, plan, error))
        return false;
    /* If its acknowledgement is lost, the display restarts twice, which does no harm. */
    link_note_restart(link);
    return send_until_sure(writer, upload->ending, error);
}
