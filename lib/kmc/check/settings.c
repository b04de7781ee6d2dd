#include "lib/kmc/check/settings.h"

#include <stdlib.h>

enum {
    KEPT = -2 /* in a macro's effect: it leaves this setting alone */
};

static const struct {
    enum operation operation;
    enum setting setting;
    const char *argument;
} setters[] = {
    {OP_FONT, SETTING_FONT, "font"},
    {OP_BORDER, SETTING_SHAPE, "border"},
    {OP_BUTTON, SETTING_SHAPE, "button"},
    {OP_ZOOM, SETTING_ZOOM_X, "x-zoom"},
    {OP_ZOOM, SETTING_ZOOM_Y, "y-zoom"},
    {OP_PADDING, SETTING_PAD_X, "width"},
    {OP_PADDING, SETTING_PAD_Y, "height"},
    {OP_LINE_SPACING, SETTING_LINE_SPACING, "dots"},
    {OP_SPACE_WIDTH, SETTING_SPACE_WIDTH, "dots"},
    {OP_ANGLE, SETTING_TURNS, "quarter-turns"},
};

enum style_target style_of_channel(const struct call *call)
{
    return call_value(call, "channel") == 2 ? STYLE_ANALOG_2 : STYLE_ANALOG;
}

static void fill(struct settings *settings, int value)
{
    for (int style = 0; style < STYLE_COUNT; style++)
        for (int i = 0; i < SETTING_COUNT; i++)
            settings->of[style][i] = value;
}

/* What a display makes of a value outside the datasheet's range is not known. */
static void apply_setter(const struct call *call, struct settings *settings)
{
    const struct command *command = call->command;
    bool allowed = true;
    for (int i = 0; i < command_number_count(command); i++)
        allowed &= parameter_allows(&command->parameters[i], call->values[i]);
    for (size_t i = 0; i < COUNT_OF(setters); i++) {
        if (setters[i].operation != command->operation)
            continue;
        const int style =
            command->variant == STYLE_ANALOG ? (int)style_of_channel(call) : command->variant;
        settings->of[style][setters[i].setting] =
            allowed ? call_value_or(call, setters[i].argument, UNKNOWN) : UNKNOWN;
    }
}

static void apply(struct tracker *tracker, const struct call *call, int depth,
                  struct settings *settings);

/* NULL where it cannot be told. A macro that calls itself finds everything unknown. */
static const struct settings *effect_of(struct tracker *tracker, const struct object *macro,
                                        int depth)
{
    struct settings **known = &tracker->effects[macro - tracker->project->objects->objects];
    if (*known || depth > MACRO_LEVELS)
        return *known;
    *known = malloc(sizeof **known);
    if (!*known)
        return NULL;
    struct settings effect;
    struct call call;
    fill(*known, UNKNOWN);
    fill(&effect, KEPT);
    for (struct span rest = buffer_span(&macro->bytes);
         call_next(tracker->project->model, &rest, &call);)
        if (call.command)
            apply(tracker, &call, depth + 1, &effect);
    **known = effect;
    return *known;
}

/* Adds one way that a call can go to the ways so far. A NULL `effect` may change anything. */
static void merge(const struct settings *before, const struct settings *effect, bool is_first,
                  struct settings *after)
{
    for (int style = 0; style < STYLE_COUNT; style++) {
        for (int i = 0; i < SETTING_COUNT; i++) {
            const int change = effect ? effect->of[style][i] : UNKNOWN;
            const int value = change == KEPT ? before->of[style][i] : change;
            after->of[style][i] = is_first || after->of[style][i] == value ? value : UNKNOWN;
        }
    }
}

/* The macro of any page may be the one that runs, or none. */
static void apply_call(struct tracker *tracker, const struct call *call, int depth,
                       struct settings *settings)
{
    const struct settings before = *settings;
    struct object_id id = {(enum object_kind)call->command->variant, call_value(call, "macro"), 0};
    for (; id.page < PAGE_COUNT; id.page++) {
        const struct object *macro = objects_find(tracker->project->objects, id);
        if (macro)
            merge(&before, effect_of(tracker, macro, depth),
                  id.page == 0 && !tracker->disables_macros, settings);
    }
}

static void apply(struct tracker *tracker, const struct call *call, int depth,
                  struct settings *settings)
{
    if (call->command->operation == OP_CALL)
        apply_call(tracker, call, depth, settings);
    else if (call->command->operation == OP_MENU_RUN)
        fill(settings, UNKNOWN);
    else
        apply_setter(call, settings);
}

static void find_defaults(const struct model *model, struct settings *defaults)
{
    for (int style = 0; style < STYLE_COUNT; style++) {
        int *of = defaults->of[style];
        of[SETTING_FONT] = model->default_fonts[style != STYLE_TEXT];
        of[SETTING_SHAPE] = 1;
        of[SETTING_ZOOM_X] = 1;
        of[SETTING_ZOOM_Y] = 1;
    }
}

static bool is_setter(const struct command *command)
{
    for (size_t i = 0; i < COUNT_OF(setters); i++)
        if (setters[i].operation == command->operation)
            return true;
    return false;
}

static void note_choices(struct tracker *tracker, const struct call *call)
{
    struct settings effect;
    tracker->disables_macros |= call->command->operation == OP_MACROS_ENABLE;
    if (!is_setter(call->command))
        return;
    fill(&effect, KEPT);
    apply_setter(call, &effect);
    for (int style = 0; style < STYLE_COUNT; style++) {
        for (int i = 0; i < SETTING_COUNT; i++) {
            const int value = effect.of[style][i];
            tracker->chosen[style][i] |= value != KEPT;
            tracker->default_chosen[style][i] |= value == tracker->defaults.of[style][i];
            if (value != KEPT && value != tracker->usual.of[style][i])
                tracker->usual.of[style][i] = UNKNOWN;
        }
    }
}

bool tracker_start(struct tracker *tracker, const struct checked_project *project)
{
    const struct object_table *table = project->objects;
    *tracker = (struct tracker){.project = project,
                                .effects = calloc(table->count + 1, sizeof(struct settings *))};
    find_defaults(project->model, &tracker->defaults);
    tracker->usual = tracker->defaults;
    /* Hosts often choose these themselves. */
    for (int style = 0; style < STYLE_COUNT; style++) {
        tracker->usual.of[style][SETTING_FONT] = UNKNOWN;
        tracker->usual.of[style][SETTING_SHAPE] = UNKNOWN;
    }
    for (size_t i = 0; i < table->count; i++) {
        struct span rest = buffer_span(&table->objects[i].bytes);
        struct call call;
        while (kind_is_macro(table->objects[i].id.kind) && call_next(project->model, &rest, &call))
            if (call.command)
                note_choices(tracker, &call);
    }
    return tracker->effects;
}

static bool follows_restart(struct object_id id)
{
    return id.kind == KIND_SYSTEM &&
           (id.number == SYSTEM_POWER_ON || id.number == SYSTEM_RESET ||
            id.number == SYSTEM_WATCHDOG || id.number == SYSTEM_BROWN_OUT);
}

void tracker_reach(struct tracker *tracker, const struct checked_call *at)
{
    const struct object *macro = &tracker->project->objects->objects[at->site->object];
    if (at->opens_macro) {
        tracker->now = follows_restart(macro->id) ? tracker->defaults : tracker->usual;
        tracker->next_offset = 0;
    }
    /* Bytes may have put commands between this one and the last. */
    struct span between = span_part(buffer_span(&macro->bytes), tracker->next_offset,
                                    at->site->offset - tracker->next_offset);
    struct call call;
    while (call_next(tracker->project->model, &between, &call))
        if (call.command)
            apply(tracker, &call, 0, &tracker->now);
}

void tracker_pass(struct tracker *tracker, const struct checked_call *at)
{
    apply(tracker, &at->call, 0, &tracker->now);
    tracker->next_offset = at->site->offset + at->call.bytes.size;
}

bool tracker_relies_on_default(const struct tracker *tracker, enum style_target style,
                               enum setting setting)
{
    const int value = tracker->defaults.of[style][setting];
    return !tracker->chosen[style][setting] ||
           (tracker->now.of[style][setting] == value && !tracker->default_chosen[style][setting]);
}

void tracker_free(struct tracker *tracker)
{
    for (size_t i = 0; tracker->effects && i < tracker->project->objects->count; i++)
        free(tracker->effects[i]);
    free(tracker->effects);
}
