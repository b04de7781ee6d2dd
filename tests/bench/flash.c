/* Uploads against the wire's own time, and --diff against a full upload. */
#include "formats/base/file.h"
#include "lib/flash/restart.h"
#include "tests/bench/bench.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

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

/* The restarts are left aside: the display takes no time for them, and the pause that is waited out
 * before each is taken off. */
static double against_wire(const char *file, const char *model, const char *baud)
{
    unlink("port");
    const pid_t sim = start((const char *const[]){"edip-sim", "--model", model, "--baud", baud,
                                                  "--restart-time", "0", "--link", "port", NULL},
                            "sim.log");
    for (int i = 0; i < 1000 && access("port", F_OK) != 0; i++)
        system_sleep(NULL, SECOND / 100);
    const double seconds = RUN("edip-flash", "-p", "port", "-b", baud, file).seconds;
    kill(sim, SIGTERM);
    waitpid(sim, NULL, 0);
    return (seconds - 2.0 * RESTART_WAIT / SECOND) /
           ((double)size_of(file) * 10 / strtod(baud, NULL));
}

/* Every byte that --trace shows going out: packets, queries and all. */
static double bytes_sent(void)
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
    bool met = report("flash 256 kB at 230400 baud / wire",
                      against_wire("large.df", "eDIPTFT43-A", "230400"), "x", 1.04, true);
    met &= report("flash a full eDIP240-7 at 115200 baud / wire",
                  against_wire("full.eep", "eDIP240-7", "115200"), "x", 1.12, true);
    return bench_diff() && met;
}
