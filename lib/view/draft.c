#include "lib/view/draft.h"

#include "formats/base/file.h"
#include "formats/base/numbers.h"
#include "lib/steps/expect.h"
#include "lib/steps/quoted.h"

#include <string.h>

enum {
    TENTH_OF_A_SECOND = 100000,
    MOST_NEW_TEXTS = 4,
    MOST_REPLIES = 4,
};

struct draft {
    struct stage stage;
    struct sim_sight seen;
    struct buffer *out;
};

/* Reads the line as a test would, so that both take the same course. */
static bool play(struct draft *draft, const char *text)
{
    struct buffer line = {0};
    struct step step;
    struct error ignored;
    buffer_print(&line, "%s", text);
    const bool ok = line.size > 0 && !strchr(text, '\n') &&
                    step_parse((char *)line.data, &step, &ignored) && step.type &&
                    step_play(&draft->stage, &step, &ignored);
    if (ok)
        buffer_print(draft->out, "%s\n", text);
    buffer_free(&line);
    return ok;
}

static void add_step(struct draft *draft, const struct recorded_step *step)
{
    struct recorded_step by_place = *step;
    struct buffer line = {0};
    by_place.label = (struct buffer){0};
    recording_describe(step, &line);
    if (!play(draft, buffer_text(&line))) {
        buffer_truncate(&line, 0);
        recording_describe(&by_place, &line);
        play(draft, buffer_text(&line));
    }
    buffer_free(&line);
}

/* A pause in which nothing would happen is left out. */
static void add_wait(struct draft *draft, uint64_t pause)
{
    const struct bus *bus = &draft->stage.bus;
    const unsigned tenths = (unsigned)((pause + TENTH_OF_A_SECOND / 2) / TENTH_OF_A_SECOND);
    struct buffer line = {0};
    buffer_print(&line, "wait %u.%u", tenths / 10, tenths % 10);
    if (tenths > 0 && bus_next_event(bus) <= bus_now(bus) + pause)
        play(draft, buffer_text(&line));
    buffer_free(&line);
}

static void add_replies(struct draft *draft)
{
    struct buffer reply = {0};
    for (int i = 0; i < MOST_REPLIES && expect_take_reply(&draft->stage, &reply); i++) {
        /* What would read as a comment is left out, with the fields before it. */
        const char *text = buffer_text(&reply);
        const size_t length = strstr(text, " ;") ? strcspn(text, " ") : reply.size;
        buffer_print(draft->out, "expect reply %.*s\n", (int)length, text);
        buffer_truncate(&reply, 0);
    }
    if (sim_overheard(draft->stage.sim)->size > 0)
        play(draft, "skip replies");
    buffer_free(&reply);
}

static bool was_seen(const struct sim_sight *sight, const struct buffer *text)
{
    for (size_t i = 0; i < sight->text_count; i++)
        if (span_equal(buffer_span(&sight->texts[i].text), buffer_span(text)))
            return true;
    return false;
}

static bool add_texts(struct draft *draft, struct error *error)
{
    struct sim_sight sight;
    const bool ok = sim_see(draft->stage.sim, &sight, error);
    int count = 0;
    for (size_t i = 0; ok && i < sight.text_count && count < MOST_NEW_TEXTS; i++) {
        struct buffer line = {0};
        buffer_print(&line, "expect text ");
        quoted_add(&line, buffer_text(&sight.texts[i].text));
        count += !was_seen(&draft->seen, &sight.texts[i].text) && play(draft, buffer_text(&line));
        buffer_free(&line);
    }
    sim_sight_free(&draft->seen);
    draft->seen = sight;
    return ok;
}

static bool add_outcome(struct draft *draft, uint64_t pause, struct error *error)
{
    add_wait(draft, pause);
    step_come_to_rest(&draft->stage);
    add_replies(draft);
    return add_texts(draft, error);
}

static void add_heading(const struct stage *live, struct buffer *out)
{
    const char *name = path_name(buffer_text(&live->path));
    buffer_print(out, "; Keep this file beside the one that it loads. Run it with: edipc test");
    for (size_t i = 0; i < live->build->definition_count; i++)
        buffer_print(out, " -D %s", live->build->definitions[i]);
    for (size_t i = 0; i < live->build->include_count; i++)
        buffer_print(out, " -I %s", live->build->include_folders[i]);
    buffer_print(out, " FILE\nload %s\n", name);
}

static bool add_all(struct draft *draft, const struct recording *recording, uint64_t last_pause,
                    struct error *error)
{
    uint64_t spent = 0;
    for (size_t i = 0; i < recording->count; i++) {
        const struct recorded_step *step = &recording->steps[i];
        if (!add_outcome(draft, step->pause - min_u64(spent, step->pause), error))
            return false;
        buffer_u8(draft->out, '\n');
        add_step(draft, step);
        spent = step->type->kind == STEP_TOUCHES ? FINGER_TIME : 0;
    }
    if (!add_outcome(draft, last_pause, error))
        return false;
    buffer_print(draft->out, "\n; To compare every dot, add this, and run once with --update:\n"
                             "; expect screen last.png\n");
    return buffer_check(draft->out, error);
}

bool draft_test(const struct recording *recording, const struct stage *live, struct buffer *out,
                struct error *error)
{
    struct draft draft = {.stage = {live->build, .hostless = true}, .out = out};
    struct input borrowed = live->input;
    if (live->path.size == 0)
        return fail(error, "a test needs a project; start edip-sim with --load");
    if (!stage_start(&draft.stage, &borrowed, buffer_text(&live->path), error))
        return false;
    add_heading(live, out);
    const bool ok =
        add_all(&draft, recording, recording_last_pause(recording, bus_now(&live->bus)), error);
    draft.stage.input = (struct input){0};
    stage_free(&draft.stage);
    sim_sight_free(&draft.seen);
    return ok;
}
