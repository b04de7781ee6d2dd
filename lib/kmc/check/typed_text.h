/* Bytes for a display, with the character that was typed for each. */
#ifndef EDIP_KMC_CHECK_TYPED_TEXT_H
#define EDIP_KMC_CHECK_TYPED_TEXT_H

#include "formats/base/buffer.h"

struct typed_text {
    struct buffer bytes;
    struct buffer characters; /* as character_at() reads them */
};

struct kmc_code {
    uint32_t character;
    uint8_t code;
};

/* The Unicode character at this index of such a list; 0 for a byte given as a number, and past the
 * list's end. */
uint32_t character_at(const struct buffer *characters, size_t index);
void character_add(struct buffer *characters, uint32_t character);

void typed_text_add(struct typed_text *text, size_t byte, uint32_t character);
void typed_text_append(struct typed_text *text, const struct typed_text *more);
void typed_text_truncate(struct typed_text *text, size_t size);
bool typed_text_failed(const struct typed_text *text);
void typed_text_free(struct typed_text *text);

#endif
