#include "lib/draw/mono_frame.h"

#include "formats/base/numbers.h"

enum line {
    LINE_THIN,
    LINE_THICK,
    LINE_SHADOW, /* thin, but thick right and below */
};

enum corner {
    CORNER_SQUARE,
    CORNER_SMALL,
    CORNER_ROUND,
};

/* Farther from the sides than this, all dots of a row are alike. */
enum {
    CORNER_REACH = 10
};

struct form {
    struct rect area;
    enum line line;
    enum corner corner;
};

/* Each corner lacks `cut` dots along both edges, and a slope between them. */
static bool within(struct rect rect, int cut, int x, int y)
{
    const int across = min_int(x - rect.x, rect.x + rect.width - 1 - x);
    const int down = min_int(y - rect.y, rect.y + rect.height - 1 - y);
    return across >= 0 && down >= 0 && across + down >= (across && down ? cut - 1 : cut);
}

static bool within_outline(const struct form *form, int x, int y)
{
    static const int cuts[] = {[CORNER_SQUARE] = 0, [CORNER_SMALL] = 2, [CORNER_ROUND] = 7};
    return within(form->area, cuts[form->corner], x, y);
}

static bool within_line(const struct form *form, int x, int y)
{
    const bool thick = form->line == LINE_THICK;
    const int cuts[] = {[CORNER_SQUARE] = 0, [CORNER_SMALL] = 1, [CORNER_ROUND] = thick ? 5 : 6};
    struct rect room = rect_inset(form->area, thick ? 2 : 1);
    /* A round frame's shadow begins only where the straight top and left have ended. */
    const bool shadow_yields = form->corner == CORNER_ROUND && (x == room.x || y == room.y);
    if (form->line == LINE_SHADOW && !shadow_yields) {
        room.width--;
        room.height--;
    }
    return within(room, cuts[form->corner], x, y);
}

/* The face keeps a dot away from the line: diagonally too, except in the round shadowed frame. */
static bool on_face(const struct form *form, int x, int y)
{
    const bool diagonally = form->corner != CORNER_ROUND || form->line != LINE_SHADOW;
    for (int dy = -1; dy <= 1; dy++)
        for (int dx = -1; dx <= 1; dx++)
            if ((diagonally || !dx || !dy) && !within_line(form, x + dx, y + dy))
                return false;
    return true;
}

bool mono_frame_is_filled(int number)
{
    return number > 0 && number % 2 == 0;
}

void draw_mono_frame(struct canvas *canvas, struct rect area, int number,
                     const struct frame_paints *paints)
{
    if (number < 1) {
        canvas_fill(canvas, area, paints->inside);
        return;
    }
    const int pair = (number - 1) / 2;
    const struct form form = {area, (enum line)(pair % 3),
                              (enum corner)min_int(pair / 3, CORNER_ROUND)};
    for (int y = area.y; y < area.y + area.height; y++)
        for (int x = area.x; x < area.x + area.width;) {
            const int middle = x == area.x + CORNER_REACH ? area.width - 2 * CORNER_REACH : 0;
            const struct rect run = {x, y, max_int(middle, 1), 1};
            if (on_face(&form, x, y))
                canvas_fill(canvas, run, paints->inside);
            else if (within_line(&form, x, y))
                canvas_fill(canvas, run, paints->gap);
            else if (within_outline(&form, x, y))
                canvas_fill(canvas, run, paints->line);
            x += run.width;
        }
    canvas->work += 8 * (uint64_t)(area.width * area.height);
}
