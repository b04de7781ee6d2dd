/* The compiler against libpng alone, against itself at a tenth of the size, and its memory. */
#include "formats/object/i16.h"
#include "lib/picture/dial.h"
#include "lib/picture/sheet.h"
#include "tests/bench/bench.h"

#include <math.h>
#include <png.h>
#include <stdio.h>

enum {
    ROUNDS = 7,
    SIDE = 180,
    FRAMES = 181,
    INSTRUMENTS = 3,
    POINTING_UP = 135, /* a frame */
};

static double least(double a, double b)
{
    return a < b ? a : b;
}

static double build_time(const char *source, const char *threads)
{
    return RUN("edipc", "build", "-j", threads, source, "-o", "out.df").seconds;
}

/* A shaded face; then a rose of 36 marks, a needle or a small marker, all with soft edges. */
static struct rgba dial_dot(int instrument, int frame, int x, int y)
{
    static const double nearest[INSTRUMENTS] = {58, 0, 78};
    const double radius = hypot(x - SIDE / 2.0, y - SIDE / 2.0);
    const double turned = atan2(y - SIDE / 2.0, x - SIDE / 2.0) - frame * M_PI / 90;
    const double off_mark =
        fabs(remainder(turned, instrument == 0 ? M_PI / 18 : 2 * M_PI)) * radius;
    const double cover = radius < nearest[instrument] || radius > 86 ? 0 : least(2.5 - off_mark, 1);
    if (frame == 0)
        return (struct rgba){(uint8_t)radius, (uint8_t)radius, (uint8_t)radius, 255};
    return cover > 0 ? (struct rgba){255, (uint8_t)(2 * radius), (uint8_t)(60 * off_mark),
                                     (uint8_t)(255 * cover)}
                     : (struct rgba){0, 0, 0, 0};
}

static const char *frame_name(int index, char name[32])
{
    snprintf(name, 32, "dial%d_%03d.png", index / FRAMES, index % FRAMES);
    return name;
}

static struct raster empty_frame(void)
{
    struct raster raster = {0};
    struct error error;
    if (!raster_allocate(&raster, SIDE, SIDE, false, &error))
        give_up(error.text);
    return raster;
}

static struct raster save_frame(const char *name, int instrument, int frame)
{
    struct raster raster = empty_frame();
    for (int i = 0; i < SIDE * SIDE; i++)
        raster.pixels[i] = dial_dot(instrument, frame, i % SIDE, i / SIDE);
    save_png(name, &raster);
    return raster;
}

static void make_instruments(void)
{
    struct buffer source = {0};
    char name[32];
    for (int index = 0; index < INSTRUMENTS * FRAMES; index++) {
        struct raster raster = save_frame(frame_name(index, name), index / FRAMES, index % FRAMES);
        raster_free(&raster);
    }
    buffer_print(&source, "eDIPTFT43-A \"bench\"\n");
    for (int i = 0; i < INSTRUMENTS; i++)
        buffer_print(&source, "Instrument: %d <dial%d_???.png>\n", i, i);
    save("instruments.kmc", &source);
}

/* With no transformation, and no cost for starting a process. */
static double decode_time(void)
{
    const double began = seconds_now();
    char name[32];
    for (int index = 0; index < INSTRUMENTS * FRAMES; index++) {
        FILE *file = fopen(frame_name(index, name), "rb");
        png_structp png = png_create_read_struct(PNG_LIBPNG_VER_STRING, NULL, NULL, NULL);
        png_infop info = png_create_info_struct(png);
        if (!file || !info)
            give_up("cannot read a frame");
        png_init_io(png, file);
        png_read_png(png, info, PNG_TRANSFORM_IDENTITY, NULL);
        png_destroy_read_struct(&png, &info, NULL);
        fclose(file);
    }
    return seconds_now() - began;
}

static bool bench_instruments(void)
{
    double baseline = INFINITY;
    double one = INFINITY;
    double two = INFINITY;
    make_instruments();
    for (int i = 0; i < ROUNDS; i++) {
        baseline = least(baseline, decode_time());
        one = least(one, build_time("instruments.kmc", "1"));
        two = least(two, build_time("instruments.kmc", "2"));
    }
    const bool met =
        report("three instruments, one thread / libpng alone", one / baseline, "x", 1.3, true);
    return report("three instruments, two threads / libpng alone", two / baseline, "x", 0.8,
                  true) &&
           met;
}

/* The very frames that Dial stores, each on a transparent ground, which is the quickest to read. */
static void save_steps(const struct dial *dial)
{
    const struct picture_options options = picture_defaults(NULL);
    struct buffer stored = {0};
    struct frame_set set = {0};
    struct error error;
    if (!dial_write(dial, &options, 1, &stored, &error) ||
        !i16_read(buffer_span(&stored), &set, &error))
        give_up(error.text);
    for (int i = 0; i < set.count; i++) {
        struct raster sheet = empty_frame();
        char name[32];
        snprintf(name, sizeof name, "step_%03d.png", i);
        if (!sheet_paste(&set, &set.frames[i], 0, 0, &sheet, &error))
            give_up(error.text);
        save_png(name, &sheet);
        raster_free(&sheet);
    }
    frames_free(&set);
    buffer_free(&stored);
}

static void make_dial(int instrument)
{
    struct raster face = save_frame("face.png", instrument, 0);
    struct raster needle = save_frame("needle.png", instrument, POINTING_UP);
    const struct dial dial = {&face, &needle, SIDE / 2, SIDE / 2, 0, 360, FRAMES};
    struct buffer source = {0};
    save_steps(&dial);
    buffer_print(&source,
                 "eDIPTFT43-A \"bench\"\nDial: 1 <face.png>, <needle.png>, %d,%d, %d,%d, %d\n",
                 dial.pivot_x, dial.pivot_y, dial.from, dial.to, dial.steps);
    save("dial.kmc", &source);
    buffer_print(&source, "eDIPTFT43-A \"bench\"\nInstrument: 1 <step_???.png>\n");
    save("steps.kmc", &source);
    raster_free(&face);
    raster_free(&needle);
}

static bool bench_dial(int instrument, const char *work, double bound)
{
    double series = INFINITY;
    double dial = INFINITY;
    make_dial(instrument);
    for (int i = 0; i < ROUNDS; i++) {
        series = least(series, build_time("steps.kmc", "1"));
        dial = least(dial, build_time("dial.kmc", "1"));
    }
    return report(work, dial / series, "x", bound, true);
}

static void add_macro(struct buffer *source, int i)
{
    buffer_print(source, "Macro: %d[%d]\n", i % 256, i / 256);
    for (int line = 0; line < 20; line++)
        buffer_print(source, "#ZL %d,%d*2,\"line %d\"\n", line, line, i);
}

static void add_constant(struct buffer *source, int i)
{
    buffer_print(source, "Name%d = %d\nName%d += Name%d & 1\n", i, i, i, i / 2);
}

/* The names are in the wrong letter case, so that each needs a search. */
static void add_include(struct buffer *source, int i)
{
    struct buffer text = {0};
    char name[32];
    snprintf(name, sizeof name, "part%d.kmi", i);
    buffer_print(&text, "Part%d = %d\n", i, i);
    save(name, &text);
    buffer_print(source, "Include <PART%d.KMI>\n", i);
}

static void add_picture(struct buffer *source, int i)
{
    char name[32];
    snprintf(name, sizeof name, "icon%d.png", i);
    save_noise(name, 32, 32, (uint64_t)i);
    buffer_print(source, "Picture: %d[%d] <%s>\n", i % 256, i / 256, name);
}

static double scaled_time(void (*add)(struct buffer *, int), int count)
{
    struct buffer source = {0};
    double best = INFINITY;
    buffer_print(&source, "eDIPTFT43-A \"bench\"\n");
    for (int i = 0; i < count; i++)
        add(&source, i);
    save("scaled.kmc", &source);
    for (int i = 0; i < ROUNDS; i++)
        best = least(best, build_time("scaled.kmc", "1"));
    return best;
}

static bool bench_scaling(void)
{
    static const struct {
        const char *work;
        void (*add)(struct buffer *, int);
        int usual;
    } cases[] = {
        {"4,000 macros / 400", add_macro, 400},
        {"40,000 constants / 4,000", add_constant, 4000},
        {"2,000 includes / 200", add_include, 200},
        {"1,500 pictures / 150", add_picture, 150},
    };

    bool met = true;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const double usual = scaled_time(cases[i].add, cases[i].usual);
        met &= report(cases[i].work, scaled_time(cases[i].add, 10 * cases[i].usual) / usual, "x",
                      11, true);
    }
    return met;
}

static bool bench_memory(void)
{
    struct buffer source = {0};
    save_noise("screen.png", 480, 272, 1);
    buffer_print(&source, "eDIPTFT43-A \"bench\"\n");
    for (int i = 0; i < 16; i++)
        buffer_print(&source, "Picture: %d <screen.png>\n", i);
    save("memory.kmc", &source);
    return report("a project that fills the 4 MB: peak memory",
                  (double)RUN("edipc", "build", "memory.kmc").peak_kb / 1024, "MB", 64, true);
}

bool bench_build(void)
{
    bool met = bench_memory();
    met &= bench_photo();
    met &= bench_instruments();
    met &= bench_dial(1, "a Dial of 181 steps, a needle / its frames as PNGs", 1);
    met &= bench_dial(0, "a Dial of 181 steps, a rose / its frames as PNGs", 0);
    return bench_scaling() && met;
}
