/* The live page's requests, without a socket. */
#include "lib/view/request.h"

#include "lib/link/transport.h"
#include "tests/fuzz/keypad.h"
#include "tests/fuzz/support.h"
#include "tests/fuzz/targets.h"

#include <stdlib.h>
#include <string.h>

#define TOKEN "0123456789abcdef0123456789abcdef"

enum {
    MOST_REQUESTS = 12,
    PAUSE = 60 * MILLISECOND, /* between two */
};

static void on_report(void *context, const struct sim_report *report)
{
    live_note_report(context, report);
}

static bool configure(void *context, struct sim_config *config, struct error *error)
{
    (void)error;
    config->dot_budget = DOT_BUDGET;
    config->report = on_report;
    config->tracing = true;
    config->context = context;
    return true;
}

static bool names(const struct request *request, const char *host, const char *origin)
{
    return request->host && strcmp(request->host, host) == 0 &&
           (!request->origin || strcmp(request->origin, origin) == 0);
}

static bool is_entitled(const struct request *request)
{
    return span_starts(span_of_text(request->path), "/" TOKEN "/") &&
           (names(request, "127.0.0.1:8080", "http://127.0.0.1:8080") ||
            names(request, "localhost:8080", "http://localhost:8080"));
}

/* One of these moves with whatever a request can change. */
struct marks {
    uint64_t changes;
    uint64_t steps;
    uint64_t starts;
    uint64_t look;
    uint64_t lift_time;
    uint64_t log_count;
    uint64_t revision;
};

static struct marks marks_of(const struct view *view)
{
    const struct live *live = view->live;
    return (struct marks){
        live->changes,   live->recording.count, live->stage->starts, sim_look(live->stage->sim),
        live->lift_time, live->log.count,       view->scene.revision};
}

static void check_json(struct span json)
{
    REQUIRE(json.size >= 2 && json.data[0] == '{' && json.data[json.size - 1] == '}');
    for (size_t i = 0; i < json.size; i++)
        REQUIRE(json.data[i] >= ' ');
}

static void ask(struct view *view, const struct request *request)
{
    const struct marks before = marks_of(view);
    struct answer answer = {0};
    view_answer(view, request, &answer);
    const struct marks after = marks_of(view);
    REQUIRE((answer.status == HTTP_FORBIDDEN) == !is_entitled(request));
    if (answer.status != HTTP_OK && answer.status != HTTP_LATER)
        REQUIRE(memcmp(&before, &after, sizeof before) == 0);
    if (answer.status == HTTP_OK && strstr(answer.type, "json"))
        check_json(buffer_span(&answer.body));
    buffer_free(&answer.body);
}

/* "METHOD|PATH|BODY|HOST|ORIGIN". A path without a first slash gets the token before it. The Host
 * is the right one if it is left out, and missing if it is empty. */
static void ask_line(struct view *view, char *line, bool may_wait)
{
    struct request request = {.method = cut_at(&line, "|"), .may_wait = may_wait};
    struct buffer path = {0};
    const char *name = line ? cut_at(&line, "|") : "";
    buffer_print(&path, "%s%s", *name == '/' ? "" : "/" TOKEN "/", name);
    request.path = buffer_text(&path);
    request.body = span_of_text(line ? cut_at(&line, "|") : "");
    request.body_size = request.body.size;
    request.host = line ? cut_at(&line, "|") : "localhost:8080";
    request.host = *request.host ? request.host : NULL;
    request.origin = line;
    ask(view, &request);
    buffer_free(&path);
}

/* Requests, with an empty line between two. */
void fuzz_request(struct span input)
{
    struct stage stage;
    struct buffer text = {0};
    struct live *live = calloc(1, sizeof *live);
    struct view view = {live, .token = TOKEN, .port = 8080};
    REQUIRE(live);
    /* Asking the system for a folder's events would take longer than all the rest. */
    live->stage = &stage;
    live->watch.descriptor = -1;
    buffer_append(&text, input);
    keypad_start(&stage, configure, live);
    char *rest = (char *)text.data;
    for (int i = 0; rest && i < MOST_REQUESTS; i++) {
        live_attend(live, 0);
        sim_grant(stage.sim, 1);
        ask_line(&view, cut_at(&rest, "\n\n"), i % 2);
        bus_advance(&stage.bus, bus_now(&stage.bus) + PAUSE);
    }
    scene_free(&view.scene);
    live_free(live);
    free(live);
    keypad_stop(&stage);
    buffer_free(&text);
}
