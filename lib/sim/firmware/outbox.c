#include "lib/sim/firmware/outbox.h"

#include "formats/base/numbers.h"
#include "lib/device/reply.h"
#include "lib/sim/firmware/notices.h"
#include "lib/sim/firmware/traits.h"

enum {
    MOST_REPLY_BYTES = 1 << 20
};

static void trace_replies(struct firmware *firmware, struct span bytes)
{
    struct charset charset;
    struct reply reply;
    charset_load_display(&charset);
    for (; reply_next(firmware->model, bytes, true, &reply); bytes = span_from(bytes, reply.size)) {
        struct buffer text = {0};
        reply_describe(&reply, &charset, false, &text);
        trace(firmware, "reply: %s", buffer_text(&text));
        buffer_free(&text);
    }
}

void outbox_stream(struct firmware *firmware, struct span bytes)
{
    struct outbox *outbox = firmware->outbox;
    struct buffer *target = outbox->line ? outbox->line : &outbox->waiting;
    if (is_tracing(firmware))
        trace_replies(firmware, bytes);
    if (firmware->notices->overheard.size + bytes.size <= MOST_REPLY_BYTES)
        buffer_append(&firmware->notices->overheard, bytes);
    if (target->size + bytes.size > MOST_REPLY_BYTES)
        complain(firmware, "the send buffer is full, and replies were lost");
    else
        buffer_append(target, bytes);
}

void outbox_send(struct firmware *firmware, struct span bytes)
{
    const struct sim_unknowns *unknowns = &firmware->traits->unknowns;
    const struct outbox *outbox = firmware->outbox;
    const size_t size = (size_t)unknowns->send_buffer;
    const size_t room = size - min_size(size, outbox->waiting.size);
    const bool drops = size > 0 && !unknowns->send_waits && !outbox->line && bytes.size > room;
    if (drops)
        complain(firmware, "the send buffer is full, and replies were lost");
    outbox_stream(firmware, drops ? span_part(bytes, 0, room) : bytes);
}

void outbox_reply(struct firmware *firmware, char letter, struct span data)
{
    const uint8_t head[] = {ESCAPE, (uint8_t)letter, (uint8_t)data.size};
    struct buffer reply = {0};
    buffer_add(&reply, head, sizeof head);
    buffer_append(&reply, data);
    outbox_send(firmware, buffer_span(&reply));
    buffer_free(&reply);
}

bool outbox_is_overfull(const struct firmware *firmware)
{
    const size_t size = (size_t)firmware->traits->unknowns.send_buffer;
    return size > 0 && firmware->outbox->waiting.size > size;
}

void run_send_bytes(struct firmware *firmware, const struct call *call)
{
    outbox_send(firmware, call->tail);
}
