#include "lib/flash/session.h"

#include "lib/device/stored.h"

enum {
    POLL_PAUSE = 10 * MILLISECOND,
    FRAGMENT_PATIENCE = 200 * MILLISECOND, /* then an unfinished reply counts as data */
    COPY_PATIENCE = 30 * SECOND,
};

/* Passes on the whole replies, and counts `expected` down by those that answer a command. */
static bool pass_on(struct link *link, bool flush, int *expected, const struct reply_sink *sink,
                    struct error *error)
{
    struct reply reply;
    bool ok = true;
    while (ok && reply_next(link->options.model, buffer_span(&link->received), flush, &reply)) {
        *expected -= reply.type->kind != REPLY_EVENT;
        ok = sink->take(sink->context, &reply, error);
        buffer_drop_front(&link->received, reply.size);
    }
    return ok;
}

bool session_collect(struct link *link, int expected, uint64_t patience,
                     const struct reply_sink *sink, struct error *error)
{
    const bool counting = expected > 0;
    uint64_t start = link_now(link);
    uint64_t last_came = start;
    int ignored = 0;
    if (!pass_on(link, false, &ignored, sink, error))
        return false;
    for (bool done = false; !done;) {
        const size_t before = link->received.size;
        const int awaited = expected;
        if (!link_may_go_on(link, error) || !link_poll(link, error))
            return false;
        const uint64_t now = link_now(link);
        const bool came = link->received.size > before;
        last_came = came ? now : last_came;
        const bool stale = now - last_came > FRAGMENT_PATIENCE &&
                           !span_starts(buffer_span(&link->received), "\033UL");
        if (!pass_on(link, stale, &expected, sink, error))
            return false;
        /* Only progress towards an answer buys more time: events alone could go on for ever. */
        if (counting && came && (expected < awaited || link->received.size > 0) &&
            link->received.size < (1 << 20))
            start = now;
        done = (now - start >= patience || (counting && expected <= 0)) &&
               (!came || now - start > patience + SECOND);
        if (!came && !done)
            link_sleep(link, POLL_PAUSE);
    }
    return pass_on(link, true, &ignored, sink, error);
}

struct copy_catcher {
    const struct model *model;
    const struct reply_sink *others;
    struct raster *screen;
};

static bool catch_copy(void *context, const struct reply *reply, struct error *error)
{
    const struct copy_catcher *catcher = context;
    if (reply->type->kind != REPLY_HARD_COPY)
        return !catcher->others || catcher->others->take(catcher->others->context, reply, error);
    struct frame_set set = {0};
    raster_free(catcher->screen);
    const bool ok = stored_read(catcher->model, KIND_PICTURE, reply->data, &set, error) &&
                    raster_from_frame(catcher->screen, &set, &set.frames[0], error);
    frames_free(&set);
    return ok || fail_in(error, "the hard copy");
}

bool session_hard_copy(struct link *link, const struct identity *identity,
                       const struct reply_sink *sink, struct raster *screen, struct error *error)
{
    const struct model *model = identity->model;
    struct copy_catcher catcher = {model, sink, screen};
    const bool turned = identity->has_checksum && identity->width == (uint32_t)model->height;
    const bool packed = firmware_has(model, identity->firmware, "UR");
    struct buffer request = {0};
    buffer_print(&request, "%s#UH0,0,%d,%d,", packed ? "#UR" : "",
                 (turned ? model->height : model->width) - 1,
                 (turned ? model->width : model->height) - 1);
    bool ok = link_send(link, buffer_span(&request), error);
    buffer_free(&request);
    for (const uint64_t deadline = link_now(link) + COPY_PATIENCE;
         ok && !screen->pixels && link_now(link) < deadline;)
        ok = session_collect(link, 1, (uint64_t)2 * SECOND,
                             &(struct reply_sink){catch_copy, &catcher}, error);
    return ok && (screen->pixels || fail_as(error, FAILURE_LINK, "the display sent no hard copy"));
}
