#include "lib/view/request.h"

#include "formats/base/argument.h"
#include "formats/base/file.h"
#include "lib/view/draft.h"
#include "lib/view/page.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define PLAIN_TEXT "text/plain; charset=utf-8"
#define JSON "application/json"

enum {
    USUAL_PORT = 80 /* which browsers leave out of the Host */
};

static bool refuse(struct answer *answer, enum http_status status, const char *reason)
{
    answer->status = status;
    answer->type = PLAIN_TEXT;
    buffer_truncate(&answer->body, 0);
    buffer_print(&answer->body, "%s\n", reason);
    return false;
}

/* Another name for this address would be some site's attempt to pass for us. */
static bool is_our_host(const struct view *view, const char *host)
{
    static const char *const names[] = {"127.0.0.1", "localhost"};
    char full[32];
    for (size_t i = 0; host && i < COUNT_OF(names); i++) {
        snprintf(full, sizeof full, "%s:%d", names[i], view->port);
        if (strcmp(host, full) == 0 || (view->port == USUAL_PORT && strcmp(host, names[i]) == 0))
            return true;
    }
    return false;
}

static bool is_our_origin(const struct request *request)
{
    static const char scheme[] = "http://";
    return !request->origin || (strncmp(request->origin, scheme, strlen(scheme)) == 0 &&
                                strcmp(request->origin + strlen(scheme), request->host) == 0);
}

/* It takes as long for a near miss as for a far one. */
static bool has_token(const struct view *view, const char *path)
{
    unsigned difference = 0;
    if (strlen(path) < VIEW_TOKEN_LENGTH + 2 || path[0] != '/' ||
        path[VIEW_TOKEN_LENGTH + 1] != '/')
        return false;
    for (size_t i = 0; i < VIEW_TOKEN_LENGTH; i++)
        difference |= (uint8_t)(path[i + 1] ^ view->token[i]);
    return difference == 0;
}

bool view_admit(const struct view *view, const struct request *request, struct answer *answer)
{
    if (!is_our_host(view, request->host) || !is_our_origin(request) ||
        !has_token(view, request->path))
        return refuse(answer, HTTP_FORBIDDEN, "Open the whole address that edip-sim has printed.");
    return request->body_size <= VIEW_LARGEST_BODY ||
           refuse(answer, HTTP_TOO_LARGE, "the line is too long");
}

/* What a route is given. `argument` is the rest of the path. */
struct visit {
    struct view *view;
    const struct request *request;
    const char *argument;
    struct answer *answer;
};

/* state/REVISION,LOG */
static bool answer_state(const struct visit *visit, struct error *error)
{
    struct view *view = visit->view;
    char *rest = NULL;
    const uint64_t revision = strtoull(visit->argument, &rest, 10);
    const uint64_t log_after = *rest == ',' ? strtoull(rest + 1, NULL, 10) : 0;
    /* For a page that is up to date, the server sets the pace. */
    if ((revision == 0 || revision != view->scene.revision) &&
        !scene_update(&view->scene, view->live, error))
        return false;
    if (visit->request->may_wait && revision == view->scene.revision)
        visit->answer->status = HTTP_LATER;
    else
        scene_describe(&view->scene, view->live, log_after, &visit->answer->body);
    return true;
}

static bool answer_screen(const struct visit *visit, struct error *error)
{
    struct view *view = visit->view;
    const bool ok = scene_update(&view->scene, view->live, error);
    buffer_append(&visit->answer->body, raster_bytes(&view->scene.screen));
    return ok;
}

static bool answer_dot(const struct visit *visit, struct error *error)
{
    const struct live *live = visit->view->live;
    const struct model *model = sim_config_of(live->stage->sim)->model;
    int x = 0;
    int y = 0;
    if (!argument_point(visit->argument, &x, &y, error))
        return false;
    if (x >= model->width || y >= model->height)
        return fail(error, "%d,%d is outside the screen", x, y);
    scene_describe_dot(live, x, y, &visit->answer->body);
    return true;
}

static bool answer_test(const struct visit *visit, struct error *error)
{
    const struct live *live = visit->view->live;
    return draft_test(&live->recording, live->stage, &visit->answer->body, error);
}

static bool answer_step(const struct visit *visit, struct error *error)
{
    struct buffer line = {0};
    buffer_append(&line, visit->request->body);
    const bool is_line = line.size > 0 && strcspn(buffer_text(&line), "\n") == line.size;
    const bool ok = (is_line || fail(error, "expected one line")) &&
                    live_step(visit->view->live, (char *)line.data, error);
    buffer_free(&line);
    return ok;
}

static bool answer_start_over(const struct visit *visit, struct error *error)
{
    return live_start_over(visit->view->live, error);
}

struct route {
    const char *method;
    const char *name; /* an argument follows a closing slash */
    const char *type;
    bool (*answer)(const struct visit *visit, struct error *error);
};

static const struct route routes[] = {
    {"GET", "state/", JSON, answer_state},
    {"GET", "screen", "application/octet-stream", answer_screen},
    {"GET", "dot/", JSON, answer_dot},
    {"GET", "test", PLAIN_TEXT, answer_test},
    {"POST", "step", PLAIN_TEXT, answer_step},
    {"POST", "start-over", PLAIN_TEXT, answer_start_over},
};

static const struct route *find_route(const char *name)
{
    for (const struct route *route = routes; route < routes + COUNT_OF(routes); route++) {
        const size_t length = strlen(route->name);
        if (strncmp(name, route->name, length) == 0 && (!name[length] || name[length - 1] == '/'))
            return route;
    }
    return NULL;
}

static const struct page_file *find_file(const char *name)
{
    for (const struct page_file *file = page_files; file->name; file++)
        if (strcmp(*name ? name : "index.html", file->name) == 0)
            return file;
    return NULL;
}

static const char *type_of_file(const char *name)
{
    if (path_has_extension(name, ".css"))
        return "text/css; charset=utf-8";
    if (path_has_extension(name, ".svg"))
        return "image/svg+xml";
    return path_has_extension(name, ".js") ? "text/javascript; charset=utf-8"
                                           : "text/html; charset=utf-8";
}

void view_answer(struct view *view, const struct request *request, struct answer *answer)
{
    struct error error;
    if (!view_admit(view, request, answer))
        return;
    const char *name = request->path + VIEW_TOKEN_LENGTH + 2;
    const struct route *route = find_route(name);
    const struct page_file *file = find_file(name);
    answer->status = HTTP_OK;
    if (!route && !file)
        refuse(answer, HTTP_NOT_FOUND, "there is no such page");
    else if (strcmp(request->method, route ? route->method : "GET") != 0)
        refuse(answer, HTTP_WRONG_METHOD, "this page takes another method");
    else if (route) {
        const struct visit visit = {view, request, name + strlen(route->name), answer};
        answer->type = route->type;
        if (!route->answer(&visit, &error) || !buffer_check(&answer->body, &error))
            refuse(answer, HTTP_UNPROCESSABLE, error.text);
    } else {
        answer->type = type_of_file(file->name);
        buffer_add(&answer->body, file->bytes, file->size);
    }
}
