#include "lib/steps/step.h"

#include "formats/base/argument.h"
#include "formats/base/file.h"
#include "formats/base/names.h"
#include "formats/base/text.h"
#include "lib/steps/actions.h"
#include "lib/steps/expect.h"
#include "lib/steps/quoted.h"
#include "lib/steps/screens.h"

#include <string.h>

enum {
    LONGEST_WAIT = 3600,
    MOST_SLIPS = 50, /* in percent of a name, for it to be suggested */
    SECONDS_GRANTED_A_STEP = 2,
};

// clang-format off
static const struct step_type types[] = {
    {"send", "COMMANDS", "send commands, as edip-send does", STEP_ACTS, action_send},
    {"wait", "SECONDS", "let time pass", STEP_WAITS, NULL},
    {"tap", "LABEL", "touch the key with this label", STEP_TOUCHES, action_tap},
    {"touch", "X,Y", "press, and release 0.1 s later", STEP_TOUCHES, action_press},
    {"press", "X,Y", "press and hold; again to drag", STEP_ACTS, action_press},
    {"release", NULL, "lift the finger", STEP_ACTS, action_release},
    {"inputs", "LEVELS", "set the eight inputs, as one number", STEP_ACTS, action_inputs},
    {"key", "N", "press and release a key of the matrix", STEP_ACTS, action_key},
    {"analog", "CHANNEL,MV", "set an analogue input", STEP_ACTS, action_analog},
    {"reset", NULL, "pulse the reset pin", STEP_ACTS, action_reset},
    {"restart", "CAUSE", "restart by power, reset, watchdog or brown-out", STEP_ACTS, action_restart},
    {"phase", "1|2", "choose which phase of flashing pictures show", STEP_ACTS, action_phase},
    {"wake", "CAUSE", "end a power-down by pin or i2c", STEP_ACTS, action_wake},
    {"expect text", "TEXT", "this can be read on the screen", STEP_EXPECTS, expect_text},
    {"expect no text", "TEXT", "this cannot be read on the screen", STEP_EXPECTS, expect_no_text},
    {"expect reply", "REPLY", "the next reply, as edip-send prints it", STEP_EXPECTS, expect_reply},
    {"expect no reply", NULL, "every reply has been expected or skipped", STEP_EXPECTS, expect_no_reply},
    {"expect status", "NAME=VALUE", "status prints these", STEP_EXPECTS, expect_status},
    {"expect screen", "FILE", "the screen equals this picture", STEP_EXPECTS, screen_expect},
    {"skip replies", NULL, "forget the replies so far", STEP_MANAGES, expect_skip_replies},
    {"load", "FILE", "switch on with this source or upload file", STEP_MANAGES, action_load},
    {"screenshot", "FILE", "save the screen", STEP_MANAGES, screen_save},
    {"status", NULL, "print the levels of the pins", STEP_MANAGES, action_status},
    {"display", "ADDRESS", "act on this display of the bus", STEP_MANAGES, action_display},
    {"quit", NULL, "stop", STEP_MANAGES, action_quit},
};

// clang-format on

const struct step_type *step_type_at(size_t index)
{
    return index < COUNT_OF(types) ? &types[index] : NULL;
}

const struct step_type *step_type_named(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(types); i++)
        if (strcmp(types[i].name, name) == 0)
            return &types[i];
    return NULL;
}

bool step_is_physical(const struct step_type *type)
{
    return type->kind == STEP_ACTS || type->kind == STEP_TOUCHES;
}

/* A ';' at the start or after a blank begins a comment, unless it is within quotes that close. */
static void cut_comment(char *line)
{
    size_t end = 0; /* of the last character that is no blank */
    for (size_t at = 0; line[at];) {
        const size_t blank = line[at] == '\r' ? 1 : text_blank(line + at);
        const bool after_blank = at == 0 || at > end;
        if (after_blank && line[at] == ';')
            break;
        const bool opens = line[at] == '"' && (after_blank || strchr("=,", line[at - 1]));
        const size_t length = opens ? quoted_length(line + at) : blank;
        at += length > 0 ? length : 1;
        end = blank ? end : at;
    }
    const char cut = line[end];
    line[end] = '\0';
    /* A picture's name may hold " ;". */
    if (cut && span_starts(span_of_text(line), "screenshot") && !path_has_extension(line, ".png") &&
        path_has_extension(line + end + 1, ".png"))
        line[end] = cut;
}

/* Appends as many words of the line as the name has, and returns what follows them. */
static const char *take_words(const char *line, const char *name, struct buffer *words)
{
    buffer_truncate(words, 0);
    for (; name && *line; name = strchr(name + 1, ' ')) {
        size_t length = 0;
        while (line[length] && !text_blank(line + length))
            length++;
        buffer_print(words, "%s%.*s", words->size ? " " : "", (int)length, line);
        line = text_skip_blanks(line + length);
    }
    return line;
}

static bool explain_unknown(const char *line, struct error *error)
{
    const struct step_type *nearest = types;
    struct buffer words = {0};
    int least = INT32_MAX;
    for (const struct step_type *type = types; type < types + COUNT_OF(types); type++) {
        take_words(line, type->name, &words);
        /* By the share of slips, or a short name would always be the nearest. */
        const int distance =
            100 * text_distance(buffer_text(&words), type->name) / (int)strlen(type->name);
        nearest = distance < least ? type : nearest;
        least = distance < least ? distance : least;
    }
    nearest = *line == '#' ? types : nearest;
    take_words(line, nearest->name, &words);
    if (least > MOST_SLIPS && *line != '#')
        error_set(error, FAILURE_USAGE,
                  "unknown step '%.60s'; did you mean tap, send, wait or expect text? "
                  "edip-steps(5) lists them all",
                  buffer_text(&words));
    else
        error_set(error, FAILURE_USAGE, "unknown step '%.60s'; did you mean '%s%s%s'?",
                  buffer_text(&words), nearest->name, nearest->argument ? " " : "",
                  nearest->argument ? nearest->argument : "");
    buffer_free(&words);
    return false;
}

bool step_parse(char *line, struct step *step, struct error *error)
{
    struct buffer words = {0};
    line += text_skip_blanks(line) - line;
    cut_comment(line);
    *step = (struct step){NULL, ""};
    for (size_t i = 0; *line && !step->type && i < COUNT_OF(types); i++) {
        const char *rest = take_words(line, types[i].name, &words);
        if (strcmp(buffer_text(&words), types[i].name) == 0)
            *step = (struct step){&types[i], rest};
    }
    buffer_free(&words);
    if (!step->type)
        return !*line || explain_unknown(line, error);
    /* Scripts may rely on other steps letting spare words pass. */
    if (step->type->kind == STEP_EXPECTS && !step->type->argument && *step->argument)
        return fail_as(error, FAILURE_USAGE, "%s takes nothing more", step->type->name);
    return !step->type->argument || *step->argument ||
           fail_as(error, FAILURE_USAGE, "%s needs %s", step->type->name, step->type->argument);
}

bool step_begin(struct stage *stage, const struct step *step, uint64_t *time, struct error *error)
{
    const struct step_type *type = step->type;
    buffer_truncate(&stage->details, 0);
    *time = 0;
    if (!stage->sim && type->run != action_load)
        return fail(error, "there is no display yet; begin with 'load FILE'");
    if (type->kind == STEP_WAITS)
        return argument_seconds(step->argument, LONGEST_WAIT, time, error);
    if (!type->run(stage, step->argument, error))
        return false;
    if (type->kind == STEP_TOUCHES) {
        stage->touched = stage->sim;
        *time = FINGER_TIME;
    }
    return true;
}

void step_come_to_rest(struct stage *stage)
{
    if (stage->sim && !stage->just_waited)
        sim_settle(stage->sim);
}

bool step_play(struct stage *stage, const struct step *step, struct error *error)
{
    const struct step_type *type = step->type;
    uint64_t time = 0;
    stage->just_waited =
        type->kind == STEP_WAITS || (stage->just_waited && !step_is_physical(type));
    step_come_to_rest(stage);
    if (!step_begin(stage, step, &time, error))
        return false;
    sim_grant(stage->sim, SECONDS_GRANTED_A_STEP + time / 1000000);
    bus_advance(&stage->bus, sim_now(stage->sim) + time);
    stage_end_touch(stage);
    return true;
}
