#include "lib/sim/firmware/pictures.h"

#include "lib/device/stored.h"
#include "lib/sim/firmware/clipboard.h"
#include "lib/sim/firmware/notices.h"
#include "lib/sim/firmware/outbox.h"
#include "lib/sim/firmware/paints.h"
#include "lib/sim/firmware/screen.h"
#include "lib/sim/firmware/store.h"

struct rect show_frame(struct firmware *firmware, const struct style *style,
                       const struct frame_set *set, const struct frame *frame, int x, int y,
                       int first_color)
{
    if (!frame || !frame->dots)
        return (struct rect){x, y, 0, 0};
    const struct stamp stamp = {set, frame, style->metrics.zoom_x, style->metrics.zoom_y,
                                style->mirror};
    const struct ink ink = picture_ink(firmware, style, first_color, &stamp);
    const struct rect box = stamp_box(&stamp, x, y, style->turns);
    draw_stamp(&firmware->screen->canvas, placement_in(box, style->turns), 0, 0, &stamp, &ink);
    return box;
}

static void show_picture(struct firmware *firmware, const struct call *call,
                         const struct frame_set *set)
{
    const struct point place = screen_place(firmware, call);
    if (set)
        show_frame(firmware, &firmware->styles->of[STYLE_IMAGE], set, &set->frames[0], place.x,
                   place.y, 0);
}

static bool snapshot_to_set(const struct firmware *firmware, const struct snapshot *snapshot,
                            struct frame_set *set)
{
    struct error error;
    set->bits = firmware->model->color ? 16 : 1;
    set->first = 1;
    if (!snapshot->dots ||
        !frames_allocate(set, 0, snapshot->area.width, snapshot->area.height, &error))
        return false;
    for (size_t i = 0; i < set->total_dots; i++)
        set->frames[0].dots[i] =
            firmware->model->color ? snapshot->dots[i] : snapshot->dots[i] & PHASE_0;
    return true;
}

void run_picture(struct firmware *firmware, const struct call *call)
{
    show_picture(firmware, call, store_frames(firmware, KIND_PICTURE, call_value(call, "picture")));
}

void run_picture_data(struct firmware *firmware, const struct call *call)
{
    struct frame_set set = {0};
    struct error error;
    if (stored_read(firmware->model, KIND_PICTURE, call_picture(firmware->model, call), &set,
                    &error))
        show_picture(firmware, call, &set);
    else
        complain(firmware, "the picture of #%s cannot be drawn: %.150s", call->command->letters,
                 error.text);
    firmware->store->work += set.total_dots;
    frames_free(&set);
}

void run_picture_clipboard(struct firmware *firmware, const struct call *call)
{
    struct frame_set set = {0};
    if (snapshot_to_set(firmware, &firmware->clipboard->contents, &set))
        show_picture(firmware, call, &set);
    frames_free(&set);
}

void run_hard_copy_packed(struct firmware *firmware, const struct call *call)
{
    (void)call;
    firmware->pictures->pack_hard_copy = true;
}

/* The reply is the command that would draw the copy again. */
void run_hard_copy(struct firmware *firmware, const struct call *call)
{
    struct frame_set set = {0};
    const struct rect area = screen_area(firmware, call);
    struct snapshot snapshot = {0};
    struct buffer picture = {0};
    struct buffer reply = {0};
    struct error error;
    canvas_save(&firmware->screen->canvas, area, &snapshot);
    if (snapshot_to_set(firmware, &snapshot, &set) &&
        stored_write(firmware->model, KIND_PICTURE, &set,
                     firmware->pictures->pack_hard_copy ? RLE_ALWAYS : RLE_NEVER, &picture,
                     &error)) {
        call_add_picture(firmware->model, area.x, area.y, buffer_span(&picture), &reply);
        outbox_stream(firmware, buffer_span(&reply));
    }
    firmware->pictures->pack_hard_copy = false;
    frames_free(&set);
    snapshot_free(&snapshot);
    buffer_free(&picture);
    buffer_free(&reply);
}
