#include "lib/kmc/check/defaults.h"

#include "lib/kmc/check/shown.h"

enum {
    BAR_USES_BORDER = 4
};

static const struct need {
    enum style_target style;
    enum object_kind kind;
    const char *what;
    const char *chooser;
} needs[] = {
    {STYLE_TEXT, KIND_FONT, "this text", "ZF"},
    {STYLE_LABEL, KIND_FONT, "this label", "AF"},
    {STYLE_BAR_VALUE, KIND_FONT, "this value", "BF"},
    {STYLE_INSTRUMENT, KIND_FONT, "this value", "IF"},
    {STYLE_ANALOG, KIND_FONT, "this value", "VF"},
    {STYLE_ANALOG_2, KIND_FONT, "this value", "VF"},
    {STYLE_KEY, KIND_BORDER, "this key", "AE"},
    {STYLE_BOX, KIND_BORDER, "this box", "RE"},
    {STYLE_BAR, KIND_BORDER, "this bargraph", "BE"},
    {STYLE_BUTTON, KIND_BUTTON, "this key", "AC"},
};

static const char *remedy_for(enum object_kind kind)
{
    if (kind == KIND_BUTTON)
        return "define Button: 1";
    return kind == KIND_FONT
               ? "an upload erases the factory's, so add Include <stock:default_font.kmi>"
               : "an upload erases the factory's, so add Include <stock:default_border.kmi>";
}

/* One warning for each style is enough, since one line mends them all. */
static void check_style(struct default_checker *checker, const struct checked_call *at,
                        enum style_target style)
{
    const struct tracker *tracker = checker->tracker;
    for (const struct need *need = needs; need < needs + COUNT_OF(needs); need++) {
        const enum setting setting = need->kind == KIND_FONT ? SETTING_FONT : SETTING_SHAPE;
        const int number = tracker->defaults.of[style][setting];
        if (need->style != style || checker->reported[style] ||
            !tracker_relies_on_default(tracker, style, setting) ||
            project_defines(tracker->project, need->kind, number))
            continue;
        checker->reported[style] = true;
        project_warn(tracker->project, WARNING_MISSING_DEFAULT, at->site->place,
                     "%s needs the default %s %d, which the project lacks; %s, or choose another "
                     "with #%s",
                     need->what, kind_name(need->kind), number, remedy_for(need->kind),
                     need->chooser);
    }
}

/* The style that a command draws with, beside that of its text. */
static enum style_target drawing_style(const struct call *call)
{
    switch (call->command->operation) {
    case OP_KEY:
        return STYLE_KEY;
    case OP_KEY_BUTTON:
        return STYLE_BUTTON;
    case OP_AREA_BORDER:
        return STYLE_BOX;
    case OP_BAR_DEFINE:
        return call_value(call, "type") & BAR_USES_BORDER ? STYLE_BAR : STYLE_NONE;
    case OP_GAUGE_SCALE:
        return call->command->variant == GAUGE_BAR ? STYLE_BAR_VALUE : STYLE_INSTRUMENT;
    case OP_ANALOG_DRAW:
        return style_of_channel(call);
    default:
        return STYLE_NONE;
    }
}

/* The monochrome models have their default font and their frames built in. */
void check_defaults(struct default_checker *checker, const struct checked_call *at,
                    struct span text)
{
    const struct model *model = checker->tracker->project->model;
    struct text_run runs[MOST_RUNS];
    if (!model_has_kind(model, KIND_BORDER))
        return;
    check_style(checker, at, drawing_style(&at->call));
    const int count = text_runs(model, at->call.command, text, runs);
    for (int i = 0; i < count; i++)
        if (runs[i].text.size > 0)
            check_style(checker, at, runs[i].style);
}
