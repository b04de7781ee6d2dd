#include "lib/flash/session.h"

#include "formats/base/numbers.h"
#include "lib/flash/ask.h"

enum {
    TENTH = SECOND / 10,
    MACRO_PATIENCE = 150 * MILLISECOND,
    MOST_LEAD = 20 * SECOND, /* of pauses that the display has yet to get through */
    PICTURE_TRIES = 3,
    SHORT_COMMAND = 2048,
};

/* One command, or some text for the terminal. */
struct step {
    struct span bytes;
    struct buffer binary; /* an ASCII-mode command, translated */
    struct call call;     /* `command` is NULL for text */
};

/* Whole steps that go out together, so that a signal or a lost packet cuts no command. */
struct batch {
    struct span bytes;
    uint64_t pause;
};

struct session session_on(struct link *link, struct reply_sink sink)
{
    return (struct session){.receiver = {link, sink, link_now(link)}};
}

static size_t text_length(struct span bytes, size_t most)
{
    size_t length = span_starts(bytes, "##") ? 2 : 1;
    while (length < min_size(bytes.size, most) && bytes.data[length] != '#' &&
           bytes.data[length] != ESCAPE)
        length++;
    return length;
}

/* The translation copies all that follows a command, so it is first shown only a little of it. */
static size_t read_ascii(const struct model *model, struct span rest, struct step *step)
{
    size_t used = 0;
    enum call_status status =
        call_from_ascii(model, span_part(rest, 0, SHORT_COMMAND), &step->binary, &used);
    if (status == CALL_PARTIAL) {
        buffer_truncate(&step->binary, 0);
        status = call_from_ascii(model, rest, &step->binary, &used);
    }
    return status == CALL_WHOLE &&
                   call_decode(model, buffer_span(&step->binary), &step->call) == CALL_WHOLE
               ? used
               : 0;
}

static void read_step(const struct model *model, struct span rest, size_t most_text,
                      struct step *step)
{
    size_t size = 0;
    buffer_truncate(&step->binary, 0);
    if (!model) {
        const size_t end = span_find(rest, "\n");
        *step =
            (struct step){span_part(rest, 0, end == SIZE_MAX ? end : end + 1), step->binary, {0}};
        return;
    }
    if (rest.data[0] == ESCAPE && call_decode(model, rest, &step->call) == CALL_WHOLE)
        size = step->call.bytes.size;
    else if (rest.data[0] == '#' && !span_starts(rest, "##"))
        size = read_ascii(model, rest, step);
    if (size == 0)
        step->call = (struct call){0};
    step->bytes = span_part(rest, 0, size ? size : text_length(rest, most_text));
}

static bool is_operation(const struct step *step, enum operation operation)
{
    return step->call.command && step->call.command->operation == operation;
}

static enum delivery send_packets(struct link *link, struct span bytes, size_t *offset,
                                  struct error *error)
{
    enum delivery delivery = DELIVERED;
    for (*offset = 0; *offset < bytes.size; *offset += link->packet_limit) {
        delivery = (*offset == 0 ? link_send_guarded : link_send_packet)(
            link, span_part(bytes, *offset, link->packet_limit), error);
        if (delivery != DELIVERED)
            break;
    }
    return delivery;
}

/* A packed picture takes more NULs than it lacks bytes, so the display is asked until it answers.
 */
static bool fill_up(struct link *link, struct span bytes, size_t lost_at, struct error *error)
{
    const size_t unsent = lost_at > 0 ? span_from(bytes, lost_at + link->packet_limit).size : 0;
    return link_send_nuls(link, unsent, error) && ask_for_attention(link, FILLER_NULS, error);
}

/* A command of several packets is finished even after a signal, and filled up after a silence. */
static enum delivery send_whole(struct link *link, struct span bytes, struct error *error)
{
    const bool is_long = bytes.size > link->packet_limit;
    size_t offset = 0;
    if (!link_may_go_on(link, error))
        return UNDELIVERABLE;
    link_finish_first(link, is_long);
    enum delivery delivery = send_packets(link, bytes, &offset, error);
    if (delivery == DISTURBED && offset > 0)
        delivery = UNCERTAIN;
    if (delivery == UNCERTAIN && is_long && !fill_up(link, bytes, offset, error))
        delivery = UNDELIVERABLE;
    link_finish_first(link, false);
    return delivery;
}

/* Only a picture is sent again after a silence, since drawing it twice does no harm. */
static bool send_batch(struct session *session, struct batch *batch, bool is_picture,
                       struct error *error)
{
    struct link *link = session->receiver.link;
    enum delivery delivery = DISTURBED;
    if (batch->bytes.size == 0)
        return true;
    if (session->busy_until > link_now(link) + MOST_LEAD &&
        !receiver_listen(&session->receiver, session->busy_until - MOST_LEAD, error))
        return false;
    for (int i = 0;
         i < PICTURE_TRIES && (delivery == DISTURBED || (delivery == UNCERTAIN && is_picture)); i++)
        delivery = send_whole(link, batch->bytes, error);
    session->busy_until = max_u64(session->busy_until, link_now(link)) + batch->pause;
    *batch = (struct batch){{batch->bytes.data + batch->bytes.size, 0}, 0};
    return delivery == DELIVERED ||
           (delivery != UNDELIVERABLE &&
            fail_as(error, FAILURE_LINK,
                    "the display did not acknowledge a packet, so its commands may or may not have "
                    "run; check the cable"));
}

static bool await_answer(struct session *session, const struct call *call,
                         const struct query *query, struct error *error)
{
    struct buffer name = {0};
    bool answered = false;
    buffer_print(&name, "#%s", call->command->letters);
    if (query->number >= 0)
        buffer_print(&name, " %d", query->number);
    const bool ok =
        receiver_await(&session->receiver, query, session->busy_until, &answered, error) ||
        (error->kind == FAILURE_LINK && fail_in(error, "%s", buffer_text(&name)));
    session->missed_count += ok && !answered;
    if (ok && !answered && session->missed)
        session->missed(session->receiver.sink.context, buffer_text(&name));
    buffer_free(&name);
    return ok;
}

/* A send buffer is small, so nothing follows a command that fills it until that is fetched. */
static bool add_step(struct session *session, const struct step *step, struct batch *batch,
                     struct error *error)
{
    struct receiver *receiver = &session->receiver;
    const bool runs_macro = is_operation(step, OP_CALL) || is_operation(step, OP_MENU_RUN);
    struct query query;
    if (batch->bytes.size > 0 &&
        batch->bytes.size + step->bytes.size > receiver->link->packet_limit &&
        !(send_batch(session, batch, false, error) && receiver_fetch(receiver, error)))
        return false;
    batch->bytes.size += step->bytes.size;
    batch->pause +=
        is_operation(step, OP_WAIT) ? (uint64_t)call_value(&step->call, "tenths") * TENTH : 0;
    session->may_reply |= runs_macro;
    session->asleep = is_operation(step, OP_POWER_DOWN);
    if (step->call.command && query_of(&step->call, &query))
        return send_batch(session, batch, false, error) &&
               await_answer(session, &step->call, &query, error);
    if (runs_macro || is_operation(step, OP_PICTURE_DATA))
        return send_batch(session, batch, !runs_macro && batch->bytes.size == step->bytes.size,
                          error) &&
               receiver_listen(receiver, 0, error);
    return true;
}

bool session_send(struct session *session, const struct model *model, struct span commands,
                  struct error *error)
{
    struct step step = {0};
    struct batch batch = {{commands.data, 0}, 0};
    bool ok = commands.size == 0 || receiver_listen(&session->receiver, 0, error);
    session->may_reply |= !model && commands.size > 0;
    for (struct span rest = commands; ok && rest.size > 0;
         rest = span_from(rest, step.bytes.size)) {
        read_step(model, rest, session->receiver.link->packet_limit, &step);
        ok = add_step(session, &step, &batch, error);
    }
    buffer_free(&step.binary);
    return ok && send_batch(session, &batch, false, error);
}

bool session_finish(struct session *session, struct error *error)
{
    const uint64_t until = session->may_reply ? session->busy_until + MACRO_PATIENCE : 0;
    return (session->asleep || receiver_listen(&session->receiver, until, error)) &&
           receiver_flush(&session->receiver, error);
}
