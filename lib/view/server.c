#include "lib/view/server.h"

#include "formats/base/numbers.h"
#include "lib/view/request.h"

#include <arpa/inet.h>
#include <errno.h>
#include <microhttpd.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/random.h>
#include <unistd.h>

enum {
    MOST_CONNECTIONS = 64,
    MOST_WAITING = 16,
    CONNECTION_MEMORY = 32 << 10, /* which bounds a request's line and headers */
    IDLE_SECONDS = 30,
    FRAME_TIME = 25000,
    IDLE_LOOK = 100000, /* the display's timers count tenths */
    LONGEST_WAIT = 20000000,
};

struct view_server {
    struct view view;
    struct MHD_Daemon *daemon;
    char url[80];
    struct MHD_Connection *waiting[MOST_WAITING]; /* for the scene to change */
    size_t waiting_count;
    uint64_t awaited_revision;
    uint64_t give_up;
    uint64_t next_frame;
    uint64_t clock;
};

/* What is kept of a request between the calls for it. */
struct exchange {
    struct buffer body;
    bool has_waited;
};

static const char *const fixed_headers[][2] = {
    {"Content-Security-Policy",
     "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
     "base-uri 'none'; form-action 'none'; frame-ancestors 'none'"},
    {"X-Content-Type-Options", "nosniff"},
    {"Referrer-Policy", "same-origin"},
    {"Cross-Origin-Resource-Policy", "same-origin"},
    {"Cache-Control", "no-store"},
};

static enum MHD_Result send_answer(struct MHD_Connection *connection, struct answer *answer)
{
    struct MHD_Response *response = MHD_create_response_from_buffer(
        answer->body.size, answer->body.data, MHD_RESPMEM_MUST_COPY);
    buffer_free(&answer->body);
    bool ok = response && MHD_add_response_header(response, "Content-Type", answer->type);
    for (size_t i = 0; ok && i < COUNT_OF(fixed_headers); i++)
        ok = MHD_add_response_header(response, fixed_headers[i][0], fixed_headers[i][1]);
    ok = ok && MHD_queue_response(connection, answer->status, response);
    if (response)
        MHD_destroy_response(response);
    return ok ? MHD_YES : MHD_NO;
}

static void wake_all(struct view_server *server)
{
    while (server->waiting_count > 0)
        MHD_resume_connection(server->waiting[--server->waiting_count]);
}

/* A page that has been closed goes unnoticed while it waits, so a full list is emptied. */
static void make_wait(struct view_server *server, struct MHD_Connection *connection)
{
    if (server->waiting_count == MOST_WAITING)
        wake_all(server);
    if (server->waiting_count == 0) {
        server->awaited_revision = server->view.scene.revision;
        server->give_up = server->clock + LONGEST_WAIT;
    }
    server->waiting[server->waiting_count++] = connection;
    MHD_suspend_connection(connection);
}

static const char *header(struct MHD_Connection *connection, const char *name)
{
    return MHD_lookup_connection_value(connection, MHD_HEADER_KIND, name);
}

static enum MHD_Result begin(const struct view_server *server, struct MHD_Connection *connection,
                             struct request *request, void **kept)
{
    const char *length = header(connection, "Content-Length");
    struct answer answer = {0};
    request->body_size = length ? (size_t)min_u64(strtoull(length, NULL, 10), SIZE_MAX) : 0;
    if (!view_admit(&server->view, request, &answer))
        return send_answer(connection, &answer);
    *kept = calloc(1, sizeof(struct exchange));
    return *kept ? MHD_YES : MHD_NO;
}

/* It is called for the headers, for each part of the body, and then until there is an answer. */
static enum MHD_Result handle(void *context, struct MHD_Connection *connection, const char *path,
                              const char *method, const char *version, const char *part,
                              size_t *part_size, void **kept)
{
    struct view_server *server = context;
    struct exchange *exchange = *kept;
    struct request request = {method, path, header(connection, "Host"),
                              .origin = header(connection, "Origin")};
    struct answer answer = {0};
    (void)version;
    if (!exchange)
        return begin(server, connection, &request, kept);
    if (*part_size > 0) {
        buffer_add(&exchange->body, part, *part_size);
        *part_size = 0;
        /* No answer can be given in the middle of a body that came without a length. */
        return exchange->body.size <= VIEW_LARGEST_BODY ? MHD_YES : MHD_NO;
    }
    request.body = buffer_span(&exchange->body);
    request.body_size = exchange->body.size;
    request.may_wait = !exchange->has_waited;
    view_answer(&server->view, &request, &answer);
    if (answer.status != HTTP_LATER)
        return send_answer(connection, &answer);
    exchange->has_waited = true;
    make_wait(server, connection);
    return MHD_YES;
}

static void forget(void *context, struct MHD_Connection *connection, void **kept,
                   enum MHD_RequestTerminationCode reason)
{
    struct exchange *exchange = *kept;
    (void)context;
    (void)connection;
    (void)reason;
    if (exchange)
        buffer_free(&exchange->body);
    free(exchange);
    *kept = NULL;
}

static bool make_token(char *token, struct error *error)
{
    uint8_t random[VIEW_TOKEN_LENGTH / 2];
    if (getentropy(random, sizeof random) != 0)
        return fail(error, "cannot make a token for the page: %s", strerror(errno));
    for (size_t i = 0; i < sizeof random; i++)
        snprintf(token + 2 * i, 3, "%02x", random[i]);
    return true;
}

/* Made here, so that a failure has a cause. `port` becomes the one that was given. */
static int listen_on_loopback(int *port, struct error *error)
{
    struct sockaddr_in address = {.sin_family = AF_INET,
                                  .sin_port = htons((uint16_t)*port),
                                  .sin_addr.s_addr = htonl(INADDR_LOOPBACK)};
    socklen_t size = sizeof address;
    const int on = 1;
    const int listener = socket(AF_INET, SOCK_STREAM, 0);
    if (listener >= 0 && setsockopt(listener, SOL_SOCKET, SO_REUSEADDR, &on, sizeof on) == 0 &&
        bind(listener, (struct sockaddr *)&address, size) == 0 &&
        listen(listener, MOST_CONNECTIONS) == 0 &&
        getsockname(listener, (struct sockaddr *)&address, &size) == 0) {
        *port = ntohs(address.sin_port);
        return listener;
    }
    error_set(error, FAILURE_LINK, "cannot serve the page on port %d: %s", *port, strerror(errno));
    if (listener >= 0)
        close(listener);
    return -1;
}

static bool start(struct view_server *server, struct error *error)
{
    struct view *view = &server->view;
    const int listener =
        make_token(view->token, error) ? listen_on_loopback(&view->port, error) : -1;
    if (listener < 0)
        return false;
    server->daemon = MHD_start_daemon(
        MHD_ALLOW_SUSPEND_RESUME, 0, NULL, NULL, handle, server, MHD_OPTION_LISTEN_SOCKET, listener,
        MHD_OPTION_NOTIFY_COMPLETED, forget, NULL, MHD_OPTION_CONNECTION_LIMIT,
        (unsigned)MOST_CONNECTIONS, MHD_OPTION_CONNECTION_MEMORY_LIMIT, (size_t)CONNECTION_MEMORY,
        MHD_OPTION_CONNECTION_TIMEOUT, (unsigned)IDLE_SECONDS, MHD_OPTION_END);
    snprintf(server->url, sizeof server->url, "http://127.0.0.1:%d/%s/", view->port, view->token);
    return server->daemon || fail_as(error, FAILURE_LINK, "libmicrohttpd cannot serve the page");
}

struct view_server *view_server_open(struct live *live, int port, struct error *error)
{
    struct view_server *server = calloc(1, sizeof *server);
    if (!server) {
        error_set(error, FAILURE_INPUT, "out of memory");
        return NULL;
    }
    server->view = (struct view){.live = live, .port = port};
    if (start(server, error))
        return server;
    free(server);
    return NULL;
}

void view_server_close(struct view_server *server)
{
    if (!server)
        return;
    wake_all(server);
    MHD_stop_daemon(server->daemon);
    scene_free(&server->view.scene);
    free(server);
}

const char *view_server_url(const struct view_server *server)
{
    return server->url;
}

uint64_t view_server_await(struct view_server *server, struct descriptors *awaited, uint64_t clock)
{
    MHD_UNSIGNED_LONG_LONG milliseconds = 0;
    uint64_t time = SIM_NEVER;
    fd_set failing;
    FD_ZERO(&failing);
    MHD_get_fdset(server->daemon, &awaited->readable, &awaited->writable, &failing, &awaited->last);
    if (MHD_get_timeout(server->daemon, &milliseconds))
        time = 1000 * min_u64(milliseconds, IDLE_SECONDS * UINT64_C(1000));
    if (server->waiting_count == 0)
        return time;
    const bool news = scene_lags(&server->view.scene, server->view.live) ||
                      server->view.scene.revision != server->awaited_revision;
    return min_u64(time,
                   news ? server->next_frame - min_u64(clock, server->next_frame) : IDLE_LOOK);
}

static void wake_for_news(struct view_server *server)
{
    struct view *view = &server->view;
    struct error ignored; /* the requests that are woken meet it again */
    if (server->waiting_count == 0 || server->clock < server->next_frame)
        return;
    server->next_frame = server->clock + FRAME_TIME;
    if (!scene_update(&view->scene, view->live, &ignored) ||
        view->scene.revision != server->awaited_revision || server->clock >= server->give_up)
        wake_all(server);
}

void view_server_attend(struct view_server *server, const struct descriptors *ready, uint64_t clock)
{
    fd_set failing;
    FD_ZERO(&failing);
    server->clock = clock;
    wake_for_news(server);
    MHD_run_from_select(server->daemon, &ready->readable, &ready->writable, &failing);
}
