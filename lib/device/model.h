/* The supported displays, as data. */
#ifndef EDIP_DEVICE_MODEL_H
#define EDIP_DEVICE_MODEL_H

#include "formats/memory/eep.h"
#include "formats/memory/upload.h"

/* Which models a row of the command or reply table is for. A model has its family's bit, and one of
 * its own only where it differs from its family. */
enum {
    MODELS_MONO = 1,
    MODELS_TFT = 2,
    MODELS_ALL = MODELS_MONO | MODELS_TFT,
    MODEL_128 = 4,
    MODEL_240 = 8,
    MODEL_TFT32 = 16,
    MODEL_TFT43 = 32,
};

enum {
    MACRO_LEVELS = 7
};

struct model {
    const char *name;
    unsigned bits;
    int width;
    int height;
    bool color;
    bool paged;           /* objects come in PAGE_COUNT pages */
    int coordinate_width; /* in bytes */
    enum image_format format;
    const struct eep_layout *eep_layout;
    bool layout_inferred; /* no vendor file has shown the layout at all */
    int memory_kb;
    int expanded_memory_kb;
    int name_length;
    unsigned kinds; /* one bit for each object_kind that it stores */
    int system_macros;
    int packet_limit;
    int send_limit;
    int lowest_baud;
    int highest_baud;
    int raw_rate; /* bytes a second that it is trusted to store without the protocol (inferred) */
    const char *write_protect; /* the pin and level that protect it, or NULL */
    int firmware;              /* 14 is V1.4: what the virtual display runs unless told otherwise */
    int long_info_since;       /* the first that gives the memory's size and use after #SI */
    int settings_since;        /* the first that answers the packet 'P' */
    int touch_areas;
    int bargraphs;
    int output_lines;          /* after a restart */
    bool version_names_touch;  /* #SV ends in " TP+"; else in NUL */
    bool touch_ends_automatic; /* even a touch that starts no macro */
    bool menu_uses_clipboard;
    int touch_report_width;     /* of each coordinate that a free area sends */
    bool terminal_only_hides;   /* after #TA it still takes text */
    const char *flashing_marks; /* in a string: on/off, inverted, off/on */
    int default_fonts[2];       /* after a restart: for text, and for labels and values */
};

int model_count(void);
const struct model *model_at(int index);
/* By name, in any letter case; NULL if it is not supported. */
const struct model *model_find(const char *name);
/* The same, with an error that lists the supported models. */
bool model_require(const char *name, const struct model **model, struct error *error);
bool model_has_kind(const struct model *model, enum object_kind kind);
/* Refuses a memory size that the model is not made with. */
bool model_check_memory(const struct model *model, int memory_kb, struct error *error);
/* The size in kB of the smallest version of the model that holds the image; else the largest. */
int model_memory_for(const struct model *model, const struct image *image);
/* The rates that any model can be strapped to, the likeliest first; 0 ends the list. */
const int *model_baud_rates(void);

#endif
