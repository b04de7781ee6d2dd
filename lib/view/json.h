/* Texts and lists in JSON. */
#ifndef EDIP_VIEW_JSON_H
#define EDIP_VIEW_JSON_H

#include "formats/base/buffer.h"

/* Appends "NAME":"TEXT". A byte that is not UTF-8 becomes the replacement character. */
void json_add_field(struct buffer *out, const char *name, const char *text);
void json_add_text(struct buffer *out, const char *text);
/* Appends a comma, unless a list has just been opened or nothing is there. */
void json_separate(struct buffer *out);
const char *json_truth(bool truth);

#endif
