#include "lib/stock/make/terminal_glyphs.h"

#include "formats/base/numbers.h"

#include <stdlib.h>
#include <string.h>

enum {
    WIDTH = 8,
    FIRST_SYMBOL = 1, /* a NUL is padding, and prints nothing */
    FIRST_SHADE = 176,
    FIRST_LINE = 179,
    FIRST_BLOCK = 219,
    LAST_BLOCK = 223,
};

/* Strokes on a grid of 8 x 8. Each word is a path, and each pair of digits in it an x and a y. */
static const char *const symbols[' '] = {
    [1] = "3063434626230330",   /* broad arrows: up */
    "3663434020230336",         /* down */
    "6330320204343663",         /* right */
    "0330326264343603",         /* left */
    "042662",                   /* tick */
    "52303515163635",           /* note */
    "30121405655452303636",     /* bell */
    "6303 210325 2224",         /* backspace */
    "0105 0363 416345",         /* tab */
    "000323 634346 4555",       /* LF */
    "1050 3036 143654",         /* vertical tab */
    "200003 0212 634346 4555",  /* FF */
    "20000323 4643636444 5566", /* CR */
    "2000220303 4363664643",    /* SO */
    "2000220303 5356",          /* SI */
    "1050561610",               /* digits of seven segments */
    "5056",
    "105053131656",
    "10505616 1353",
    "101353 5056",
    "501013535616",
    "501016565313",
    "105056",
    "1050561610 1353",
    "531310505616",
    "204062644626040220 313343",     /* clock */
    "20000424 0212 6242446466 6646", /* ESC */
    "3036 123052",                   /* thin arrows: up */
    "3036 143654",                   /* down */
    "0363 416345",                   /* right */
    "0363 210325",                   /* left */
};

/* How many lines go up, right, down and left from the middle. */
static const char arms[FIRST_BLOCK - FIRST_LINE][5] = {
    "1010", "1011", "1012", "2021", "0021", "0012", "2022", "2020", "0022", "2002",
    "2001", "1002", "0011", "1100", "1101", "0111", "1110", "0101", "1111", "1210",
    "2120", "2200", "0220", "2202", "0222", "2220", "0202", "2222", "1202", "2101",
    "0212", "0121", "2100", "1200", "0210", "0120", "2121", "1212", "1001", "0110",
};

static void draw_stroke(struct frame *glyph, const char *from, const char *to)
{
    const int scale = glyph->height / 8;
    const int x = from[0] - '0';
    const int y = (from[1] - '0') * scale + scale / 2;
    const int across = to[0] - from[0];
    const int down = (to[1] - from[1]) * scale;
    const int steps = max_int(max_int(abs(across), abs(down)), 1);
    for (int i = 0; i <= steps; i++) {
        const int column = (x * steps + across * i + steps / 2) / steps;
        const int row = (y * steps + down * i + steps / 2) / steps;
        glyph->dots[row * WIDTH + column] = 1;
    }
}

static void draw_symbol(struct frame *glyph, const char *path)
{
    while (path[2] != '\0') {
        if (path[2] == ' ') {
            path += 3;
            continue;
        }
        draw_stroke(glyph, path, path + 2);
        path += 2;
    }
}

/* A double line is a band of three dots without its middle; a single one lies on top. The place
 * counts from the cell's middle. */
static bool on_lines(const char *lines, int x, int y)
{
    bool band = false;
    bool hollow = false;
    bool single = false;
    for (int arm = 0; arm < 4; arm++) {
        const int along = (const int[]){-y, x, y, -x}[arm];
        const int aside = abs(arm % 2 ? y : x);
        const int doubles_met = (lines[(arm + 1) % 4] == '2') + (lines[(arm + 3) % 4] == '2');
        const bool goes_through = lines[(arm + 2) % 4] == '1';
        if (lines[arm] == '2') {
            band |= aside <= 1 && along >= (doubles_met ? -1 : 0);
            hollow |= aside == 0 && along >= 0;
        } else if (lines[arm] == '1') {
            const int start = goes_through ? 0 : (const int[]){0, -1, 1}[doubles_met];
            single |= aside == 0 && along >= start;
        }
    }
    return single || (band && !hollow);
}

static bool has_ink(int code, int height, int x, int y)
{
    const bool shades[] = {x % 4 == 0 && y % 4 == 0, y % 2 == 0 && (x + y) % 4 == 0,
                           (x + y) % 2 == 0};
    const bool blocks[] = {true, y >= height / 2, x < WIDTH / 2, x >= WIDTH / 2, y < height / 2};
    if (code < FIRST_LINE)
        return shades[code - FIRST_SHADE];
    if (code >= FIRST_BLOCK)
        return blocks[code - FIRST_BLOCK];
    return on_lines(arms[code - FIRST_LINE], x - (WIDTH / 2 - 1), y - (height / 2 - 1));
}

bool add_terminal_glyphs(struct frame_set *font, int height, struct error *error)
{
    const int added = font->first - FIRST_SYMBOL;
    memmove(font->frames + added, font->frames, (size_t)font->count * sizeof *font->frames);
    memset(font->frames, 0, (size_t)added * sizeof *font->frames);
    font->first = FIRST_SYMBOL;
    font->count += added;
    for (int code = FIRST_SYMBOL; code < ' '; code++) {
        if (!frames_allocate(font, code - FIRST_SYMBOL, WIDTH, height, error))
            return false;
        draw_symbol(&font->frames[code - FIRST_SYMBOL], symbols[code]);
    }
    for (int code = FIRST_SHADE; code <= LAST_BLOCK; code++) {
        struct frame *glyph = &font->frames[code - FIRST_SYMBOL];
        if (!frames_allocate(font, code - FIRST_SYMBOL, WIDTH, height, error))
            return false;
        for (int i = 0; i < WIDTH * height; i++)
            glyph->dots[i] = has_ink(code, height, i % WIDTH, i / WIDTH);
    }
    return true;
}
