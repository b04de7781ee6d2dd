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

/* The maker's fonts have the DOS codes, wherever their files come from. */
static bool has_dos_codes(const struct compiler *compiler, const struct named_file *file)
{
    const char *path = buffer_text(&file->path);
    return file->stock || stock_find(compiler->project->model, path_name(path));
}

bool parse_font(struct compiler *compiler, const char *at, struct object_id id)
{
    struct named_file file;
    struct frame_set font = {0};
    struct charset dos;
    struct error error;
    if (compiler->surveying) {
        compiler->coding->plan.font_pages[id.number] |= (uint16_t)(1U << id.page);
        return false;
    }
    charset_load_display(&dos);
    const bool ok = file_open(compiler, &file) &&
                    (font_read(buffer_span(&file.bytes), &font, &error) ||
                     reject(compiler, file.at, "%s: %s", buffer_text(&file.path), error.text)) &&
                    store_font(compiler, at, id, &file, &font,
                               has_dos_codes(compiler, &file) ? dos.characters : NULL) &&
                    export_font(compiler, id, path_name(buffer_text(&file.path)), &font, false);
    frames_free(&font);
    file_close(&file);
    return ok;
}
