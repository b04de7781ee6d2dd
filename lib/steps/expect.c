#include "lib/steps/expect.h"

#include "formats/base/names.h"
#include "lib/device/reply.h"
#include "lib/steps/actions.h"
#include "lib/steps/aim.h"
#include "lib/steps/quoted.h"

#include <ctype.h>
#include <string.h>

enum {
    MOST_REPLIES_SHOWN = 10
};

static bool ends_in_word(const char *start, const char *end)
{
    const char *last = end;
    while (last > start && ((uint8_t)last[-1] & 0xC0) == 0x80)
        last--;
    return last > start && text_name_character(last - 1) > 0;
}

static bool is_digit(char character)
{
    return isdigit((uint8_t)character);
}

static bool is_decimal_mark(const char *text, const char *at)
{
    return (*at == '.' || *at == ',') && at > text && is_digit(at[-1]) && is_digit(at[1]);
}

/* Whether `at` is in the middle of a word, or of a number with its sign and decimals. */
static bool is_within_word(const char *text, const char *at)
{
    if (at == text)
        return false;
    const bool after_sign = at[-1] == '-' && is_digit(*at) && !ends_in_word(text, at - 1);
    return after_sign || is_decimal_mark(text, at) || is_decimal_mark(text, at - 1) ||
           (ends_in_word(text, at) && text_name_character(at) > 0);
}

/* As whole words, so that neither 15 nor -5 nor 5.2 passes for 5. */
static bool holds(const char *text, const char *wanted)
{
    for (const char *at = strstr(text, wanted); at; at = strstr(at + 1, wanted))
        if (!is_within_word(text, at) && !is_within_word(text, at + strlen(wanted)))
            return true;
    return false;
}

static bool expect_sight(struct stage *stage, const char *argument, bool shown, struct error *error)
{
    struct buffer wanted = {0};
    struct sim_sight sight = {0};
    bool found = false;
    bool ok = quoted_read(argument, &wanted, error) && sim_see(stage->sim, &sight, error);
    for (size_t i = 0; ok && i < sight.text_count; i++)
        found |= holds(buffer_text(&sight.texts[i].text), buffer_text(&wanted));
    if (ok && found != shown) {
        sight_describe_texts(&sight, &stage->details);
        ok = fail_as(error, FAILURE_VERIFY, "\"%s\" is %s the screen", buffer_text(&wanted),
                     found ? "on" : "not on");
    }
    sim_sight_free(&sight);
    buffer_free(&wanted);
    return ok;
}

bool expect_text(struct stage *stage, const char *argument, struct error *error)
{
    return expect_sight(stage, argument, true, error);
}

bool expect_no_text(struct stage *stage, const char *argument, struct error *error)
{
    return expect_sight(stage, argument, false, error);
}

bool expect_take_reply(struct stage *stage, struct buffer *line)
{
    struct buffer *replies = sim_overheard(stage->sim);
    struct charset charset;
    struct reply reply;
    if (!reply_next(sim_config_of(stage->sim)->model, buffer_span(replies), true, &reply))
        return false;
    charset_load_display(&charset);
    reply_describe(&reply, &charset, false, line);
    buffer_drop_front(replies, reply.size);
    return true;
}

/* A host asks these of its own accord, as when it connects. */
static void pass_over_identity(struct stage *stage, const char *wanted)
{
    struct buffer *replies = sim_overheard(stage->sim);
    struct reply reply;
    while (reply_next(sim_config_of(stage->sim)->model, buffer_span(replies), true, &reply) &&
           (reply.type->kind == REPLY_VERSION || reply.type->kind == REPLY_INFO) &&
           !span_starts(span_of_text(wanted), reply.type->name))
        buffer_drop_front(replies, reply.size);
}

/* The last fields may be left out. */
bool expect_reply(struct stage *stage, const char *argument, struct error *error)
{
    struct buffer line = {0};
    if (!stage->hostless)
        pass_over_identity(stage, argument);
    bool ok =
        expect_take_reply(stage, &line) ||
        fail_as(error, FAILURE_VERIFY, "expected the reply '%s', but there is none", argument);
    const char *text = buffer_text(&line);
    if (ok && !(span_starts(buffer_span(&line), argument) && strchr(" ", text[strlen(argument)])))
        ok = fail(error, "expected the reply '%s', but the next is '%s'", argument, text);
    buffer_free(&line);
    return ok;
}

bool expect_no_reply(struct stage *stage, const char *argument, struct error *error)
{
    int count = 0;
    (void)argument;
    for (; count < MOST_REPLIES_SHOWN && expect_take_reply(stage, &stage->details); count++)
        buffer_u8(&stage->details, '\n');
    return count == 0 || fail(error, "expected no reply, but the display has sent:");
}

bool expect_skip_replies(struct stage *stage, const char *argument, struct error *error)
{
    (void)argument;
    (void)error;
    buffer_truncate(sim_overheard(stage->sim), 0);
    return true;
}

bool expect_status(struct stage *stage, const char *argument, struct error *error)
{
    struct buffer status = {0};
    struct buffer field = {0};
    bool ok = true;
    buffer_u8(&status, ' ');
    status_describe(stage->sim, &status);
    buffer_u8(&status, ' ');
    for (const char *rest = argument; ok && *rest; rest += strspn(rest, " \t")) {
        const int length = (int)strcspn(rest, " \t");
        buffer_truncate(&field, 0);
        buffer_print(&field, " %.*s ", length, rest);
        ok = strstr(buffer_text(&status), buffer_text(&field)) ||
             fail_as(error, FAILURE_VERIFY, "expected %.*s, but the status is:%s", length, rest,
                     buffer_text(&status));
        rest += length;
    }
    buffer_free(&status);
    buffer_free(&field);
    return ok;
}
