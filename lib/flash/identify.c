#include "lib/flash/identify.h"

#include "lib/flash/ask.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* A full send buffer can cut an answer short, and what follows then passes for its end. So a
 * doubtful answer is believed only when it comes twice, and a missing one when it stays away. */
enum {
    MOST_QUESTIONS = 8,
    CONFIRMATIONS = 3,
};

/* "EA eDIPTFT43-A V1.4 Rev.A TP+". False if something else has got into it. */
static bool read_version(struct span text, struct identity *identity)
{
    bool clean = true;
    for (size_t i = 0; i < text.size && text.data[i]; i++) {
        clean = clean && isprint(text.data[i]);
        identity->version[i] = isprint(text.data[i]) ? (char)text.data[i] : '?';
    }
    const char *name = strstr(identity->version, "EA ");
    const char *number = strstr(identity->version, " V");
    char *end = NULL;
    if (name)
        snprintf(identity->model_name, sizeof identity->model_name, "%.*s",
                 (int)strcspn(name + 3, " "), name + 3);
    const unsigned long major = number ? strtoul(number + 2, &end, 10) % 100 : 0;
    if (end && end[0] == '.' && isdigit((uint8_t)end[1]))
        identity->firmware = (int)major * 10 + end[1] - '0';
    identity->model = model_find(identity->model_name);
    return clean;
}

static void read_info(const struct reply *info, struct identity *identity)
{
    reply_number(info, "width", &identity->width);
    reply_number(info, "height", &identity->height);
    identity->has_checksum = reply_number(info, "checksum", &identity->checksum) &&
                             reply_number(info, "checksum_due", &identity->checksum_due);
    identity->has_memory = reply_number(info, "memory_kb", &identity->memory_kb) &&
                           reply_number(info, "used", &identity->used);
}

/* Finds the last answer of a kind, and returns what follows it; `reply->type` is NULL without one.
 */
static struct span last_answer(struct span bytes, enum reply_kind kind, struct reply *reply)
{
    struct span after = {0};
    struct reply next;
    *reply = (struct reply){0};
    for (size_t at = answer_find(bytes, &next); at != SIZE_MAX; at = answer_find(bytes, &next)) {
        if (next.type->kind == kind) {
            *reply = next;
            after = span_from(bytes, at + next.size);
        }
        bytes = span_from(bytes, at + (next.type->kind == kind ? next.size : 1));
    }
    return after;
}

static bool ask_version(struct asker *asker, enum filler filler, struct identity *identity,
                        struct error *error)
{
    *identity = (struct identity){0};
    for (int i = 0; i < MOST_QUESTIONS; i++) {
        const struct identity before = *identity;
        struct reply version;
        if (!asker_ask(asker, ASK_VERSION, i == 0 ? filler : FILLER_NONE, error))
            return false;
        last_answer(buffer_span(&asker->answers), REPLY_VERSION, &version);
        *identity = (struct identity){0};
        const bool clean = read_version(version.data, identity);
        if ((clean && identity->model && identity->firmware > 0) ||
            (!asker_was_crowded(asker) && strcmp(before.version, identity->version) == 0))
            break;
    }
    return true;
}

static bool same_info(const struct identity *a, const struct identity *b)
{
    return a->has_checksum && a->checksum == b->checksum && a->checksum_due == b->checksum_due &&
           a->memory_kb == b->memory_kb && a->used == b->used;
}

static bool ask_info(struct asker *asker, struct identity *identity, struct error *error)
{
    for (int i = 0, missing = 0; i < MOST_QUESTIONS && missing < CONFIRMATIONS; i++) {
        const struct identity before = *identity;
        struct reply info;
        struct reply next;
        if (!asker_ask(asker, "\033SI" ASK_VERSION, FILLER_NONE, error))
            return false;
        const struct span after = last_answer(buffer_span(&asker->answers), REPLY_INFO, &info);
        if (info.type)
            read_info(&info, identity);
        if (info.type && answer_find(after, &next) == 0)
            break;
        if (asker_was_crowded(asker))
            continue;
        if (info.type && same_info(&before, identity))
            break;
        missing += !info.type;
    }
    return true;
}

static bool identify_with(struct link *link, enum filler filler, struct identity *identity,
                          struct error *error)
{
    struct asker asker;
    bool ok = asker_start(&asker, link, error) && ask_version(&asker, filler, identity, error);
    if (ok && (!identity->model || identity->firmware == 0 ||
               firmware_has(identity->model, identity->firmware, "SI")))
        ok = ask_info(&asker, identity, error);
    if (ok)
        link_set_model(link, identity->model);
    return asker_finish(&asker, ok, error);
}

bool identify(struct link *link, struct identity *identity, struct error *error)
{
    return identify_with(link, FILLER_PAUSES, identity, error);
}

bool identify_again(struct link *link, struct identity *identity, struct error *error)
{
    return identify_with(link, FILLER_NONE, identity, error);
}

bool identity_holds(const struct identity *identity, const struct upload *upload)
{
    const uint32_t due = identity->checksum_due;
    return identity->has_checksum && identity->checksum == due &&
           (due == upload->checksum || due == upload->stored_checksum);
}

bool identity_proves(const struct identity *identity, const struct upload *upload)
{
    return identity_holds(identity, upload) &&
           (upload->format == FORMAT_DF || identity->checksum == upload->stored_checksum);
}

bool identity_is_turned(const struct identity *identity)
{
    return identity->model && identity->has_checksum &&
           identity->width == (uint32_t)identity->model->height;
}

bool identity_require_model(const struct identity *identity, struct error *error)
{
    return identity->model ||
           fail_as(error, FAILURE_MISMATCH,
                   "the display is an %s, which is not supported (it says \"%s\")",
                   identity->model_name, identity->version);
}
