#include "lib/draw/texture.h"

#include "formats/object/tiles.h"
#include "lib/draw/mono_pattern.h"

static struct paint texture_paint(const struct texture *texture, int x, int y)
{
    const struct frame_set *set = texture->stored;
    if (!set)
        return mono_pattern_has_ink(texture->built_in, x, y) ? texture->ink.fore
                                                             : texture->ink.back;
    const int column = (x - texture->origin.x) & (PATTERN_SIZE - 1);
    const int row = (y - texture->origin.y) & (PATTERN_SIZE - 1);
    const uint16_t dot = set->frames[0].dots[row * PATTERN_SIZE + column];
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
