#include "lib/stock/make/accents.h"

#include "formats/base/buffer.h"
#include "formats/base/numbers.h"

#include <string.h>
#include <utf8proc.h>

enum {
    LEAST_ROWS = 2 /* that an accent needs above its letter */
};

/* Each form is rows of one length, parted by spaces. */
struct accent {
    utf8proc_int32_t combining;
    const char *odd; /* for a letter of an odd width */
    const char *even;
    const char *bold;
    const char *low; /* where the others would touch the letter; NULL if they may */
};

static const struct accent accents[] = {
    {0x300, "#.. .#.", "#. .#", "##.. .##.", NULL},
    {0x301, "..# .#.", ".# #.", "..## .##.", NULL},
    {0x302, ".#. #.#", ".##. #..#", ".####. ##..##", "###"},
    {0x303, ".##.# #..#.", ".#.# #.#.", ".##.## ##.##.", "####"},
    {0x308, "#.#", "#..#", "##..##", NULL},
    {0x30A, ".#. #.# .#.", ".##. #..# .##.", ".##. #..# .##.", ".#. #.#"},
};

const struct accent *accent_split(uint32_t *character)
{
    utf8proc_int32_t parts[4];
    if (utf8proc_decompose_char((utf8proc_int32_t)*character, parts, COUNT_OF(parts),
                                UTF8PROC_DECOMPOSE, NULL) != 2)
        return NULL;
    for (size_t i = 0; i < COUNT_OF(accents); i++) {
        if (accents[i].combining == parts[1]) {
            *character = (uint32_t)parts[0];
            return &accents[i];
        }
    }
    return NULL;
}

static void read_form(const char *form, struct ink *mark)
{
    mark->width = (int)strcspn(form, " ");
    mark->height = ((int)strlen(form) + 1) / (mark->width + 1);
    for (int y = 0; y < mark->height; y++)
        for (int x = 0; x < mark->width; x++)
            mark->dots[y][x] = form[y * (mark->width + 1) + x] == '#';
}

static void stack(const struct ink *mark, int gap, struct ink *ink)
{
    const struct ink letter = *ink;
    const int rise = mark->height + gap;
    ink->width = max_int(letter.width, mark->width);
    ink->height += rise;
    ink->top += rise;
    for (int y = 0; y < ink->height; y++)
        for (int x = 0; x < ink->width; x++)
            ink->dots[y][x] = ink_at(mark, x - (ink->width - mark->width) / 2, y) ||
                              ink_at(&letter, x - (ink->width - letter.width) / 2, y - rise);
}

static void lower_to(int top, struct ink *ink)
{
    ink_resize_rows(ink, 0, ink->top, top);
    ink->top = top;
}

void accent_add(const struct accent *accent, uint32_t letter, const struct font_measures *measures,
                int room, struct ink *ink)
{
    if (letter == 'i') {
        for (int y = 0; y < ink->top - measures->x_height; y++)
            memset(ink->dots[y], false, sizeof ink->dots[y]);
        ink_trim(ink);
    }
    lower_to(min_int(ink->top, measures->baseline - LEAST_ROWS), ink);

    const int rows = measures->baseline - ink->top;
    const char *light = ink->width % 2 ? accent->odd : accent->even;
    struct ink mark;
    read_form(measures->bold ? accent->bold : light, &mark);
    if (mark.width > room)
        read_form(light, &mark);
    if (mark.height >= rows && accent->low)
        read_form(accent->low, &mark);
    if (mark.width > room)
        ink_set_width(&mark, room);
    /* An i that touches its accent reads as a 1. */
    if (letter == 'i' && mark.height == rows)
        lower_to(ink->top - 1, ink);
    stack(&mark, ink->top + mark.height < measures->baseline, ink);
}
