/* The directives that take a colour. */
#include "lib/device/palette.h"
#include "lib/kmc/compiler.h"

#include <string.h>
#include <strings.h>

/* Takes the rest of the line, if it is this word alone. */
static bool accept_alone(struct compiler *compiler, const char *word)
{
    const char *at = lex_cursor(compiler);
    if (strncasecmp(at, word, strlen(word)) != 0)
        return false;
    compiler->here.at = at + strlen(word);
    if (!lex_more(compiler))
        return true;
    compiler->here.at = at;
    return false;
}

/* A stock constant holds the colour's number, which as $RRGGBB would be all but black. */
static bool accept_named(struct compiler *compiler, int *color)
{
    for (int i = 0; i < NAMED_COLOR_COUNT; i++) {
        const struct kmc_constant *own = constant_find(compiler, named_colors[i].name, false);
        if ((!own || own->value == i + 1) && accept_alone(compiler, named_colors[i].name)) {
            *color = (int)named_colors[i].rgb;
            return true;
        }
    }
    return false;
}

/* color-or-off := ('off' | 'transparent' | color-name | expression)?
 * Off is -1: the stock constants of those two words are 0, which would pass for black. */
static bool parse_color_or_off(struct compiler *compiler, int *color)
{
    *color = -1;
    if (!lex_more(compiler) || accept_alone(compiler, "off") ||
        accept_alone(compiler, "transparent") || accept_named(compiler, color))
        return true;
    const char *at = lex_cursor(compiler);
    int64_t value = 0;
    if (!parse_expression(compiler, &value))
        return false;
    if (value < 0 || value > 0xFFFFFF)
        return reject(compiler, at, "a colour is $RRGGBB, from $000000 to $FFFFFF");
    *color = (int)value;
    return true;
}

/* background := color-or-off */
bool parse_background(struct compiler *compiler)
{
    int color = 0;
    if (!parse_color_or_off(compiler, &color))
        return false;
    compiler->picture.has_background = false;
    if (color >= 0)
        picture_set_background(&compiler->picture, (uint32_t)color);
    return true;
}

/* smooth-font := color-or-off */
bool parse_smooth_font(struct compiler *compiler)
{
    const struct model *model = compiler->project->model;
    const char *at = lex_cursor(compiler);
    int color = 0;
    if (!parse_color_or_off(compiler, &color))
        return false;
    if (color >= 0 && model && !model->color)
        return reject(compiler, at, "SmoothFont needs a colour display, and the %s has no shades",
                      model->name);
    compiler->smooth_fonts = color >= 0;
    compiler->smooth_ink = rgba_from_number((uint32_t)color);
    return true;
}
