/* What a display sends to its host. */
#include "formats/base/numbers.h"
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

static void converse(struct span bytes, bool raw)
{
    static const struct transport_methods methods = {script_write, script_read,  NULL, NULL,
                                                     script_now,   script_sleep, NULL};
    struct script script = {{.methods = &methods}, reader_at(bytes, 0), 0};
    struct link link;
    struct identity identity;
    struct raster screen = {0};
    struct error error;
    if (link_open(&link, &script.base, &(struct link_options){.address = NO_ADDRESS, .raw = raw},
                  &error) &&
        identify(&link, &identity, &error) && identity.model) {
        const struct session session = session_on(&link, (struct reply_sink){describe_reply, NULL});
        hard_copy_screen(&session, &identity, &screen, &error);
    }
    link_close(&link);
    raster_free(&screen);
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
    converse(bytes, false);
    converse(bytes, true);
}
