/* Drawing on a canvas: frames of dots, patterns, borders, lines and text. */
#ifndef EDIP_SIM_DRAW_H
#define EDIP_SIM_DRAW_H

#include "lib/device/markup.h"
#include "lib/sim/canvas.h"

enum {
    NO_KEY = -1
};

/* How the dots of a frame are painted. Those with colours of their own keep them. */
struct ink {
    struct paint fore;
    struct paint back;
    int key; /* the dot value that is painted with `keyed`, or NO_KEY */
    struct paint keyed;
};

/* The monochrome models' ink for a link mode (1 to 5) and a kind of flashing (0 to 3). */
struct ink ink_mono(int mode, int flashing);

struct stamp {
    const struct frame_set *set;
    const struct frame *frame;
    int zoom_x;
    int zoom_y;
    bool mirror;
};

void draw_stamp(struct canvas *canvas, struct placement placement, int u, int v,
                const struct stamp *stamp, const struct ink *ink);
/* Where a stamp lies once it is turned, with its top left corner at x,y. */
struct rect stamp_box(const struct stamp *stamp, int x, int y, int turns);

/* A stored pattern; without one, a built-in one of the monochrome models (0 is empty, 1 solid).
 * Patterns are anchored to the screen. */
struct texture {
    const struct frame_set *stored;
    int built_in;
    struct ink ink;
};

void draw_texture(struct canvas *canvas, struct rect area, const struct texture *texture);
/* `colors` are the outer line, the inner line and the filling of a recolourable border. */
void draw_border(struct canvas *canvas, struct rect area, int turns, const struct frame_set *border,
                 bool pressed, const struct paint colors[3]);

/* The monochrome models' built-in frames. Frame 0 has no line. */
struct frame_paints {
    struct paint line;
    struct paint gap; /* the dots that stay unlit beside the line when a key is pressed */
    struct paint inside;
};

void draw_mono_frame(struct canvas *canvas, struct rect area, int number,
                     const struct frame_paints *paints);

struct pen {
    int width;
    int height;
    struct texture texture;
};

/* No dot is painted twice, so an inverting pen works at any size. */
void draw_line(struct canvas *canvas, const struct pen *pen, int x1, int y1, int x2, int y2);
void draw_rectangle(struct canvas *canvas, const struct pen *pen, struct rect area);

struct lettering {
    const struct model *model;
    const struct frame_set *font;
    struct text_metrics metrics;
    int turns;
    struct ink inks[4]; /* plain, then for each of the model's flashing marks */
};

/* Each line is aligned on the place. Returns the box around the text. */
struct rect draw_text(struct canvas *canvas, const struct lettering *lettering, int x, int y,
                      enum alignment alignment, struct span text);
/* `down` places the text at the top, middle or bottom, as `along` does from left to right. */
void draw_text_in(struct canvas *canvas, const struct lettering *lettering, struct rect box,
                  enum alignment along, enum alignment down, struct span text);

#endif
