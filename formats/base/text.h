/* Text files as people save them, and the single-byte character sets of the displays. */
#ifndef EDIP_FORMATS_BASE_TEXT_H
#define EDIP_FORMATS_BASE_TEXT_H

#include "formats/base/buffer.h"

enum {
    TEXT_INVALID = 0xFFFD
};

/* Turns Windows-1252, UTF-8, UTF-16 or UTF-32 with any line ends into UTF-8 with LF. Accents are
 * composed, and a DOS end-of-file byte ends the text. */
bool text_decode(struct span bytes, struct buffer *out, struct error *error);

/* The character at *cursor, which is stepped past it; TEXT_INVALID for a stray byte. */
uint32_t utf8_next(const char **cursor);
/* The same, taking a combining accent with its letter where one character stands for both. */
uint32_t utf8_next_composed(const char **cursor);
void utf8_add(struct buffer *out, uint32_t character);
/* Appends `text` in a form that is equal for names that Windows takes as equal. */
void text_fold(struct buffer *out, const char *text);
/* The length in bytes of the blank (space, tab, no-break space...) at `text`, or 0. */
size_t text_blank(const char *text);
const char *text_skip_blanks(const char *text);
/* How many slips of the finger lie between two names, ignoring case. */
int text_distance(const char *a, const char *b);

struct charset {
    uint32_t characters[256];
};

/* Loads an iconv character set. Bytes that it leaves out stand for themselves. */
bool charset_load(struct charset *charset, const char *name, struct error *error);
/* The stock fonts' codes: DOS code page 437, with the euro sign at 128. */
bool charset_load_display(struct charset *charset, struct error *error);
/* The byte for a character, or -1. */
int charset_find(const struct charset *charset, uint32_t character);
/* Appends `bytes` in double quotes, as a JSON string that is also safe on a terminal. */
void text_add_quoted(struct buffer *out, struct span bytes, const struct charset *charset);

#endif
