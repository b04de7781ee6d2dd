#include "tests/unit/support.h"

#include "lib/device/stored.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct error error;

struct span hex(const char *text)
{
    static struct buffer pool[8];
    static size_t next;
    struct buffer *bytes = &pool[next++ % COUNT_OF(pool)];
    buffer_truncate(bytes, 0);
    for (text += strspn(text, " "); *text; text += strspn(text, " ")) {
        const size_t length = *text == '\'' ? strcspn(text + 1, "'") : 0;
        if (*text == '\'')
            buffer_add(bytes, text + 1, length);
        else
            buffer_u8(bytes, strtoul((const char[]){text[0], text[1], 0}, NULL, 16));
        text += length + 2;
    }
    return buffer_span(bytes);
}

void assert_bytes(struct span actual, const char *expected)
{
    struct buffer shown = {0};
    for (size_t i = 0; i < actual.size && i < 200; i++)
        buffer_print(&shown, "%02X ", actual.data[i]);
    ck_assert_msg(span_equal(actual, hex(expected)), "got %s, expected %s", buffer_text(&shown),
                  expected);
    buffer_free(&shown);
}

void assert_contains(const char *text, const char *words)
{
    ck_assert_msg(strstr(text, words) != NULL, "'%s' lacks '%s'", text, words);
}

static void keep_error(void *context, const struct kmc_diagnostic *diagnostic)
{
    (void)context;
    error_set(&error, FAILURE_INPUT, "line %zu: %s", diagnostic->line, diagnostic->text);
}

void build_upload(const char *source, struct upload *upload)
{
    struct kmc_project project;
    struct buffer file = {0};
    ASSERT_OK(kmc_build_text("tests/unit/data/main.kmc", span_of_text(source),
                             &(struct kmc_options){.report = keep_error}, &project));
    ASSERT_OK(stored_write_upload(project.model, buffer_span(&project.name), &project.image, &file,
                                  &error));
    ASSERT_OK(upload_parse(&file, upload, &error));
    kmc_project_free(&project);
}

struct sim *new_sim(const char *model)
{
    struct sim_config config = sim_default_config(model_find(model));
    config.blank = true;
    config.unknowns.send_buffer = 0;
    struct sim *sim = sim_create(&config, &error);
    ck_assert_ptr_nonnull(sim);
    return sim;
}

struct sim *sim_with(const char *source)
{
    struct upload upload;
    build_upload(source, &upload);
    struct sim *sim = new_sim(upload.model);
    ASSERT_OK(sim_load(sim, model_find(upload.model), &upload.image, &error));
    upload_free(&upload);
    return sim;
}

void feed(struct sim *sim, const char *commands)
{
    sim_feed(sim, span_of_text(commands));
}

void assert_replies(struct sim *sim, const char *expected)
{
    assert_bytes(buffer_span(sim_replies(sim)), expected);
    buffer_truncate(sim_replies(sim), 0);
}

uint16_t dot_at(const struct sim *sim, int x, int y)
{
    struct raster screen = {0};
    ASSERT_OK(sim_screen(sim, &screen, &error));
    const uint16_t dot = rgb565(screen.pixels[y * screen.width + x]);
    raster_free(&screen);
    return dot;
}

static uint8_t letter_for(uint16_t color)
{
    static const uint16_t colors[] = {0x0000, 0xFFFF, 0xF800, 0x07E0, 0x001F, 0xFFE0};
    size_t i = 0;
    while (i < COUNT_OF(colors) && colors[i] != color)
        i++;
    return (uint8_t) ".#rgby?"[i];
}

void assert_screen(const struct sim *sim, int x, int y, const char *rows)
{
    const uint16_t flip = sim_config_of(sim)->model->color ? 0 : 0xFFFF;
    const int pitch = (int)strcspn(rows, " ") + 1;
    struct raster screen = {0};
    struct buffer seen = {0};
    ASSERT_OK(sim_screen(sim, &screen, &error));
    for (int i = 0; rows[i]; i++)
        buffer_u8(
            &seen,
            rows[i] == ' '
                ? ' '
                : letter_for(rgb565(screen.pixels[(y + i / pitch) * screen.width + x + i % pitch]) ^
                             flip));
    ck_assert_str_eq(buffer_text(&seen), rows);
    buffer_free(&seen);
    raster_free(&screen);
}
