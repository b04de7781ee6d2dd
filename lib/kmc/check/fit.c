#include "lib/kmc/check/fit.h"

#include "formats/base/numbers.h"
#include "lib/device/markup.h"
#include "lib/draw/rect.h"

#define REMEDY "use a smaller font, fewer letters, or | for a new line"

/* A text in its own direction. */
struct extent {
    int font;
    int turns;
    int width;
    int height;
    int slack; /* the dots at an edge that may well be blank */
};

/* What is not known is taken at its smallest, so the text is at least this large. */
static struct text_metrics least_metrics(const int *settings)
{
    const int space = settings[SETTING_SPACE_WIDTH];
    return (struct text_metrics){
        max_int(settings[SETTING_ZOOM_X], 1),       max_int(settings[SETTING_ZOOM_Y], 1),
        max_int(settings[SETTING_PAD_X], 0),        max_int(settings[SETTING_PAD_Y], 0),
        max_int(settings[SETTING_LINE_SPACING], 0), space == UNKNOWN ? 2 : space};
}

/* Blanks at the end of a line only wipe what was there. */
static int widest_line(const struct model *model, const struct frame_set *font,
                       const struct text_metrics *metrics, struct span text)
{
    int widest = 0;
    while (text.size > 0) {
        struct span line = string_split(&text, '|');
        int width = 0;
        int height = 0;
        while (line.size > 0 && line.data[line.size - 1] == ' ')
            line.size--;
        string_measure(model, font, metrics, line, &width, &height);
        widest = max_int(widest, width);
    }
    return widest;
}

/* False unless the font and the angle are known. */
static bool measure(const struct tracker *tracker, struct font_cache *fonts, int page,
                    struct text_run run, struct extent *extent)
{
    const struct checked_project *project = tracker->project;
    const int *settings = tracker->now.of[run.style];
    *extent = (struct extent){.font = settings[SETTING_FONT], .turns = settings[SETTING_TURNS]};
    if (extent->font == UNKNOWN || extent->turns == UNKNOWN)
        return false;
    const struct frame_set *font =
        font_cache_get(fonts, objects_resolve(project->objects,
                                              (struct object_id){KIND_FONT, extent->font, page}));
    const struct text_metrics metrics = least_metrics(settings);
    if (extent->font == 0 && !font)
        font = font_cache_built_in(fonts);
    if (!font)
        return false;
    string_measure(project->model, font, &metrics, run.text, &extent->width, &extent->height);
    extent->width = widest_line(project->model, font, &metrics, run.text);
    extent->slack = string_line_height(font, &metrics) / 3;
    return extent->width > 0;
}

static bool check_area(const struct checked_project *project, const struct checked_call *at,
                       struct extent text)
{
    const struct call *call = &at->call;
    const bool is_box = call->command->operation == OP_TEXT_BOX;
    const struct rect room =
        rect_turned(rect_between(call_value(call, "x1"), call_value(call, "y1"),
                                 call_value(call, "x2"), call_value(call, "y2")),
                    text.turns);
    const bool too_wide = text.width > room.width + text.slack;
    if (!too_wide && text.height <= room.height + 2 * text.slack)
        return true;
    project_warn(project, WARNING_OVERFLOW, tail_place(at),
                 "the %s is %d dots %s in font %d, but its %s has %d; enlarge that, or %s",
                 is_box ? "text" : "label", too_wide ? text.width : text.height,
                 too_wide ? "wide" : "high", text.font, is_box ? "box" : "key",
                 too_wide ? room.width : room.height, too_wide ? REMEDY : "use a smaller font");
    return false;
}

/* A display moves centred and right-aligned text onto the screen, if it fits there. */
static void check_screen(const struct checked_project *project, bool turned,
                         const struct checked_call *at, struct extent text)
{
    const struct model *model = project->model;
    const int longer = max_int(model->width, model->height);
    const struct rect screen = {0, 0, turned ? longer : model->width,
                                turned ? longer : model->height};
    const struct placement place = {call_value(&at->call, "x"), call_value(&at->call, "y"),
                                    text.turns};
    struct point near = {0};
    struct point far = {0};
    if (!rect_contains(screen, place.x, place.y))
        return;
    placement_unmap(place, 0, 0, &near.x, &near.y);
    placement_unmap(place, screen.width - 1, screen.height - 1, &far.x, &far.y);
    const struct rect room = rect_between(near.x, near.y, far.x, far.y);
    const int along = room.width + (at->call.command->variant == ALIGN_LEFT ? room.x : 0);
    const int down = room.height + room.y;
    if (text.width > along + text.slack)
        project_warn(
            project, WARNING_OVERFLOW, tail_place(at),
            "the text is %d dots wide in font %d, and runs %d off the screen; move it, or " REMEDY,
            text.width, text.font, text.width - along);
    else if (text.height > down + text.slack)
        project_warn(project, WARNING_OVERFLOW, tail_place(at),
                     "the text is %d dots high in font %d, and runs %d off the screen; move it, or "
                     "use a smaller font",
                     text.height, text.font, text.height - down);
}

/* The label of a key made from a picture often stands beside it on purpose. */
void check_fit(const struct tracker *tracker, struct font_cache *fonts, bool turned,
               const struct checked_call *at, struct span text)
{
    const struct checked_project *project = tracker->project;
    const enum operation operation = at->call.command->operation;
    const bool has_area =
        operation == OP_KEY || operation == OP_KEY_MENU || operation == OP_TEXT_BOX;
    struct text_run runs[MOST_RUNS];
    const int count = has_area || operation == OP_TEXT
                          ? text_runs(project->model, at->call.command, text, runs)
                          : 0;
    for (int i = 0; i < count; i++) {
        struct extent extent;
        if (runs[i].style == STYLE_MENU ||
            !measure(tracker, fonts, macro_page(project, at), runs[i], &extent))
            continue;
        if (!has_area)
            check_screen(project, turned, at, extent);
        else if (!check_area(project, at, extent))
            return;
    }
}
