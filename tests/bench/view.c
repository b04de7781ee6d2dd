/* The live page: from a save to the new screen, and what waiting costs. It asks as the page does.
 */
#include "formats/base/file.h"
#include "lib/link/transport.h"
#include "tests/bench/bench.h"

#include <arpa/inet.h>
#include <math.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum {
    SAVES = 9,
    IDLE_SECONDS = 5,
};

static int port;
static char token[33];

static struct buffer contents_of(const char *path)
{
    struct buffer bytes = {0};
    struct error error;
    if (!file_read(path, &bytes, &error))
        give_up(error.text);
    return bytes;
}

static pid_t start_display(void)
{
    unlink("view.log");
    const pid_t sim = start(
        (const char *const[]){"edip-sim", "--load", "panel/panel.kmc", "--view", NULL}, "view.log");
    for (int i = 0; i < 1000 && !port; i++) {
        system_sleep(NULL, SECOND / 100);
        struct buffer log = size_of("view.log") ? contents_of("view.log") : (struct buffer){0};
        const char *url = strstr(buffer_text(&log), "127.0.0.1:");
        char *rest = NULL;
        if (url) {
            port = (int)strtol(strchr(url, ':') + 1, &rest, 10);
            snprintf(token, sizeof token, "%s", rest + 1);
        }
        buffer_free(&log);
    }
    return sim;
}

static int ask(const char *method, const char *name, const char *body)
{
    const struct sockaddr_in address = {.sin_family = AF_INET,
                                        .sin_port = htons((uint16_t)port),
                                        .sin_addr.s_addr = htonl(INADDR_LOOPBACK)};
    const int connection = socket(AF_INET, SOCK_STREAM, 0);
    if (connect(connection, (const struct sockaddr *)&address, sizeof address) != 0)
        give_up("the page is not served; see view.log in the bench folder");
    dprintf(connection, "%s /%s/%s HTTP/1.0\r\nHost: 127.0.0.1:%d\r\nContent-Length: %zu\r\n\r\n%s",
            method, token, name, port, strlen(body), body);
    return connection;
}

static struct buffer answer_to(int connection)
{
    struct buffer answer = {0};
    struct error error;
    if (!file_read_descriptor(connection, &answer, &error) ||
        !strstr(buffer_text(&answer), " 200 OK"))
        give_up("the page has refused a request");
    close(connection);
    return answer;
}

struct state {
    long revision;
    long screen;
};

static int ask_after(struct state state)
{
    char name[64];
    snprintf(name, sizeof name, "state/%ld,0", state.revision);
    return ask("GET", name, "");
}

static struct state state_from(int connection)
{
    struct buffer answer = answer_to(connection);
    const char *text = buffer_text(&answer);
    const struct state state = {strtol(strchr(strstr(text, "\"revision\""), ':') + 1, NULL, 10),
                                strtol(strchr(strstr(text, "\"screen\""), ':') + 1, NULL, 10)};
    buffer_free(&answer);
    return state;
}

static void fetch(const char *method, const char *name, const char *body)
{
    struct buffer answer = answer_to(ask(method, name, body));
    buffer_free(&answer);
}

static double time_a_save(int number)
{
    const struct state before = state_from(ask_after((struct state){0}));
    const int waiting = ask_after(before);
    struct buffer source = contents_of("panel/panel.kmc");
    buffer_print(&source, "#GP %d,0\n", number);
    const double began = seconds_now();
    save("panel/.saved", &source);
    rename("panel/.saved", "panel/panel.kmc");
    for (struct state state = state_from(waiting); state.screen == before.screen;)
        state = state_from(ask_after(state));
    fetch("GET", "screen", "");
    return seconds_now() - began;
}

static double processor_seconds(pid_t process)
{
    clockid_t id;
    struct timespec time;
    if (clock_getcpuclockid(process, &id) != 0 || clock_gettime(id, &time) != 0)
        give_up("cannot read the display's processor time");
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

static double idle_share(pid_t sim)
{
    const int waiting = ask_after(state_from(ask_after((struct state){0})));
    const double before = processor_seconds(sim);
    system_sleep(NULL, (uint64_t)IDLE_SECONDS * SECOND);
    close(waiting);
    return (processor_seconds(sim) - before) / IDLE_SECONDS;
}

bool bench_view(void)
{
    double build = INFINITY;
    double saves = 0;
    for (int i = 0; i < SAVES; i++)
        build = fmin(build, RUN("edipc", "build", "panel/panel.kmc", "-o", "panel.df").seconds);
    const pid_t sim = start_display();
    const bool quiet = report("an idle page: share of a core", 100 * idle_share(sim), "%", 1, true);
    fetch("POST", "step", "tap DE");
    fetch("POST", "step", "tap Spülen");
    for (int i = 0; i < SAVES; i++) {
        system_sleep(NULL, SECOND / 4);
        saves += time_a_save(i);
    }
    kill(sim, SIGTERM);
    waitpid(sim, NULL, 0);
    report("a plain build of the panel", build, "s", 0, true);
    return report("from saving it to the new screen, less that", saves / SAVES - build, "s", 0.1,
                  true) &&
           quiet;
}
