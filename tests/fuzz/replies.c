/* What a display sends to its host. */
#include "formats/base/numbers.h"
#include "lib/device/packet.h"
#include "lib/flash/hard_copy.h"
#include "tests/fuzz/support.h"
#include "tests/fuzz/targets.h"

#include <string.h>

/* A display that says whatever the input holds. */
struct script {
    struct transport base;
    struct reader reader;
    uint64_t now;
};

static enum write_result script_write(struct transport *transport, struct span bytes,
                                      struct error *error)
{
    (void)bytes;
    error_set(error, FAILURE_LINK, "ended");
    return reader_left(&((struct script *)transport)->reader) > 0 ? WRITE_SENT : WRITE_BROKEN;
}

static bool script_read(struct transport *transport, uint8_t *bytes, size_t *count,
                        uint64_t timeout, struct error *error)
{
    struct script *script = (struct script *)transport;
    (void)error;
    const struct span part =
        read_span(&script->reader, timeout ? min_size(*count, reader_left(&script->reader)) : 0);
    if (part.size > 0)
        memcpy(bytes, part.data, part.size);
    *count = part.size;
    script->now += part.size ? 100 : timeout;
    return true;
}

static uint64_t script_now(struct transport *transport)
{
    return ((struct script *)transport)->now;
}

static void script_sleep(struct transport *transport, uint64_t time)
{
    ((struct script *)transport)->now += time;
}

static bool describe_reply(void *context, const struct reply *reply, struct error *error)
{
    static const struct charset charset = {{0}};
    struct buffer text = {0};
    (void)context;
    (void)error;
    reply_describe(reply, &charset, reply->size % 2, &text);
    buffer_free(&text);
    return true;
}

static void converse(struct transport *transport, const struct link_options *options)
{
    struct link link;
    struct identity identity;
    struct raster screen = {0};
    struct error error;
    if (link_open(&link, transport, options, &error) && identify(&link, &identity, &error) &&
        identity.model) {
        struct session session = session_on(&link, (struct reply_sink){describe_reply, NULL});
        if (hard_copy_screen(&session, &identity, &screen, &error) &&
            session_send(&session, identity.model, span_of_text("#BS1,#MN1,"), &error))
            session_finish(&session, &error);
    }
    link_close(&link);
    raster_free(&screen);
}

static void play_script(struct span bytes, bool raw)
{
    static const struct transport_methods methods = {script_write, script_read,  NULL, NULL,
                                                     script_now,   script_sleep, NULL};
    struct script script = {{.methods = &methods}, reader_at(bytes, 0), 0};
    converse(&script.base, &(struct link_options){.address = NO_ADDRESS, .raw = raw});
}

void fuzz_replies(struct span input)
{
    struct reader reader = reader_at(input, 0);
    struct reply reply;
    struct error error;
    const struct model *model = pick_model(&reader);
    const struct span bytes = rest_of(&reader);
    for (struct span rest = bytes; reply_next(model, rest, true, &reply);
         rest = span_from(rest, reply.size))
        describe_reply(NULL, &reply, &error);
    play_script(bytes, false);
    play_script(bytes, true);
}

/* A display that answers each packet in turn: soundly, unless the input has a fault for it. */
struct responder {
    struct script script; /* reads `answer` */
    struct buffer answer;
    struct reader faults;
    struct reader replies; /* each is a length and bytes, for the send buffer */
    bool asked;
    int packets;
};

enum fault {
    FAULT_NONE,
    FAULT_NAK,
    FAULT_SILENCE,
    FAULT_ECHO,
    FAULT_STRAY,
    FAULT_GARBLE,
    FAULT_CUT,
    FAULT_REFUSE,
    FAULT_COUNT,
};

enum {
    MOST_PACKETS = 200
};

static void add_packet(struct buffer *out, uint8_t start, struct span data)
{
    const struct packet packet = packet_make(start, data);
    buffer_append(out, packet_span(&packet));
}

static struct span read_counted(struct reader *reader)
{
    const size_t size = read_u8(reader);
    return read_span(reader, min_size(size, reader_left(reader)));
}

static void answer_soundly(struct responder *responder, struct span request)
{
    struct buffer *answer = &responder->answer;
    const bool is_control = number_at(request, 0, 1) == PACKET_CONTROL;
    const uint32_t letter = is_control ? number_at(request, 2, 1) : 0;
    responder->asked |= !is_control;
    buffer_u8(answer, PACKET_ACK);
    if (letter == 'S' || letter == 'R')
        add_packet(answer, PACKET_DATA,
                   responder->asked ? read_counted(&responder->replies) : span_of_text(""));
    if (letter == 'I')
        add_packet(answer, PACKET_CONTROL, (struct span){(const uint8_t *)"\0\xFF", 2});
    if (letter == 'P')
        add_packet(answer, PACKET_CONTROL, span_of_text("\x40\x40\xC8"));
}

static enum write_result respond(struct transport *transport, struct span bytes,
                                 struct error *error)
{
    struct responder *responder = (struct responder *)transport;
    struct buffer *answer = &responder->answer;
    const enum fault fault = read_u8(&responder->faults) % FAULT_COUNT;
    if (++responder->packets > MOST_PACKETS) {
        error_set(error, FAILURE_LINK, "ended");
        return WRITE_BROKEN;
    }
    if (fault == FAULT_REFUSE && transport->is_bus)
        return WRITE_REFUSED;
    buffer_drop_front(answer, responder->script.reader.position);
    if (fault == FAULT_ECHO)
        buffer_append(answer, bytes);
    if (fault == FAULT_STRAY)
        buffer_append(answer, read_counted(&responder->faults));
    if (fault == FAULT_NAK)
        buffer_u8(answer, PACKET_NAK);
    else if (fault != FAULT_SILENCE)
        answer_soundly(responder, bytes);
    if (fault == FAULT_GARBLE)
        answer->data[read_u8(&responder->faults) % answer->size] ^= 0x10;
    if (fault == FAULT_CUT)
        buffer_truncate(answer, answer->size - 1);
    responder->script.reader = reader_at(buffer_span(answer), 0);
    return WRITE_SENT;
}

static bool take_any_rate(struct transport *transport, int baud, struct error *error)
{
    (void)transport;
    (void)error;
    REQUIRE(baud > 0);
    return true;
}

/* Options, a counted list of faults, and replies, which get the packets' checksums. */
void fuzz_link(struct span input)
{
    static const struct transport_methods methods = {respond,    script_read,  take_any_rate, NULL,
                                                     script_now, script_sleep, NULL};
    struct reader reader = reader_at(input, 0);
    const int choices = read_u8(&reader);
    const struct link_options options = {.baud = choices & 1 ? 115200 : 0,
                                         .address = choices & 2 ? choices >> 4 : NO_ADDRESS,
                                         .will_write = choices & 4};
    struct responder responder = {.script.base = {&methods, .is_bus = choices & 8},
                                  .faults = reader_at(read_counted(&reader), 0)};
    responder.replies = reader;
    converse(&responder.script.base, &options);
    buffer_free(&responder.answer);
}
