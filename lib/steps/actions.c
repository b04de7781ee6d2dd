#include "lib/steps/actions.h"

#include "formats/base/argument.h"
#include "lib/steps/aim.h"

#include <string.h>

/* For a step that has been found sound. It ends the touch before it. */
static struct sim *act_on(struct stage *stage)
{
    stage_end_touch(stage);
    return stage->sim;
}

bool action_press(struct stage *stage, const char *argument, struct error *error)
{
    const struct model *model = sim_config_of(stage->sim)->model;
    int x = 0;
    int y = 0;
    if (!(*argument == '"' ? aim_at_text(stage, argument, &x, &y, error)
                           : argument_point(argument, &x, &y, error)))
        return false;
    if (x >= model->width || y >= model->height)
        return fail_as(error, FAILURE_USAGE, "%d,%d is outside the screen of %d x %d dots", x, y,
                       model->width, model->height);
    sim_press(act_on(stage), x, y);
    return true;
}

bool action_release(struct stage *stage, const char *argument, struct error *error)
{
    (void)argument;
    (void)error;
    sim_release(act_on(stage));
    return true;
}

bool action_phase(struct stage *stage, const char *argument, struct error *error)
{
    int phase = 0;
    if (!argument_number(argument, 1, 2, &phase, error))
        return false;
    sim_choose_phase(act_on(stage), phase == 1 ? PHASE_FIRST : PHASE_SECOND);
    return true;
}

bool action_reset(struct stage *stage, const char *argument, struct error *error)
{
    (void)argument;
    (void)error;
    sim_restart(act_on(stage), SYSTEM_RESET);
    return true;
}

bool action_restart(struct stage *stage, const char *argument, struct error *error)
{
    static const char *const causes[] = {[SYSTEM_POWER_ON] = "power",
                                         [SYSTEM_RESET] = "reset",
                                         [SYSTEM_WATCHDOG] = "watchdog",
                                         [SYSTEM_BROWN_OUT] = "brown-out"};
    for (size_t i = 0; i < COUNT_OF(causes); i++) {
        if (strcmp(argument, causes[i]) == 0) {
            sim_restart(act_on(stage), (enum system_macro)i);
            return true;
        }
    }
    return fail_as(error, FAILURE_USAGE, "expected power, reset, watchdog or brown-out, not '%s'",
                   argument);
}

bool action_wake(struct stage *stage, const char *argument, struct error *error)
{
    const bool by_pin = strcmp(argument, "pin") == 0;
    if (!by_pin && strcmp(argument, "i2c") != 0)
        return fail_as(error, FAILURE_USAGE, "expected pin or i2c, not '%s'", argument);
    sim_wake(act_on(stage), by_pin ? SYSTEM_WAKE_PIN : SYSTEM_WAKE_I2C);
    return true;
}

bool action_inputs(struct stage *stage, const char *argument, struct error *error)
{
    int levels = 0;
    if (!argument_number(argument, 0, 255, &levels, error))
        return false;
    sim_set_inputs(act_on(stage), (uint8_t)levels);
    return true;
}

bool action_key(struct stage *stage, const char *argument, struct error *error)
{
    int key = 0;
    if (!argument_number(argument, 1, 64, &key, error))
        return false;
    sim_press_matrix_key(act_on(stage), key);
    sim_press_matrix_key(stage->sim, 0);
    return true;
}

bool action_analog(struct stage *stage, const char *argument, struct error *error)
{
    int channel = 0;
    int millivolts = 0;
    if (!argument_point(argument, &channel, &millivolts, error) || channel < 1 || channel > 2)
        return fail_as(error, FAILURE_USAGE, "expected 1,MILLIVOLTS or 2,MILLIVOLTS, not '%s'",
                       argument);
    sim_set_analog(act_on(stage), channel, millivolts);
    return true;
}

bool action_tap(struct stage *stage, const char *argument, struct error *error)
{
    int x = 0;
    int y = 0;
    if (!aim_at_key(stage, argument, &x, &y, error))
        return false;
    sim_press(act_on(stage), x, y);
    return true;
}

static void pass_doubt_on(void *context, const struct typed_place *place, const char *text)
{
    const struct stage *stage = context;
    if (stage->diagnose)
        stage->diagnose(place, false, text);
}

static bool explain_mistake(const struct stage *stage, const struct typed_place *place,
                            struct error *error)
{
    if (!stage->diagnose)
        return fail_in(error, "column %zu", place->column);
    stage->diagnose(place, true, error->text);
    return fail_reported(error);
}

bool action_send(struct stage *stage, const char *argument, struct error *error)
{
    enum typed_screen screen = sim_is_turned(stage->sim) ? SCREEN_TURNED : SCREEN_UPRIGHT;
    struct buffer typed = {0};
    struct charset charset;
    struct typed_place place;
    charset_load_display(&charset);
    struct typed_options options = input_typed_options(&stage->input, &charset);
    options.model = sim_config_of(stage->sim)->model;
    options.screen = &screen;
    options.warn = pass_doubt_on;
    options.context = stage;
    const bool ok = typed_translate(&options, argument, &typed, &place, error) ||
                    explain_mistake(stage, &place, error);
    if (ok)
        sim_feed(act_on(stage), buffer_span(&typed));
    buffer_free(&typed);
    return ok;
}

bool action_load(struct stage *stage, const char *argument, struct error *error)
{
    struct buffer path = {0};
    stage_add_path(stage, argument, &path);
    const bool ok = stage_load(stage, buffer_text(&path), error);
    if (!ok && error->kind == FAILURE_REPORTED)
        error_set(error, FAILURE_INPUT, "%s does not build", buffer_text(&path));
    buffer_free(&path);
    return ok;
}

void status_describe(struct sim *sim, struct buffer *out)
{
    const struct sim_pins *pins = sim_pins(sim);
    buffer_print(out,
                 "inputs=0x%02X outputs=0x%02X analog=%d,%d brightness=%d extended=", pins->inputs,
                 pins->outputs, pins->millivolts[0], pins->millivolts[1], pins->brightness);
    for (size_t i = 0; i < sizeof pins->extended; i++)
        buffer_print(out, "%02X", pins->extended[i]);
    buffer_print(out, " light=%s buzzer=%s send-buffer-pin=%s", pins->light ? "on" : "off",
                 pins->buzzer ? "on" : "off", sim_replies(sim)->size > 0 ? "low" : "high");
}

bool action_status(struct stage *stage, const char *argument, struct error *error)
{
    struct buffer text = {0};
    (void)argument;
    status_describe(stage->sim, &text);
    stage_say(stage, "%s", buffer_text(&text));
    const bool ok = buffer_check(&text, error);
    buffer_free(&text);
    return ok;
}

bool action_display(struct stage *stage, const char *argument, struct error *error)
{
    int address = 0;
    if (!argument_number(argument, 0, 255, &address, error))
        return false;
    struct sim *sim = bus_find(&stage->bus, address);
    stage->sim = sim ? sim : stage->sim;
    return sim || fail(error, "no display has the address %d", address);
}

bool action_quit(struct stage *stage, const char *argument, struct error *error)
{
    (void)argument;
    (void)error;
    stage->quit = true;
    return true;
}
