#include "lib/flash/hard_copy.h"

#include "lib/device/stored.h"

struct catcher {
    const struct model *model;
    const struct reply_sink *others;
    struct raster *screen;
};

static bool catch_copy(void *context, const struct reply *reply, struct error *error)
{
    const struct catcher *catcher = context;
    const struct reply_sink *others = catcher->others;
    if (reply->type->kind != REPLY_HARD_COPY)
        return !others->take || others->take(others->context, reply, error);
    struct frame_set set = {0};
    raster_free(catcher->screen);
    const bool ok = stored_read(catcher->model, KIND_PICTURE, reply->data, &set, error) &&
                    raster_from_frame(catcher->screen, &set, &set.frames[0], error);
    frames_free(&set);
    return ok || fail_in(error, "the hard copy");
}

bool hard_copy_area(const struct session *session, const struct identity *identity, int width,
                    int height, struct raster *screen, struct error *error)
{
    const struct model *model = identity->model;
    struct catcher catcher = {model, &session->receiver.sink, screen};
    struct session copying =
        session_on(session->receiver.link, (struct reply_sink){catch_copy, &catcher});
    struct buffer request = {0};
    copying.busy_until = session->busy_until;
    buffer_print(&request, "%s#UH0,0,%d,%d,",
                 firmware_has(model, identity->firmware, "UR") ? "#UR" : "", width - 1, height - 1);
    const bool ok = session_send(&copying, model, buffer_span(&request), error);
    buffer_free(&request);
    return ok && (screen->pixels || fail_as(error, FAILURE_LINK, "the display sent no hard copy"));
}

bool hard_copy_screen(const struct session *session, const struct identity *identity,
                      struct raster *screen, struct error *error)
{
    const struct model *model = identity->model;
    const bool turned = identity_is_turned(identity);
    return hard_copy_area(session, identity, turned ? model->height : model->width,
                          turned ? model->width : model->height, screen, error);
}
