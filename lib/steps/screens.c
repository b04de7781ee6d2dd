#include "lib/steps/screens.h"

#include "formats/base/file.h"
#include "formats/picture/png_file.h"
#include "lib/picture/resize.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

bool screen_render(const struct sim *sim, int scale, struct buffer *png, struct error *error)
{
    struct raster screen = {0};
    const bool ok = sim_screen(sim, &screen, error) &&
                    (scale == 1 || raster_enlarge(&screen, scale, error)) &&
                    png_file_write(&screen, png, error);
    raster_free(&screen);
    return ok;
}

static bool write_picture(const struct stage *stage, const char *path, const struct raster *picture,
                          struct error *error)
{
    struct buffer png = {0};
    const bool ok = outputs_claim(stage->outputs, path, STAGE_SCREEN, error) &&
                    png_file_write(picture, &png, error) &&
                    outputs_write_claimed(path, buffer_span(&png), error);
    buffer_free(&png);
    return ok;
}

bool screen_save(struct stage *stage, const char *argument, struct error *error)
{
    struct buffer path = {0};
    struct raster screen = {0};
    stage_add_path(stage, argument, &path);
    const bool ok = sim_screen(stage->sim, &screen, error) &&
                    write_picture(stage, buffer_text(&path), &screen, error);
    if (ok)
        stage_say(stage, "saved %s", buffer_text(&path));
    raster_free(&screen);
    buffer_free(&path);
    return ok;
}

struct comparison {
    const char *path;
    struct raster actual;
    struct raster expected; /* without pixels if the file is missing */
    size_t differing;
    struct rect box; /* around those dots */
};

static bool read_expected(struct comparison *comparison, struct error *error)
{
    struct buffer file = {0};
    if (access(comparison->path, F_OK) != 0 && errno == ENOENT)
        return true;
    const bool ok = file_read(comparison->path, &file, error) &&
                    ((png_file_detect(buffer_span(&file)) ||
                      fail(error, "%s is not a PNG picture", comparison->path)) &&
                     (png_file_read(buffer_span(&file), &comparison->expected, error) ||
                      fail_in(error, "%s", comparison->path)));
    buffer_free(&file);
    return ok;
}

static bool sizes_agree(const struct comparison *comparison)
{
    return comparison->expected.pixels && comparison->expected.width == comparison->actual.width &&
           comparison->expected.height == comparison->actual.height;
}

/* Turns the expected picture into one of the difference: red on a faded copy. */
static void compare(struct comparison *comparison)
{
    const int width = comparison->actual.width;
    struct rgba *pixels = comparison->expected.pixels;
    raster_drop_indices(&comparison->expected);
    for (int i = 0; i < width * comparison->actual.height; i++) {
        const bool differs = memcmp(&pixels[i], &comparison->actual.pixels[i], sizeof *pixels) != 0;
        const uint8_t faded = (uint8_t)(160 + rgba_lightness(pixels[i]) * 95 / 255);
        pixels[i] =
            differs ? (struct rgba){255, 0, 0, 255} : (struct rgba){faded, faded, faded, 255};
        comparison->differing += differs;
        if (differs)
            comparison->box =
                rect_union(comparison->box, (struct rect){i % width, i / width, 1, 1});
    }
}

static bool leave_beside(struct stage *stage, const char *path, const char *ending,
                         const struct raster *picture, struct error *error)
{
    struct buffer name = {0};
    path_add_with_extension(&name, path, ending);
    const bool ok = write_picture(stage, buffer_text(&name), picture, error);
    if (ok)
        buffer_print(&stage->details, "see %s\n", buffer_text(&name));
    buffer_free(&name);
    return ok;
}

static bool explain(struct stage *stage, const struct comparison *comparison, struct error *error)
{
    const char *path = comparison->path;
    const struct rect box = comparison->box;
    if (!stage->may_retry &&
        !(leave_beside(stage, path, ".actual.png", &comparison->actual, error) &&
          (!sizes_agree(comparison) ||
           leave_beside(stage, path, ".diff.png", &comparison->expected, error))))
        return false;
    if (!comparison->expected.pixels)
        return fail_as(error, FAILURE_VERIFY, "%s is missing; edipc test --update writes it", path);
    if (!sizes_agree(comparison))
        return fail_as(error, FAILURE_VERIFY, "%s has %d x %d dots, and the screen %d x %d", path,
                       comparison->expected.width, comparison->expected.height,
                       comparison->actual.width, comparison->actual.height);
    return fail_as(error, FAILURE_VERIFY,
                   "the screen differs from %s in %zu dot%s, within %d,%d to %d,%d", path,
                   comparison->differing, comparison->differing == 1 ? "" : "s", box.x, box.y,
                   box.x + box.width - 1, box.y + box.height - 1);
}

static bool judge(struct stage *stage, struct comparison *comparison, struct error *error)
{
    if (sizes_agree(comparison))
        compare(comparison);
    if (sizes_agree(comparison) && comparison->differing == 0)
        return true;
    if (!stage->update)
        return explain(stage, comparison, error);
    if (!write_picture(stage, comparison->path, &comparison->actual, error))
        return false;
    stage_say(stage, "updated %s", comparison->path);
    return true;
}

bool screen_expect(struct stage *stage, const char *argument, struct error *error)
{
    struct buffer path = {0};
    stage_add_path(stage, argument, &path);
    struct comparison comparison = {.path = buffer_text(&path)};
    const bool ok = sim_screen(stage->sim, &comparison.actual, error) &&
                    read_expected(&comparison, error) && judge(stage, &comparison, error);
    raster_free(&comparison.actual);
    raster_free(&comparison.expected);
    buffer_free(&path);
    return ok;
}
