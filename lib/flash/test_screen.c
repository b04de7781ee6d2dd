#include "lib/flash/test_screen.h"

#include "lib/flash/hard_copy.h"
#include "lib/flash/test_image.h"
#include "lib/sim/sim.h"

#include <string.h>

#define CLEAR "#TE#TC0,\f#TA#AL0,0,#DL"

enum {
    ANIMATION_X = 32,
    STRING_X = 64,
    TEST_NULS = 4,
    KEY_CODE = 201,
    NEAR = TEST_SWATCH_SIZE / 4, /* the middle of a swatch's first and second half */
    FAR = 3 * TEST_SWATCH_SIZE / 4,
};

struct viewer {
    struct session session;
    const struct identity *identity;
    struct buffer commands; /* for the next look */
    struct raster screen;   /* empty if the last look gave no hard copy */
    struct error *error;
};

/* Sends the commands, and fetches the top of the screen. */
static bool look(struct viewer *viewer, int height)
{
    struct session *session = &viewer->session;
    raster_free(&viewer->screen);
    const bool ok = session_send(session, viewer->identity->model, buffer_span(&viewer->commands),
                                 viewer->error);
    buffer_truncate(&viewer->commands, 0);
    if (!ok)
        return false;
    if (!hard_copy_area(session, viewer->identity, CARD_WIDTH, height, &viewer->screen,
                        viewer->error) &&
        viewer->error->kind == FAILURE_INTERRUPTED)
        return false;
    if (viewer->screen.width != CARD_WIDTH || viewer->screen.height != height)
        raster_free(&viewer->screen);
    return true;
}

static uint16_t dot_at(const struct raster *screen, int x, int y)
{
    return rgb565(screen->pixels[y * screen->width + x]);
}

/* What has been added to TEST_COLOR at a swatch, or -1. */
static int color_at(const struct viewer *viewer, int x)
{
    const int color =
        viewer->screen.pixels ? dot_at(&viewer->screen, x + NEAR, NEAR) - TEST_COLOR : -1;
    return color >= 0 && color < 2 * SLOT_COUNT ? color : -1;
}

static bool probe_slots(struct viewer *viewer, struct self_test *test)
{
    static const struct {
        enum object_kind kind;
        int x;
    } places[] = {{KIND_BUTTON, 0}, {KIND_ANIMATION, ANIMATION_X}, {KIND_STRING, STRING_X}};

    buffer_print(&viewer->commands,
                 CLEAR "#AC%d,0,1,1,#AU0,0,0,0,\r#WI%d,0,%d,1,#ZF%d,#ST1,#ZL%d,0,%c%c\r#ST0,",
                 TEST_PROBE, ANIMATION_X, TEST_PROBE, TEST_SWATCH_FONT, STRING_X, 1, TEST_STRING);
    if (!look(viewer, TEST_SWATCH_SIZE))
        return false;
    for (size_t i = 0; i < COUNT_OF(places); i++) {
        const int color = color_at(viewer, places[i].x);
        const bool exists = places[i].kind != KIND_STRING ||
                            firmware_has(viewer->identity->model, viewer->identity->firmware, "ST");
        test->tested[places[i].kind] = exists;
        test->found[places[i].kind] = exists && color >= 0 ? color % SLOT_COUNT : NO_SLOT;
    }
    return true;
}

/* Which of its two frames the swatch in the corner shows, or -1. */
static int frame_shown(const struct viewer *viewer)
{
    const struct raster *screen = &viewer->screen;
    if (viewer->identity->model->color)
        return color_at(viewer, 0) < 0 ? -1 : color_at(viewer, 0) / SLOT_COUNT;
    if (!screen->pixels || dot_at(screen, NEAR, FAR) == 0 ||
        dot_at(screen, NEAR, NEAR) == dot_at(screen, FAR, NEAR))
        return -1;
    return dot_at(screen, FAR, NEAR) == 0;
}

static bool probe_pressed_picture(struct viewer *viewer, struct self_test *test)
{
    if (viewer->identity->model->color)
        buffer_print(&viewer->commands, CLEAR "#AC%d,0,1,1,#AJ0,0,%d,0,\r", TEST_PROBE, KEY_CODE);
    else
        buffer_print(&viewer->commands, CLEAR "#AJ0,0,%d,%d,0,\r", TEST_PROBE, KEY_CODE);
    if (!look(viewer, TEST_SWATCH_SIZE))
        return false;
    const int normal = frame_shown(viewer);
    buffer_print(&viewer->commands, "#AP%d,1,", KEY_CODE);
    if (!look(viewer, TEST_SWATCH_SIZE))
        return false;
    const int pressed = frame_shown(viewer);
    if (normal >= 0 && pressed == !normal)
        test->pressed_is_second = pressed ? FINDING_YES : FINDING_NO;
    return true;
}

static int count_differences(const struct raster *copy, const struct raster *other)
{
    int count = 0;
    for (int i = 0; i < copy->width * copy->height; i++)
        count += dot_at(copy, i % copy->width, i / copy->width) !=
                 dot_at(other, i % copy->width, i / copy->width);
    return count;
}

static void add_brackets(struct buffer *commands, size_t nuls)
{
    buffer_print(commands, CLEAR "#TE[");
    buffer_fill(commands, 0, nuls);
    buffer_u8(commands, ']');
}

/* Looks at an empty screen, at two brackets, and at the same with NULs between them. */
static bool probe_nuls(struct viewer *viewer, struct self_test *test)
{
    struct raster screens[3] = {{0}};
    bool ok = true;
    for (size_t i = 0; ok && i < COUNT_OF(screens); i++) {
        if (i == 0)
            buffer_print(&viewer->commands, CLEAR);
        else
            add_brackets(&viewer->commands, (i - 1) * TEST_NULS);
        ok = look(viewer, TEST_SWATCH_SIZE);
        screens[i] = viewer->screen;
        viewer->screen = (struct raster){0};
    }
    if (screens[0].pixels && screens[1].pixels && screens[2].pixels &&
        count_differences(&screens[0], &screens[1]) > 0)
        test->nuls_print =
            count_differences(&screens[1], &screens[2]) > 0 ? FINDING_YES : FINDING_NO;
    for (size_t i = 0; i < COUNT_OF(screens); i++)
        raster_free(&screens[i]);
    return ok;
}

static void add_card(const struct model *model, struct buffer *commands)
{
    buffer_print(
        commands,
        CLEAR "#GR0,0,127,63,#GD3,3,40,14,#GD3,20,12,3,#GZ2,3,#GD44,4,58,18,#GZ1,1,#RM62,3,90,18,4,"
              "#UI97,3,%d,#ZF%d,#AF%d,#ZL3,24,Left\r#ZC63,24,Centre\r#ZR124,24,Right\r",
        TEST_PICTURE, TEST_FONT, TEST_FONT);
    if (model->color)
        buffer_print(commands, "#RE13,0,#RR3,40,32,60,#AE13,0,#AT36,40,78,60,0,0,CKey\r#BR1,82,44,"
                               "124,56,0,100,1,#BA1,35,");
    else
        buffer_print(
            commands,
            "#RR3,40,32,60,13,#AE13,#AT36,40,78,60,0,0,CKey\r#BR1,82,44,124,56,0,100,1,4,#BA1,35,");
}

static bool draw_virtually(const struct viewer *viewer, const struct upload *upload,
                           const struct layout *layout, struct raster *screen)
{
    struct sim_config config = sim_default_config(viewer->identity->model);
    config.blank = true;
    memcpy(config.layout.moves, layout->moves, sizeof layout->moves);
    struct sim *sim = sim_create(&config, viewer->error);
    bool ok = sim && sim_load(sim, config.model, &upload->image, viewer->error);
    if (ok)
        sim_feed(sim, buffer_span(&viewer->commands));
    ok = ok && sim_screen(sim, screen, viewer->error);
    sim_destroy(sim);
    return ok;
}

static bool compare_card(struct viewer *viewer, const struct upload *upload,
                         const struct layout *layout, struct self_test *test)
{
    struct raster expected = {0};
    add_card(viewer->identity->model, &viewer->commands);
    const bool ok = draw_virtually(viewer, upload, layout, &expected) && look(viewer, CARD_HEIGHT);
    test->differing_dots =
        ok && viewer->screen.pixels ? count_differences(&viewer->screen, &expected) : -1;
    raster_free(&expected);
    return ok;
}

bool test_screen_run(struct link *link, const struct upload *upload, const struct layout *layout,
                     struct self_test *test, struct error *error)
{
    struct viewer viewer = {session_on(link, (struct reply_sink){0}), &test->flash.identity,
                            .error = error};
    const bool ok = compare_card(&viewer, upload, layout, test) &&
                    (viewer.identity->model->format != FORMAT_DF || probe_slots(&viewer, test)) &&
                    probe_pressed_picture(&viewer, test) && probe_nuls(&viewer, test);
    buffer_free(&viewer.commands);
    raster_free(&viewer.screen);
    return ok;
}

bool test_screen_show_nuls(struct link *link, const struct self_test *test, struct error *error)
{
    struct session session = session_on(link, (struct reply_sink){0});
    struct buffer commands = {0};
    if (test->nuls_print == FINDING_UNKNOWN)
        add_brackets(&commands, TEST_NULS);
    const bool ok =
        session_send(&session, test->flash.identity.model, buffer_span(&commands), error);
    buffer_free(&commands);
    return ok;
}
