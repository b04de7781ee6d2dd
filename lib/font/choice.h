/* What to take from a face when converting it: WinFont's arguments, each with a default. */
#ifndef EDIP_FONT_CHOICE_H
#define EDIP_FONT_CHOICE_H

#include "formats/base/charset.h"
#include "lib/font/font.h"

/* A zeroed choice takes the face's letters at the codes of the stock fonts. */
struct font_choice {
    int height; /* 0: as in struct font_request */
    int style;
    bool has_script;
    int script;
    const char *ranges; /* such as "32-127+$C4", or NULL */
};

enum {
    FONT_LAST_CHARACTER = 0x10FFFF
};

/* Gives ranges of numbers their codes and characters, as a script says. A negative script numbers
 * Unicode characters in turn, from that code on. A mistake is wrong usage. */
struct font_coder {
    int script;
    bool symbol;
    struct charset charset;
    uint32_t next_code;
};

bool font_coder_start(struct font_coder *coder, int script, struct error *error);
bool font_coder_add(struct font_coder *coder, uint32_t first, uint32_t last,
                    uint32_t characters[256], struct error *error);

bool font_choice_is_default(const struct font_choice *choice);
/* Fails as wrong usage if the script or the ranges are wrong. */
bool font_choice_request(const struct font_choice *choice, struct font_request *request,
                         struct error *error);

#endif
