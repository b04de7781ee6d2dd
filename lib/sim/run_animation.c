/* The four animation players of the colour models. */
#include "lib/sim/machine.h"

enum {
    FIRST_BACKWARDS = 4,
    BY_COMMAND = 7,
    TIME_FROM_FILE = 255,
};

/* Draws the current frame, and sets when the next is due. */
static void show(struct sim *sim, struct player *player)
{
    struct stepper *frames = &player->frames;
    const struct frame_set *set = memory_frames(sim, KIND_ANIMATION, player->number);
    const struct frame *frame = set ? frames_get(set, frames->current) : NULL;
    const int tenths = frames->tenths;
    player->box = show_frame(sim, &player->style, set, frame, player->x, player->y, 0);
    stepper_set_time(
        frames, tenths == TIME_FROM_FILE ? max_int(frame ? frame->delay : 0, 1) : tenths, sim->now);
    frames->tenths = tenths;
}

/* Restarts the counting, keeping the time and, if `stay`, the frame. */
static void set_type(struct player *player, int type, bool stay)
{
    const struct stepper old = player->frames;
    const bool backwards = type >= FIRST_BACKWARDS && type < BY_COMMAND;
    stepper_start(&player->frames, (enum sequence)(SEQUENCE_ONCE + (type + 2) % 3),
                  backwards ? player->last : player->first,
                  backwards ? player->first : player->last);
    player->frames.running = type > 0 && type < BY_COMMAND;
    player->frames.tenths = old.tenths;
    if (stay)
        player->frames.current = old.current;
}

static void define(struct sim *sim, struct player *player, const int *values)
{
    const struct frame_set *set = memory_frames(sim, KIND_ANIMATION, values[3]);
    *player = (struct player){.defined = set != NULL,
                              .number = values[3],
                              .x = values[1],
                              .y = values[2],
                              .style = sim->firmware.styles[STYLE_ANIMATION],
                              .frames.tenths = values[5]};
    if (!set)
        return;
    player->first = set->first;
    player->last = set->first + set->count - 1;
    set_type(player, values[4], false);
}

static void run_to(struct player *player, int frame)
{
    const int tenths = player->frames.tenths;
    stepper_start(&player->frames, SEQUENCE_ONCE, player->frames.current,
                  clamp_int(frame, player->first, player->last));
    player->frames.tenths = tenths;
}

static void control(struct sim *sim, struct player *player, const struct call *call)
{
    struct stepper *frames = &player->frames;
    const int value = call->values[1];
    const int count = player->last - player->first + 1;
    switch (call->command->operation) {
    case OP_ANIMATION_TYPE:
        set_type(player, value, true);
        break;
    case OP_ANIMATION_TIME:
        frames->tenths = value;
        break;
    case OP_ANIMATION_STEP:
        frames->current =
            player->first +
            (frames->current - player->first + count + call->command->variant) % count;
        break;
    case OP_ANIMATION_SHOW:
        frames->current = clamp_int(value, player->first, player->last);
        break;
    case OP_ANIMATION_RUN_TO:
        run_to(player, value);
        break;
    case OP_ANIMATION_STOP:
        canvas_fill(&sim->screen, player->box,
                    style_ink(sim, &sim->firmware.styles[STYLE_ANIMATION], 0).back);
        *player = (struct player){0};
        return;
    default:
        break;
    }
    show(sim, player);
}

bool run_animation(struct sim *sim, const struct call *call)
{
    const enum operation operation = call->command->operation;
    const int *values = call->values;
    if (operation < OP_ANIMATION_FRAME || operation > OP_ANIMATION_STOP)
        return false;
    if (operation == OP_ANIMATION_FRAME) {
        const struct frame_set *set = memory_frames(sim, KIND_ANIMATION, values[2]);
        show_frame(sim, &sim->firmware.styles[STYLE_ANIMATION], set,
                   set ? frames_get(set, values[3]) : NULL, values[0], values[1], 0);
    } else if (values[0] >= 1 && values[0] <= PLAYERS) {
        struct player *player = &sim->firmware.players[values[0] - 1];
        if (operation == OP_ANIMATION_DEFINE)
            define(sim, player, values);
        if (player->defined)
            control(sim, player, call);
    }
    return true;
}

uint64_t animations_due(const struct sim *sim)
{
    uint64_t due = SIM_NEVER;
    for (int i = 0; !sim->firmware.macros.halted && i < PLAYERS; i++) {
        const uint64_t next = stepper_due(&sim->firmware.players[i].frames);
        due = next < due ? next : due;
    }
    return due;
}

void animations_tick(struct sim *sim)
{
    for (int i = 0; i < PLAYERS; i++) {
        struct player *player = &sim->firmware.players[i];
        if (stepper_due(&player->frames) > sim->now)
            continue;
        stepper_step(&player->frames);
        if (player->frames.running)
            show(sim, player);
    }
}
