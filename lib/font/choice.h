/* What to take from a face when converting it: WinFont's arguments, each with a default. */
#ifndef EDIP_FONT_CHOICE_H
#define EDIP_FONT_CHOICE_H

#include "lib/font/font.h"

/* A zeroed choice takes the face's letters at the codes of the stock fonts. */
struct font_choice {
    int height; /* 0: as in struct font_request */
    int style;
    bool has_script;
    int script;
    const char *ranges; /* such as "32-127+$C4", or NULL */
};

bool font_choice_is_default(const struct font_choice *choice);
/* Fails as wrong usage if the script or the ranges are wrong. */
bool font_choice_request(const struct font_choice *choice, struct font_request *request,
                         struct error *error);

#endif
