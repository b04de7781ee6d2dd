/* make bench: each figure against a baseline from the same run. */
#include "formats/base/file.h"
#include "formats/base/numbers.h"
#include "formats/picture/png_file.h"
#include "lib/link/transport.h"
#include "tests/bench/bench.h"

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

void give_up(const char *cause)
{
    fprintf(stderr, "bench: %s\n", cause);
    exit(2);
}

double seconds_now(void)
{
    return (double)system_now(NULL) / SECOND;
}

pid_t start(const char *const *arguments, const char *log)
{
    const pid_t child = fork();
    if (child != 0)
        return child;
    const int output = open(log, O_WRONLY | O_CREAT | O_TRUNC, 0666);
    dup2(open("/dev/null", O_RDONLY), STDIN_FILENO);
    dup2(output, STDOUT_FILENO);
    dup2(output, STDERR_FILENO);
    execvp(arguments[0], (char *const *)arguments);
    _exit(127);
}

struct usage run(const char *const *arguments)
{
    const double began = seconds_now();
    struct rusage usage;
    int status = 0;
    if (wait4(start(arguments, "run.log"), &status, 0, &usage) < 0 || status != 0)
        give_up("a program failed; see run.log in the bench folder");
    return (struct usage){seconds_now() - began, usage.ru_maxrss};
}

void save(const char *path, struct buffer *bytes)
{
    FILE *file = fopen(path, "wb");
    if (!file || fwrite(buffer_text(bytes), 1, bytes->size, file) != bytes->size ||
        fclose(file) != 0)
        give_up("cannot write an input");
    buffer_free(bytes);
}

void save_png(const char *path, const struct raster *raster)
{
    struct buffer file = {0};
    struct error error;
    if (!png_file_write(raster, &file, &error))
        give_up(error.text);
    save(path, &file);
}

void save_noise(const char *path, int width, int height, uint64_t seed)
{
    struct raster raster = {0};
    struct error error;
    if (!raster_allocate(&raster, width, height, false, &error))
        give_up(error.text);
    for (size_t i = 0; i < raster_dots(&raster); i++)
        raster.pixels[i] = rgba_from_565((uint16_t)random_below(&seed, 65536));
    save_png(path, &raster);
    raster_free(&raster);
}

size_t size_of(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 ? (size_t)status.st_size : 0;
}

bool report(const char *work, double figure, const char *unit, double bound, bool at_most)
{
    const bool met = bound == 0 || (at_most ? figure <= bound : figure >= bound);
    printf("%-58s %9.3f %-2s", work, figure, unit);
    if (bound > 0)
        printf("  at %s %g: %s", at_most ? "most" : "least", bound, met ? "met" : "MISSED");
    putchar('\n');
    fflush(stdout);
    return met;
}

int main(void)
{
    const bool built = bench_build();
    const bool viewed = bench_view();
    return bench_flash() && built && viewed ? 0 : 1;
}
