/* The directives that take a colour. */
#include "lib/kmc/compiler.h"

#include <strings.h>

/* The stock constant OFF is 0, which would pass for black. */
static bool accept_off(struct compiler *compiler)
{
    const char *at = lex_cursor(compiler);
    if (strncasecmp(at, "off", 3) != 0)
        return false;
    compiler->here.at = at + 3;
    if (!lex_more(compiler))
        return true;
    compiler->here.at = at;
    return false;
}

/* color-or-off := ('off' | expression)?
 * Off is -1. */
static bool parse_color_or_off(struct compiler *compiler, int *color)
{
    *color = -1;
    if (!lex_more(compiler) || accept_off(compiler))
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
