/* Storing a font, and the directive Font. */
#include "formats/base/file.h"
#include "lib/kmc/compiler.h"
#include "lib/stock/stock.h"

bool store_font(struct compiler *compiler, const char *at, struct object_id id,
                const struct named_file *file, const struct frame_set *font,
                const uint32_t *characters)
{
    struct buffer stored = {0};
    struct buffer shown = {0};
    struct error error;
    const bool ok = (font->count == 0 ||
                     stored_write(compiler->project->model, KIND_FONT, font,
                                  (enum rle_mode)compiler->picture.rle, &stored, &error) ||
                     reject(compiler, file->at, "%s: %s", buffer_text(&file->path), error.text)) &&
                    define_object(compiler, at, id, buffer_span(&stored));
    for (int code = 0; characters && code < CODE_COUNT; code++)
        character_add(&shown, frames_get(font, code) ? characters[code] : 0);
    if (ok)
        keep_characters(compiler, &shown);
    buffer_free(&shown);
    buffer_free(&stored);
    return ok;
}

/* The maker's fonts have the stand-ins' codes, wherever their files come from. NULL for others. */
static const uint32_t *known_characters(const struct compiler *compiler,
                                        const struct named_file *file, struct charset *charset)
{
    const char *name = path_name(buffer_text(&file->path));
    const struct stock_file *stock =
        file->stock ? file->stock : stock_find(compiler->project->model, name);
    if (!stock || !stock->characters)
        return NULL;
    charset_load_display(charset);
    for (int code = 0; code < CODE_COUNT; code++)
        if (stock->characters[code])
            charset->characters[code] = stock->characters[code];
    return charset->characters;
}

bool parse_font(struct compiler *compiler, const char *at, struct object_id id)
{
    struct named_file file;
    struct frame_set font = {0};
    struct charset charset;
    struct error error;
    if (compiler->surveying) {
        compiler->coding->plan.font_pages[id.number] |= (uint16_t)(1U << id.page);
        return false;
    }
    const bool ok =
        file_open(compiler, &file) &&
        (font_read(buffer_span(&file.bytes), &font, &error) ||
         reject(compiler, file.at, "%s: %s", buffer_text(&file.path), error.text)) &&
        store_font(compiler, at, id, &file, &font, known_characters(compiler, &file, &charset)) &&
        export_font(compiler, id, path_name(buffer_text(&file.path)), &font, false);
    frames_free(&font);
    file_close(&file);
    return ok;
}
