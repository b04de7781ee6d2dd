/* The directives that store fonts: Font and WinFont. */
#include "formats/base/file.h"
#include "lib/font/font.h"
#include "lib/kmc/compiler.h"

enum {
    MAX_RANGES = 256,
    LAST_CHARACTER = 0x10FFFF,
};

struct range {
    const char *at;
    int64_t first;
    int64_t last;
    bool single;
};

struct winfont {
    struct named_file file;
    struct buffer face; /* the name, if it is not a file */
    int face_index;
    int script;
    struct font_request request;
};

static bool store_font(struct compiler *compiler, const char *at, struct object_id id,
                       const struct named_file *file, const struct frame_set *font)
{
    struct buffer stored = {0};
    struct error error;
    const bool ok = (stored_write(compiler->project->model, KIND_FONT, font,
                                  (enum rle_mode)compiler->picture.rle, &stored, &error) ||
                     reject(compiler, file->at, "%s: %s", buffer_text(&file->path), error.text)) &&
                    define_object(compiler, at, id, buffer_span(&stored));
    buffer_free(&stored);
    return ok;
}

bool parse_font(struct compiler *compiler, const char *at, struct object_id id)
{
    struct named_file file;
    struct frame_set font = {0};
    struct error error;
    const bool ok = file_open(compiler, &file) &&
                    (font_read(buffer_span(&file.bytes), &font, &error) ||
                     reject(compiler, file.at, "%s: %s", buffer_text(&file.path), error.text)) &&
                    store_font(compiler, at, id, &file, &font) &&
                    export_font(compiler, id, path_name(buffer_text(&file.path)), &font, false);
    frames_free(&font);
    file_close(&file);
    return ok;
}

/* ranges := range (('+' | ',') range)*; range := number ('-' number)? */
static bool parse_ranges(struct compiler *compiler, struct range ranges[MAX_RANGES], int *count)
{
    for (*count = 0; lex_more(compiler); (*count)++) {
        if (*count == MAX_RANGES)
            return reject(compiler, compiler->here.at, "past the limit of %d ranges", MAX_RANGES);
        struct range *range = &ranges[*count];
        range->at = compiler->here.at;
        if (!parse_product(compiler, &range->first))
            return false;
        range->single = !lex_accept(compiler, "-");
        range->last = range->first;
        if (!range->single && !parse_product(compiler, &range->last))
            return false;
    }
    return (*count >= 2 && ranges[*count - 1].single) ||
           reject(compiler, compiler->here.at,
                  "expected the characters and then the height, as in 32-127, 24");
}

/* A negative script numbers the chosen Unicode characters in turn, from that code on. */
static bool choose_range(struct compiler *compiler, const struct range *range,
                         const struct charset *charset, struct winfont *font, int *next_code)
{
    if (range->first < 0 || range->first > range->last || range->last > LAST_CHARACTER)
        return reject(compiler, range->at, "%lld-%lld is no range of characters",
                      (long long)range->first, (long long)range->last);
    for (int64_t character = range->first; character <= range->last; character++) {
        const int64_t code = font->script < 0 ? (*next_code)++ : character;
        if (code > 255)
            return reject(compiler, range->at, "a font's codes end at 255%s",
                          font->script < 0
                              ? ""
                              : "; a negative script numbers Unicode characters from that code on");
        font->request.characters[code] = charset ? charset->characters[code] : (uint32_t)character;
    }
    return true;
}

static bool choose_characters(struct compiler *compiler, const char *script_at,
                              const struct range *ranges, int count, struct winfont *font)
{
    const struct font_script *script = font_script_find(font->script);
    struct charset charset;
    struct error error;
    int next_code = -font->script;
    if (font->script >= 0 && !script)
        return reject(compiler, script_at,
                      "%d is no single-byte Windows character set; 0 is Western, 204 Cyrillic, 238 "
                      "Central European",
                      font->script);
    const bool mapped = script && script->charset;
    if (mapped && !charset_load(&charset, script->charset, &error))
        return reject(compiler, script_at, "%s", error.text);
    font->request.symbol = !mapped;
    for (int i = 0; i < count; i++)
        if (!choose_range(compiler, &ranges[i], mapped ? &charset : NULL, font, &next_code))
            return false;
    return true;
}

/* request := script style ranges height */
static bool parse_request(struct compiler *compiler, struct winfont *font)
{
    struct range ranges[MAX_RANGES];
    int count = 0;
    lex_more(compiler);
    const char *script_at = compiler->here.at;
    if (!parse_bounded(compiler, "the script", -255, 255, &font->script) ||
        !parse_bounded(compiler, "the style", 0, 15, &font->request.style) ||
        !parse_ranges(compiler, ranges, &count))
        return false;
    const struct range *height = &ranges[--count];
    if (height->first < 4 || height->first > 480)
        return reject(compiler, height->at, "the height must be 4 to 480 dots, not %lld",
                      (long long)height->first);
    font->request.height = (int)height->first;
    /* The older form gives one range as two numbers with a comma between. */
    if (count == 2 && ranges[0].single && ranges[1].single && *ranges[1].at != '+')
        ranges[0].last = ranges[--count].first;
    return choose_characters(compiler, script_at, ranges, count, font);
}

static bool open_installed(struct compiler *compiler, struct winfont *font)
{
    struct font_match match = {0};
    struct error error;
    const char *face = buffer_text(&font->face);
    const bool ok =
        font_find(&compiler->installed_fonts, face, font->request.style, &match, &error) ||
        reject(compiler, font->file.at, "%s", error.text);
    if (ok && !match.exact)
        report_warning(compiler, WARNING_FONT_SUBSTITUTE, place_at(compiler, font->file.at),
                       "the font \"%s\" is not installed; using \"%s\" instead", face,
                       buffer_text(&match.family));
    buffer_append(&font->file.path, buffer_span(&match.path));
    font->face_index = match.face;
    font_match_free(&match);
    return ok && file_load(compiler, &font->file);
}

static bool parse_face(struct compiler *compiler, struct winfont *font)
{
    struct span name;
    lex_more(compiler);
    font->file.at = compiler->here.at;
    if (*font->file.at == '<') {
        const bool ok = file_open(compiler, &font->file);
        const char *path = buffer_text(&font->file.path);
        buffer_add(&font->face, path_name(path), (size_t)(path_extension(path) - path_name(path)));
        return ok && parse_request(compiler, font);
    }
    if (!lex_quoted(compiler, &name))
        return false;
    buffer_append(&font->face, name);
    return parse_request(compiler, font) && open_installed(compiler, font);
}

static bool export_rendered(struct compiler *compiler, struct object_id id,
                            const struct winfont *font, const struct frame_set *glyphs)
{
    static const char *const styles[] = {"N", "B", "I", "BI"};
    const struct font_script *script = font_script_find(font->script);
    struct buffer title = {0};
    buffer_print(&title, "%s_%s_%s", buffer_text(&font->face), script ? script->name : "UNICODE",
                 styles[font->request.style % 4]);
    const bool ok = export_font(compiler, id, buffer_text(&title), glyphs, true);
    buffer_free(&title);
    return ok;
}

/* winfont := id (quoted | file-name) request */
bool parse_winfont(struct compiler *compiler, const char *at, struct object_id id)
{
    struct winfont font = {0};
    struct frame_set glyphs = {0};
    struct error error;
    const bool ok =
        parse_face(compiler, &font) &&
        (font_render(buffer_span(&font.file.bytes), font.face_index, &font.request, &glyphs,
                     &error) ||
         reject(compiler, font.file.at, "%s: %s", buffer_text(&font.file.path), error.text)) &&
        store_font(compiler, at, id, &font.file, &glyphs) &&
        export_rendered(compiler, id, &font, &glyphs);
    frames_free(&glyphs);
    buffer_free(&font.face);
    file_close(&font.file);
    return ok;
}
