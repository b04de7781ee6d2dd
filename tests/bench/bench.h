/* What the benchmarks share. They work in the current folder. */
#ifndef EDIP_TESTS_BENCH_BENCH_H
#define EDIP_TESTS_BENCH_BENCH_H

#include "formats/picture/raster.h"

#include <sys/types.h>

struct usage {
    double seconds;
    long peak_kb;
};

_Noreturn void give_up(const char *cause);
double seconds_now(void);
/* Starts one of the programs, which are on the PATH, with its output in `log`. */
pid_t start(const char *const *arguments, const char *log);
/* Runs one to its end, with its output in run.log. */
struct usage run(const char *const *arguments);
#define RUN(...) run((const char *const[]){__VA_ARGS__, NULL})

/* Writes the text, and frees it. */
void save(const char *path, struct buffer *bytes);
void save_png(const char *path, const struct raster *raster);
/* A picture that neither packs nor fits a palette. */
void save_noise(const char *path, int width, int height, uint64_t seed);
size_t size_of(const char *path);
/* Every byte that --trace shows going out in run.log: packets, queries and all. */
double bytes_sent(void);

/* Prints a row, and returns whether the figure is within its bound. */
bool report(const char *work, double figure, const char *unit, double bound, bool at_most);

bool bench_photo(void);
bool bench_edits(void);
bool bench_flash(void);
bool bench_build(void);
bool bench_view(void);

#endif
