#include "lib/sim/firmware/animations.h"

#include "formats/base/numbers.h"
#include "lib/sim/firmware/notices.h"
#include "lib/sim/firmware/paints.h"
#include "lib/sim/firmware/pictures.h"
#include "lib/sim/firmware/screen.h"
#include "lib/sim/firmware/store.h"
#include "lib/sim/firmware/timers.h"

enum {
    FIRST_BACKWARDS = 4,
    BY_COMMAND = 7,
    TIME_FROM_FILE = 255,
};

/* Draws the current frame, and sets when the next is due. */
static void show(struct firmware *firmware, struct player *player)
{
    struct stepper *frames = &player->frames;
    const struct frame_set *set = store_frames(firmware, KIND_ANIMATION, player->number);
    const struct frame *frame = set ? frames_get(set, frames->current) : NULL;
    const int tenths = frames->tenths;
    player->box = show_frame(firmware, &player->style, set, frame, player->x, player->y, 0);
    stepper_set_time(frames,
                     tenths == TIME_FROM_FILE ? max_int(frame ? frame->delay : 0, 1) : tenths,
                     firmware->now);
    frames->tenths = tenths;
}

/* Restarts the counting, keeping the time and, if `stay`, the frame. */
static void set_type(struct player *player, int type, bool stay)
{
    static const enum sequence sequences[] = {SEQUENCE_PING_PONG, SEQUENCE_ONCE, SEQUENCE_CYCLIC};
    const struct stepper old = player->frames;
    const bool backwards = type >= FIRST_BACKWARDS && type < BY_COMMAND;
    stepper_start(&player->frames, sequences[type % 3], backwards ? player->last : player->first,
                  backwards ? player->first : player->last);
    player->frames.running = type > 0 && type < BY_COMMAND;
    player->frames.tenths = old.tenths;
    if (stay)
        player->frames.current = old.current;
}

static struct player *player_slot(struct firmware *firmware, const struct call *call)
{
    const int number = call_value(call, "player");
    return number >= 1 && number <= PLAYERS ? &firmware->animations->players[number - 1] : NULL;
}

static struct player *find_player(struct firmware *firmware, const struct call *call)
{
    struct player *player = player_slot(firmware, call);
    if (player && player->defined)
        return player;
    complain(firmware, "#%s did nothing: player %d has not been started with #WD",
             call->command->letters, call_value(call, "player"));
    return NULL;
}

void run_animation_frame(struct firmware *firmware, const struct call *call)
{
    const struct frame_set *set =
        store_frames(firmware, KIND_ANIMATION, call_value(call, "animation"));
    const struct point place = screen_place(firmware, call);
    if (set)
        show_frame(firmware, &firmware->styles->of[STYLE_ANIMATION], set,
                   frames_get(set, call_value(call, "frame")), place.x, place.y, 0);
}

void run_animation_define(struct firmware *firmware, const struct call *call)
{
    struct player *player = player_slot(firmware, call);
    if (!player)
        return;
    const struct point place = screen_place(firmware, call);
    *player = (struct player){.number = call_value(call, "animation"),
                              .x = place.x,
                              .y = place.y,
                              .style = firmware->styles->of[STYLE_ANIMATION],
                              .frames.tenths = call_value(call, "tenths")};
    const struct frame_set *set = store_frames(firmware, KIND_ANIMATION, player->number);
    if (!set)
        return;
    player->defined = true;
    player->origin = firmware->origin;
    player->first = set->first;
    player->last = set->first + set->count - 1;
    set_type(player, call_value(call, "type"), false);
    show(firmware, player);
}

void run_animation_type(struct firmware *firmware, const struct call *call)
{
    struct player *player = find_player(firmware, call);
    if (!player)
        return;
    set_type(player, call_value(call, "type"), true);
    show(firmware, player);
}

void run_animation_time(struct firmware *firmware, const struct call *call)
{
    struct player *player = find_player(firmware, call);
    if (!player)
        return;
    player->frames.tenths = call_value(call, "tenths");
    show(firmware, player);
}

void run_animation_step(struct firmware *firmware, const struct call *call)
{
    struct player *player = find_player(firmware, call);
    if (!player)
        return;
    const int count = player->last - player->first + 1;
    const int place = player->frames.current - player->first;
    player->frames.current = player->first + (place + count + call->command->variant) % count;
    show(firmware, player);
}

void run_animation_show(struct firmware *firmware, const struct call *call)
{
    struct player *player = find_player(firmware, call);
    if (!player)
        return;
    player->frames.current = clamp_int(call_value(call, "frame"), player->first, player->last);
    show(firmware, player);
}

void run_animation_run_to(struct firmware *firmware, const struct call *call)
{
    struct player *player = find_player(firmware, call);
    if (!player)
        return;
    const int tenths = player->frames.tenths;
    stepper_start(&player->frames, SEQUENCE_ONCE, player->frames.current,
                  clamp_int(call_value(call, "frame"), player->first, player->last));
    player->frames.tenths = tenths;
    show(firmware, player);
}

void run_animation_stop(struct firmware *firmware, const struct call *call)
{
    struct player *player = find_player(firmware, call);
    if (!player)
        return;
    canvas_fill(&firmware->screen->canvas, player->box, fill_paint(firmware, FILL_CLEAR));
    *player = (struct player){0};
}

void animations_stop(struct animations *animations)
{
    for (int i = 0; i < PLAYERS; i++)
        animations->players[i].frames.running = false;
}

uint64_t animations_due(const struct firmware *firmware)
{
    uint64_t due = NEVER;
    for (int i = 0; !firmware->timers->halted && i < PLAYERS; i++) {
        const uint64_t next = stepper_due(&firmware->animations->players[i].frames);
        due = next < due ? next : due;
    }
    return due;
}

void animations_tick(struct firmware *firmware)
{
    for (int i = 0; i < PLAYERS; i++) {
        struct player *player = &firmware->animations->players[i];
        if (stepper_due(&player->frames) > firmware->now)
            continue;
        screen_set_origin(firmware, player->origin);
        stepper_step(&player->frames);
        if (player->frames.running)
            show(firmware, player);
    }
}
