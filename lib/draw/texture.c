#include "lib/draw/texture.h"

#include "formats/object/tiles.h"
#include "lib/stock/shapes.h"

static struct paint texture_paint(const struct texture *texture, int x, int y)
{
    const struct frame_set *set = texture->stored;
    /* Built-in pattern 4 is the half tone, as in the maker's simulator. */
    if (!set)
        return shape_pattern(texture->built_in - 1, x, y) ? texture->ink.fore : texture->ink.back;
    const uint16_t dot = set->frames[0].dots[y % PATTERN_SIZE * PATTERN_SIZE + x % PATTERN_SIZE];
    if (pattern_is_recolored(set))
        return dot ? texture->ink.fore : texture->ink.back;
    return set->transparent && dot == set->key ? paint_nothing() : paint_solid(set->palette[dot]);
}

void draw_texture(struct canvas *canvas, struct rect area, const struct texture *texture)
{
    if (!texture->stored && texture->built_in <= 1) {
        canvas_fill(canvas, area, texture->built_in ? texture->ink.fore : texture->ink.back);
        return;
    }
    area = rect_overlap(area, canvas_bounds(canvas));
    for (int y = area.y; y < area.y + area.height; y++)
        for (int x = area.x; x < area.x + area.width; x++)
            canvas_dot(canvas, x, y, texture_paint(texture, x, y));
}
