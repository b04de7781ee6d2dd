#include "lib/kmc/check/typed_text.h"

#include "formats/base/reader.h"

enum {
    CHARACTER_SIZE = 3
};

uint32_t character_at(const struct buffer *characters, size_t index)
{
    return number_at(buffer_span(characters), index * CHARACTER_SIZE, CHARACTER_SIZE);
}

void character_add(struct buffer *characters, uint32_t character)
{
    buffer_number(characters, character, CHARACTER_SIZE);
}

/* Bytes that were added without a character get their zeros only when one follows. */
static void catch_up(struct typed_text *text)
{
    const size_t size = text->bytes.size * CHARACTER_SIZE;
    if (size > text->characters.size)
        buffer_fill(&text->characters, 0, size - text->characters.size);
}

void typed_text_add(struct typed_text *text, size_t byte, uint32_t character)
{
    catch_up(text);
    buffer_u8(&text->bytes, byte);
    character_add(&text->characters, character);
}

void typed_text_append(struct typed_text *text, const struct typed_text *more)
{
    if (more->characters.size > 0) {
        catch_up(text);
        buffer_append(&text->characters, buffer_span(&more->characters));
    }
    buffer_append(&text->bytes, buffer_span(&more->bytes));
}

void typed_text_truncate(struct typed_text *text, size_t size)
{
    buffer_truncate(&text->bytes, size);
    buffer_truncate(&text->characters, size * CHARACTER_SIZE);
}

bool typed_text_failed(const struct typed_text *text)
{
    return text->bytes.failed || text->characters.failed;
}

void typed_text_free(struct typed_text *text)
{
    buffer_free(&text->bytes);
    buffer_free(&text->characters);
}
