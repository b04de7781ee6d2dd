/* Pictures in, and hard copies out. */
#include "lib/device/stored.h"
#include "lib/sim/machine.h"

struct rect show_frame(struct sim *sim, const struct style *style, const struct frame_set *set,
                       const struct frame *frame, int x, int y, int first_color)
{
    if (!frame || !frame->dots)
        return (struct rect){x, y, 0, 0};
    const struct stamp stamp = {set, frame, style->metrics.zoom_x, style->metrics.zoom_y,
                                style->mirror};
    const struct ink ink = picture_ink(sim, style, first_color, &stamp);
    const struct rect box = stamp_box(&stamp, x, y, style->turns);
    draw_stamp(&sim->screen, placement_in(box, style->turns), 0, 0, &stamp, &ink);
    return box;
}

static void show_picture(struct sim *sim, const struct call *call, const struct frame_set *set)
{
    if (set)
        show_frame(sim, &sim->firmware.styles[STYLE_IMAGE], set, &set->frames[0], call->values[0],
                   call->values[1], 0);
}

static bool snapshot_to_set(const struct sim *sim, const struct snapshot *snapshot,
                            struct frame_set *set)
{
    struct error error;
    set->bits = sim->model->color ? 16 : 1;
    set->first = 1;
    if (!snapshot->dots ||
        !frames_allocate(set, 0, snapshot->area.width, snapshot->area.height, &error))
        return false;
    for (size_t i = 0; i < set->total_dots; i++)
        set->frames[0].dots[i] =
            sim->model->color ? snapshot->dots[i] : snapshot->dots[i] & PHASE_0;
    return true;
}

static void show_sent_picture(struct sim *sim, const struct call *call, struct frame_set *set)
{
    struct error error;
    if (stored_read(sim->model, KIND_PICTURE, call_picture(sim->model, call), set, &error))
        show_picture(sim, call, set);
    else
        notice(sim, "the picture of #%s cannot be drawn: %.150s", call->command->letters,
               error.text);
    sim->screen.work += set->total_dots;
}

/* The reply is the command that would draw the copy again. */
static void send_hard_copy(struct sim *sim, const struct call *call, struct frame_set *set)
{
    const struct rect area = call_area(sim, call, 0);
    struct snapshot snapshot = {0};
    struct buffer picture = {0};
    struct buffer reply = {0};
    struct error error;
    canvas_save(&sim->screen, area, &snapshot);
    if (snapshot_to_set(sim, &snapshot, set) &&
        stored_write(sim->model, KIND_PICTURE, set,
                     sim->firmware.pack_hard_copy ? RLE_ALWAYS : RLE_NEVER, &picture, &error)) {
        call_add_picture(sim->model, area.x, area.y, buffer_span(&picture), &reply);
        send_stream(sim, buffer_span(&reply));
    }
    sim->firmware.pack_hard_copy = false;
    snapshot_free(&snapshot);
    buffer_free(&picture);
    buffer_free(&reply);
}

static void run_with_set(struct sim *sim, const struct call *call)
{
    struct frame_set set = {0};
    if (call->command->operation == OP_HARD_COPY)
        send_hard_copy(sim, call, &set);
    else if (call->command->operation == OP_PICTURE_DATA)
        show_sent_picture(sim, call, &set);
    else if (snapshot_to_set(sim, &sim->firmware.clipboard, &set))
        show_picture(sim, call, &set);
    frames_free(&set);
}

bool run_picture(struct sim *sim, const struct call *call)
{
    switch (call->command->operation) {
    case OP_PICTURE:
        show_picture(sim, call, memory_frames(sim, KIND_PICTURE, call->values[2]));
        return true;
    case OP_PICTURE_DATA:
    case OP_PICTURE_CLIPBOARD:
    case OP_HARD_COPY:
        run_with_set(sim, call);
        return true;
    case OP_HARD_COPY_PACKED:
        sim->firmware.pack_hard_copy = true;
        return true;
    default:
        return false;
    }
}
