#include "lib/flash/identify.h"

#include "lib/device/reply.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Every firmware answers the second command, so its answer also ends the wait for the first. */
#define QUERY "\033SI\033SV"

enum {
    FIRST_WAIT = 100 * MILLISECOND,
    LONGEST_WAIT = 1600 * MILLISECOND,
    POLL_PAUSE = 2 * MILLISECOND,
    CONFIRMATIONS = 3,
};

enum outcome {
    OUTCOME_SILENT,
    OUTCOME_DOUBTFUL,
    OUTCOME_SURE,
    OUTCOME_FAILED,
};

/* Looks at every offset, since a project's own #SB may have sent anything before it. */
static size_t find_reply(struct span bytes, enum reply_kind kind, struct reply *reply)
{
    for (size_t offset = 0; offset < bytes.size; offset++) {
        if (bytes.data[offset] == ESCAPE &&
            reply_next(NULL, span_from(bytes, offset), false, reply) && reply->type->kind == kind &&
            (kind != REPLY_VERSION || span_find(reply->data, "EA ") != SIZE_MAX))
            return offset;
    }
    return SIZE_MAX;
}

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
    if (number)
        identity->firmware = (int)(strtoul(number + 2, &end, 10) % 100) * 10;
    if (end && end[0] == '.' && isdigit((uint8_t)end[1]))
        identity->firmware += end[1] - '0';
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

/* Takes the two answers out of what has come since the query; the rest goes to `others`. */
static enum outcome take_answers(struct link *link, struct buffer *others,
                                 struct identity *identity)
{
    const struct span bytes = buffer_span(&link->received);
    struct reply version;
    struct reply info = {0};
    const size_t version_at = find_reply(bytes, REPLY_VERSION, &version);
    if (version_at == SIZE_MAX)
        return OUTCOME_SILENT;
    const size_t info_at = find_reply(span_part(bytes, 0, version_at), REPLY_INFO, &info);
    const size_t info_end = info_at == SIZE_MAX ? version_at : info_at + info.size;
    *identity = (struct identity){0};
    const bool clean = read_version(version.data, identity) && bytes.data[info_end] == ESCAPE;
    if (info_at != SIZE_MAX)
        read_info(&info, identity);
    buffer_append(others, span_part(bytes, 0, info_at == SIZE_MAX ? version_at : info_at));
    buffer_append(others, span_part(bytes, info_end, version_at - info_end));
    buffer_drop_front(&link->received, version_at + version.size);
    return clean && identity->has_checksum ? OUTCOME_SURE : OUTCOME_DOUBTFUL;
}

static enum outcome ask(struct link *link, uint64_t wait, struct buffer *others,
                        struct identity *identity, struct error *error)
{
    if (!link_may_go_on(link, error) ||
        link_send_packet(link, span_of_text(QUERY), error) == UNDELIVERABLE)
        return OUTCOME_FAILED;
    const uint64_t deadline = link_now(link) + wait;
    for (int polls = 0;; polls++) {
        const size_t before = link->received.size;
        if (!link_poll(link, error))
            return OUTCOME_FAILED;
        const bool came = link->received.size > before;
        const enum outcome outcome = came ? take_answers(link, others, identity) : OUTCOME_SILENT;
        if (outcome != OUTCOME_SILENT || (link_now(link) > deadline && (!came || polls > 1000)))
            return outcome;
        if (!came)
            link_sleep(link, POLL_PAUSE);
    }
}

/* A missing checksum is believed only after several answers, since it ends all verifying. */
static bool ask_until_sure(struct link *link, int patience, struct buffer *others,
                           struct identity *identity, struct error *error)
{
    /* The last is enough for the longest record. */
    static const size_t nuls[] = {0, 0, 320, 4096, 18432};
    const uint64_t deadline = link_now(link) + (uint64_t)patience * SECOND;
    uint64_t wait = FIRST_WAIT;
    for (size_t silences = 0, doubts = 0;
         silences <= COUNT_OF(nuls) || link_now(link) < deadline;) {
        const enum outcome outcome = ask(link, wait, others, identity, error);
        if (outcome == OUTCOME_FAILED)
            return false;
        if (outcome == OUTCOME_SURE || (outcome == OUTCOME_DOUBTFUL && ++doubts == CONFIRMATIONS))
            return true;
        if (outcome == OUTCOME_DOUBTFUL)
            continue;
        if (silences < COUNT_OF(nuls) && !link_send_nuls(link, nuls[silences], error))
            return false;
        silences++;
        wait = wait < LONGEST_WAIT ? 2 * wait : wait;
    }
    if (link->options.raw)
        return fail_as(error, FAILURE_LINK,
                       "no display answers without the small protocol; check its power, wiring and "
                       "rate, and that the protocol is strapped off");
    return fail_as(error, FAILURE_LINK,
                   "the display acknowledges packets but does not answer; if its power-on macro "
                   "never ends, hold pin 13 (DPOM) low while switching it on");
}

/* A query that was repeated may have been answered more than once. */
static bool drop_repeats(struct link *link, struct buffer *others, struct error *error)
{
    struct identity repeat;
    const bool ok = link_drain(link, error);
    while (take_answers(link, others, &repeat) != OUTCOME_SILENT)
        continue;
    return ok;
}

bool identify(struct link *link, int patience, struct identity *identity, struct error *error)
{
    /* An answer that an earlier run left behind must not pass for a new one. */
    if (!link_drain(link, error))
        return false;
    struct buffer others = link->received;
    link->received = (struct buffer){0};
    const bool ok = ask_until_sure(link, patience, &others, identity, error) &&
                    drop_repeats(link, &others, error);
    buffer_append(&others, buffer_span(&link->received));
    buffer_free(&link->received);
    link->received = others;
    if (ok)
        link_set_model(link, identity->model);
    return ok;
}

bool identity_holds(const struct identity *identity, const struct upload *upload)
{
    const uint32_t due = identity->checksum_due;
    return identity->has_checksum && identity->checksum == due &&
           (due == upload->checksum || due == upload->stored_checksum) &&
           (!identity->has_memory || identity->used == image_size(&upload->image));
}

bool identity_require_model(const struct identity *identity, struct error *error)
{
    return identity->model ||
           fail_as(error, FAILURE_MISMATCH,
                   "the display is an %s, which is not supported (it says \"%s\")",
                   identity->model_name, identity->version);
}
