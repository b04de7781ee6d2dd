/* What edip-send was given to send: commands, files of commands, a picture, and their project. */
#ifndef EDIP_CMD_EDIP_SEND_INPUTS_H
#define EDIP_CMD_EDIP_SEND_INPUTS_H

#include "cmd/common/project.h"
#include "formats/picture/raster.h"
#include "lib/device/typed.h"

struct inputs {
    const char *project_path;
    struct build_settings settings;
    struct input project;
    struct word_list files;
    char **commands;
    int command_count;
    const char *image;    /* FILE or FILE@X,Y */
    struct buffer *texts; /* one for each file */
    struct buffer image_path;
    struct raster_list picture;
    bool warned; /* about the picture, which may be drawn twice */
    int x;
    int y;
    struct buffer translated; /* the files' commands, then the arguments' */
    struct buffer drawing;    /* the command that draws the picture */
};

/* Reads the files and builds the project, so that a mistake is noticed before the port is opened.
 */
bool inputs_read(struct inputs *inputs, struct error *error);
/* Fills in `translated` and `drawing`. Unchecked commands go as typed. */
bool inputs_translate(struct inputs *inputs, const struct model *model, bool checked,
                      enum typed_screen screen, struct error *error);
bool model_can_turn(const struct model *model);
/* Fills in `drawing` anew, for a screen that is upright or turned by a quarter. */
bool inputs_draw(struct inputs *inputs, const struct model *model, bool turned,
                 struct error *error);
bool inputs_note(const struct inputs *inputs, struct outputs *outputs, struct error *error);
void inputs_free(struct inputs *inputs);

#endif
