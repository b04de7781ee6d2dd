#include "cmd/common/console.h"

#include "cmd/common/cli.h"
#include "cmd/common/diagnostic.h"
#include "formats/picture/png_file.h"
#include "lib/picture/resize.h"

#include <string.h>

static void show(const char *origin, const struct typed_place *place, bool is_error,
                 const char *text)
{
    const char *line = place->line_start;
    const struct kmc_diagnostic diagnostic = {
        .is_error = is_error,
        .file = origin,
        .line = place->line,
        .column = place->column,
        .text = text,
        .source_line = {(const uint8_t *)line, strcspn(line, "\n")},
        .offset = (size_t)(place->at - line)};
    diagnostic_print(NULL, &diagnostic);
}

static void show_warning(void *context, const struct typed_place *place, const char *text)
{
    const char *const *origin = context;
    show(*origin, place, false, text);
}

bool console_translate(struct typed_options options, const char *origin, const char *text,
                       struct buffer *out, struct error *error)
{
    struct typed_place where;
    options.warn = show_warning;
    options.context = &origin;
    if (typed_translate(&options, text, out, &where, error))
        return true;
    show(origin, &where, true, error->text);
    return fail_reported(error);
}

void console_print_report(void *context, const struct sim_report *report)
{
    const struct sim_config *config = context;
    const bool traced = report->kind == REPORT_TRACE || report->kind == REPORT_WIRE;
    struct buffer who = {0};
    if (traced)
        buffer_print(&who, "%8.3f ", (double)report->time / 1e6);
    if (report->file)
        buffer_print(&who, "%s:%zu: ", report->file, report->line);
    if (config && config->line.neighbour_count > 0)
        buffer_print(&who, "address %d: ", report->address);
    if (traced)
        cli_say(stderr, "%s%s", buffer_text(&who), report->text);
    else
        cli_say(stderr, "%svirtual display: %s: %s", buffer_text(&who),
                report->kind == REPORT_COMPLAINT ? "warning" : "note", report->text);
    buffer_free(&who);
}

void console_print_complaint(void *context, const struct sim_report *report)
{
    if (report->kind == REPORT_COMPLAINT)
        console_print_report(context, report);
}

bool console_require_no_complaints(size_t count, struct error *error)
{
    return count == 0 ||
           fail(error, "the virtual display had %zu complaint%s, and --strict is given", count,
                plural(count));
}

bool console_print_reply(void *printer, const struct reply *reply, struct error *error)
{
    const struct reply_printer *settings = printer;
    struct buffer line = {0};
    reply_describe(reply, &settings->charset, settings->json, &line);
    buffer_u8(&line, '\n');
    if (settings->aside)
        fputs(buffer_text(&line), stderr);
    const bool ok = settings->aside || cli_output(&line, error);
    buffer_free(&line);
    return ok;
}

static bool press(struct sim *sim, const char *argument, struct error *error)
{
    const struct model *model = sim_config_of(sim)->model;
    int x = 0;
    int y = 0;
    if (!argument_point(argument, &x, &y, error))
        return false;
    if (x >= model->width || y >= model->height)
        return fail_as(error, FAILURE_USAGE, "%d,%d is outside the screen of %d x %d dots", x, y,
                       model->width, model->height);
    sim_press(sim, x, y);
    return true;
}

static bool release(struct sim *sim, const char *argument, struct error *error)
{
    (void)argument;
    (void)error;
    sim_release(sim);
    return true;
}

static bool choose_phase(struct sim *sim, const char *argument, struct error *error)
{
    int phase = 0;
    if (!argument_number(argument, 1, 2, &phase, error))
        return false;
    sim_choose_phase(sim, phase == 1 ? PHASE_FIRST : PHASE_SECOND);
    return true;
}

static bool reset(struct sim *sim, const char *argument, struct error *error)
{
    (void)argument;
    (void)error;
    sim_restart(sim, SYSTEM_RESET);
    return true;
}

static bool restart(struct sim *sim, const char *argument, struct error *error)
{
    static const char *const causes[] = {"power", "reset", "watchdog", "brown-out"};
    for (size_t i = 0; i < COUNT_OF(causes); i++) {
        if (strcmp(argument, causes[i]) == 0) {
            sim_restart(sim, (enum system_macro)i);
            return true;
        }
    }
    return fail_as(error, FAILURE_USAGE, "expected power, reset, watchdog or brown-out, not '%s'",
                   argument);
}

static bool wake(struct sim *sim, const char *argument, struct error *error)
{
    const bool by_pin = strcmp(argument, "pin") == 0;
    if (!by_pin && strcmp(argument, "i2c") != 0)
        return fail_as(error, FAILURE_USAGE, "expected pin or i2c, not '%s'", argument);
    sim_wake(sim, by_pin ? SYSTEM_WAKE_PIN : SYSTEM_WAKE_I2C);
    return true;
}

static bool set_inputs(struct sim *sim, const char *argument, struct error *error)
{
    int levels = 0;
    if (!argument_number(argument, 0, 255, &levels, error))
        return false;
    sim_set_inputs(sim, (uint8_t)levels);
    return true;
}

static bool press_key(struct sim *sim, const char *argument, struct error *error)
{
    int key = 0;
    if (!argument_number(argument, 1, 64, &key, error))
        return false;
    sim_press_matrix_key(sim, key);
    sim_press_matrix_key(sim, 0);
    return true;
}

static bool set_analog(struct sim *sim, const char *argument, struct error *error)
{
    int channel = 0;
    int millivolts = 0;
    if (!argument_point(argument, &channel, &millivolts, error) || channel < 1 || channel > 2)
        return fail_as(error, FAILURE_USAGE, "expected 1,MILLIVOLTS or 2,MILLIVOLTS, not '%s'",
                       argument);
    sim_set_analog(sim, channel, millivolts);
    return true;
}

const struct action *action_at(size_t index)
{
    static const struct action actions[] = {
        {"touch", "X,Y", "press, and release 0.1 s later", press, true},
        {"press", "X,Y", "press and hold; again to drag", press, false},
        {"release", NULL, "lift the finger", release, false},
        {"inputs", "LEVELS", "set the eight inputs, as one number", set_inputs, false},
        {"key", "N", "press and release a key of the matrix", press_key, false},
        {"analog", "CHANNEL,MV", "set an analogue input", set_analog, false},
        {"reset", NULL, "pulse the reset pin", reset, false},
        {"restart", "CAUSE", "restart by power, reset, watchdog or brown-out", restart, false},
        {"phase", "1|2", "choose which phase of flashing pictures show", choose_phase, false},
        {"wake", "CAUSE", "end a power-down by pin or i2c", wake, false},
    };
    return index < COUNT_OF(actions) ? &actions[index] : NULL;
}

bool console_render_screen(const struct sim *sim, int scale, struct buffer *png,
                           struct error *error)
{
    struct raster screen = {0};
    const bool ok = sim_screen(sim, &screen, error) &&
                    (scale == 1 || raster_enlarge(&screen, scale, error)) &&
                    png_file_write(&screen, png, error);
    raster_free(&screen);
    return ok;
}
