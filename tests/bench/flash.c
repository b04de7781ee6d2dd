/* Uploads against the barest loop, and --diff against a full upload. */
#include "formats/base/file.h"
#include "lib/flash/restart.h"
#include "tests/bench/bench.h"

#include <math.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    ROUNDS = 3
};

/* Pictures of noise, and 60 macros of which the tenth has `text`. */
static void build_project(const char *output, const char *model, int pictures, int width,
                          int height, const char *text)
{
    struct buffer source = {0};
    save_noise("noise.png", width, height, 1);
    buffer_print(&source, "%s \"bench\"\n", model);
    for (int i = 0; i < pictures; i++)
        buffer_print(&source, "Picture: %d <noise.png>\n", i);
    for (int i = 0; i < 60; i++)
        buffer_print(&source, "Macro: %d\n#DL\n#ZL 0,0,\"%s %d\"\n", i, i == 9 ? text : "Screen",
                     i);
    save("flash.kmc", &source);
    RUN("edipc", "build", "flash.kmc", "-o", output);
}

static pid_t start_display(const struct model *model, const char *baud)
{
    unlink("port");
    const pid_t sim =
        start((const char *const[]){"edip-sim", "--model", model->name, "--baud", baud,
                                    "--restart-time", "0", "--link", "port", NULL},
              "sim.log");
    for (int i = 0; i < 1000 && access("port", F_OK) != 0; i++)
        system_sleep(NULL, SECOND / 100);
    return sim;
}

static void stop_display(pid_t sim)
{
    kill(sim, SIGTERM);
    waitpid(sim, NULL, 0);
}

/* The restarts are left aside: the display takes no time for them, and the pause that is waited out
 * before each is taken off. */
static double time_flash(const char *file, const struct model *model, const char *baud)
{
    const pid_t sim = start_display(model, baud);
    const double seconds = RUN("edip-flash", "-p", "port", "-b", baud, file).seconds;
    stop_display(sim);
    return seconds - 2.0 * RESTART_WAIT / SECOND;
}

static void send_until_taken(struct transport *port, struct span data)
{
    const struct packet packet = packet_make(PACKET_DATA, data);
    struct error error = {.text = "the display does not answer the bare loop"};
    for (uint8_t answer = 0; answer != PACKET_ACK;) {
        size_t count = 1;
        if (port->methods->write(port, packet_span(&packet), &error) != WRITE_SENT ||
            !port->methods->read(port, &answer, &count, SECOND, &error) || count == 0)
            give_up(error.text);
    }
}

/* The file in full packets, each as soon as the last is acknowledged, and nothing else. */
static double time_bare_loop(const char *file, const struct model *model, const char *baud)
{
    const pid_t sim = start_display(model, baud);
    const size_t limit = (size_t)model->packet_limit;
    struct buffer bytes = {0};
    struct error error;
    struct transport *port = serial_open("port", &error);
    if (!port || !port->methods->set_baud(port, (int)strtol(baud, NULL, 10), &error) ||
        !file_read(file, &bytes, &error))
        give_up(error.text);
    const double began = seconds_now();
    for (size_t offset = 0; offset < bytes.size; offset += limit)
        send_until_taken(port, span_part(buffer_span(&bytes), offset, limit));
    const double seconds = seconds_now() - began;
    port->methods->close(port, &error);
    buffer_free(&bytes);
    stop_display(sim);
    return seconds;
}

static bool bench_upload(const char *work, const char *file, const char *model, const char *baud,
                         double bound)
{
    double bare = INFINITY;
    double flash = INFINITY;
    for (int i = 0; i < ROUNDS; i++) {
        bare = fmin(bare, time_bare_loop(file, model_find(model), baud));
        flash = fmin(flash, time_flash(file, model_find(model), baud));
    }
    const bool met = report(work, flash / bare, "x", bound, true);
    report("  the same / wire", flash / ((double)size_of(file) * 10 / strtod(baud, NULL)), "x", 0,
           true);
    return met;
}

double bytes_sent(void)
{
    struct buffer log = {0};
    struct error error;
    size_t count = 0;
    if (!file_read("run.log", &log, &error))
        give_up(error.text);
    for (const char *line = buffer_text(&log); *line; line += strcspn(line, "\n") + 1)
        count += *line == '>' ? strcspn(line, "\n") / 3 : 0;
    buffer_free(&log);
    return (double)count;
}

static bool bench_diff(void)
{
    const char *port = "sim:eDIPTFT43-A:diff.state";
    build_project("old.df", "eDIPTFT43-A", 8, 480, 272, "Screen");
    build_project("new.df", "eDIPTFT43-A", 8, 480, 272,
                  "A longer text, which moves every later macro");
    unlink("diff.state");
    RUN("edip-flash", "-p", port, "--trace", "old.df");
    const double full = bytes_sent();
    RUN("edip-flash", "-p", port, "--trace", "--diff", "old.df", "new.df");
    return report("--diff after one macro edit in 2 MB: fewer bytes", full / bytes_sent(), "x", 100,
                  false);
}

bool bench_flash(void)
{
    build_project("large.df", "eDIPTFT43-A", 1, 480, 270, "Screen");
    build_project("full.eep", "eDIP240-7", 7, 240, 128, "Screen");
    bool met = bench_upload("flash 256 kB at 230400 baud / bare loop", "large.df", "eDIPTFT43-A",
                            "230400", 1.01);
    met &= bench_upload("flash a full eDIP240-7 at 115200 baud / bare loop", "full.eep",
                        "eDIP240-7", "115200", 1.04);
    met &= bench_edits();
    return bench_diff() && met;
}
