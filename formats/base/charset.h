/* Single-byte character sets, and iconv. */
#ifndef EDIP_FORMATS_BASE_CHARSET_H
#define EDIP_FORMATS_BASE_CHARSET_H

#include "formats/base/buffer.h"

struct charset {
    uint32_t characters[256];
};

/* Appends `bytes` as UTF-8. */
bool charset_convert(const char *encoding, struct span bytes, struct buffer *out,
                     struct error *error);
/* Loads an iconv character set. Bytes that it leaves out stand for themselves. */
bool charset_load(struct charset *charset, const char *name, struct error *error);
/* The stock fonts' codes: DOS code page 437, with the euro sign at 128. */
void charset_load_display(struct charset *charset);
/* Windows-1252. */
void charset_load_windows(struct charset *charset);
/* The byte for a character, or -1. */
int charset_find(const struct charset *charset, uint32_t character);
/* Appends `bytes` in double quotes, as a JSON string that is also safe on a terminal. */
void text_add_quoted(struct buffer *out, struct span bytes, const struct charset *charset);

#endif
