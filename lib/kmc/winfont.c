/* The directive WinFont, which renders a face. */
#include "formats/base/file.h"
#include "formats/base/utf8.h"
#include "lib/font/choice.h"
#include "lib/kmc/compiler.h"

enum {
    MAX_RANGES = 256,
    MOST_NAMED = 8,
    DARK = 64, /* in lightness, of 255 */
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
    uint32_t ranged[CODE_COUNT]; /* the characters of its ranges, at the codes that those give */
    struct font_request request;
};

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

static bool choose_characters(struct compiler *compiler, const char *script_at,
                              const struct range *ranges, int count, struct winfont *font)
{
    struct font_coder coder;
    struct error error;
    if (!font_coder_start(&coder, font->script, &error))
        return reject(compiler, script_at, "%s", error.text);
    font->request.symbol = coder.symbol;
    for (const struct range *range = ranges; range < ranges + count; range++) {
        if (range->first < 0 || range->first > range->last || range->last > FONT_LAST_CHARACTER)
            return reject(compiler, range->at, "%lld-%lld is no range of characters",
                          (long long)range->first, (long long)range->last);
        if (!font_coder_add(&coder, (uint32_t)range->first, (uint32_t)range->last, font->ranged,
                            &error))
            return reject(compiler, range->at, "%s", error.text);
    }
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
    if ((height->first < 4 || height->first > 480) && !compiler->surveying)
        return reject(compiler, height->at, "the height must be 4 to 480 dots, not %lld",
                      (long long)height->first);
    font->request.height = (int)height->first;
    /* The older form gives one range as two numbers with a comma between. */
    if (count == 2 && ranges[0].single && ranges[1].single && *ranges[1].at != '+')
        ranges[0].last = ranges[--count].first;
    return choose_characters(compiler, script_at, ranges, count, font);
}

/* Icons keep the codes that a negative script gives them, and a symbol font has no characters. */
static bool has_ranges_planned(const struct compiler *compiler, const struct winfont *font)
{
    return compiler->coding->automatic && font->script >= 0 && !font->request.symbol;
}

static void survey_font(struct compiler *compiler, struct object_id id, const struct winfont *font)
{
    struct code_plan *plan = &compiler->coding->plan;
    plan->font_pages[id.number] |= (uint16_t)(1U << id.page);
    for (int code = 0; code < CODE_COUNT; code++) {
        if (has_ranges_planned(compiler, font) && font_is_printable(font->ranged[code]))
            code_plan_note_range(plan, font->ranged[code], id.page);
        else if (font->script < 0 && font->ranged[code])
            plan->numeric[code] = true;
    }
}

static void hold(const struct code_plan *plan, const struct planned_character *planned, int page,
                 uint32_t *characters)
{
    if (planned && code_plan_has_on_page(plan, planned, page) &&
        font_is_printable(planned->character) && !characters[planned->code])
        characters[planned->code] = planned->character;
}

/* Says which character the font of this page has at each code. */
static void lay_out(const struct compiler *compiler, int page, struct winfont *font)
{
    const struct code_plan *plan = &compiler->coding->plan;
    const bool planned = has_ranges_planned(compiler, font);
    const bool takes_typed = planned || (compiler->coding->automatic && font->script < 0);
    uint32_t *characters = font->request.characters;
    for (int code = 0; code < CODE_COUNT; code++)
        characters[code] = planned ? 0 : font->ranged[code];
    for (int code = 0; planned && code < CODE_COUNT; code++)
        hold(plan, code_plan_find(plan, font->ranged[code]), page, characters);
    for (size_t i = 0; takes_typed && i < plan->count; i++)
        if (plan->characters[i].typed)
            hold(plan, &plan->characters[i], page, characters);
}

static bool open_installed(struct compiler *compiler, struct winfont *font)
{
    struct font_match match = {0};
    struct error error;
    const char *face = buffer_text(&font->face);
    const bool ok = font_find(&compiler->installed_fonts, face, &font->request, &match, &error) ||
                    reject(compiler, font->file.at, "%s", error.text);
    if (ok && !match.exact)
        report_warning(compiler, WARNING_FONT_SUBSTITUTE, place_at(compiler, font->file.at),
                       "the font \"%s\" is not installed%s; using \"%s\" instead", face,
                       match.lacks_height ? " at this height" : "", buffer_text(&match.family));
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
        return ok && check_memory(compiler, &font->face);
    }
    if (!lex_quoted(compiler, &name))
        return false;
    buffer_append(&font->face, name);
    return check_memory(compiler, &font->face);
}

/* Only those of the ranges; a typed one is reported where a text needs it. */
static void warn_of_lacking(struct compiler *compiler, const struct winfont *font,
                            const struct frame_set *glyphs)
{
    const uint32_t *characters = font->request.characters;
    struct buffer names = {0};
    int count = 0;
    for (int code = 0; code < CODE_COUNT; code++) {
        bool ranged = false;
        for (int i = 0; i < CODE_COUNT; i++)
            ranged |= font->ranged[i] == characters[code];
        if (!ranged || !font_is_printable(characters[code]) || frames_get(glyphs, code) ||
            ++count > MOST_NAMED)
            continue;
        buffer_print(&names, "%s'", count > 1 ? ", " : "");
        utf8_add(&names, characters[code]);
        buffer_print(&names, "' (U+%04X)", (unsigned)characters[code]);
    }
    if (count > MOST_NAMED)
        buffer_print(&names, " and %d more", count - MOST_NAMED);
    if (count > 0)
        report_warning(compiler, WARNING_MISSING_GLYPH, place_at(compiler, font->file.at),
                       "the face \"%s\" lacks %s; choose a face that has %s, or a smaller range",
                       buffer_text(&font->face), buffer_text(&names), count > 1 ? "them" : "it");
    buffer_free(&names);
}

static bool export_rendered(struct compiler *compiler, struct object_id id,
                            const struct winfont *font, const struct frame_set *glyphs)
{
    static const char *const styles[] = {"N", "B", "I", "BI"};
    const struct font_script *script = font_script_find(font->script);
    struct buffer title = {0};
    buffer_print(&title, "%s_%s_%s", buffer_text(&font->face), script ? script->name : "UNICODE",
                 styles[font->request.style % 4]);
    const bool ok = check_memory(compiler, &title) &&
                    export_font(compiler, id, buffer_text(&title), glyphs, true);
    buffer_free(&title);
    return ok;
}

/* Without a Background, light text is taken to lie on black, and dark text on white. */
static void tint(const struct compiler *compiler, struct frame_set *glyphs)
{
    const struct rgba ink = compiler->smooth_ink;
    const uint8_t level = rgba_lightness(ink) < DARK ? UINT8_MAX : 0;
    font_tint(glyphs, ink,
              compiler->picture.has_background ? compiler->picture.background
                                               : (struct rgba){level, level, level, UINT8_MAX});
}

static bool render(struct compiler *compiler, const char *at, struct object_id id,
                   struct winfont *font, struct frame_set *glyphs)
{
    struct error error;
    lay_out(compiler, id.page, font);
    if (*font->file.at != '<' && font->file.path.size == 0 && !open_installed(compiler, font))
        return false;
    if (!font_render(buffer_span(&font->file.bytes), font->face_index, &font->request, glyphs,
                     &error))
        return reject(compiler, font->file.at, "%s: %s", buffer_text(&font->file.path), error.text);
    if (font->request.smooth)
        tint(compiler, glyphs);
    return store_font(compiler, at, id, &font->file, glyphs,
                      font->request.symbol ? NULL : font->request.characters);
}

/* Where pages share codes, each needs the font with its own characters. */
static bool render_for_pages(struct compiler *compiler, const char *at, struct object_id id,
                             struct winfont *font)
{
    const struct code_plan *plan = &compiler->coding->plan;
    bool ok = true;
    if (id.page != 0 || !has_ranges_planned(compiler, font))
        return true;
    for (id.page = 1; ok && id.page < PAGE_COUNT; id.page++) {
        struct frame_set glyphs = {0};
        if (!(plan->font_pages[id.number] >> id.page & 1) && code_plan_page_differs(plan, id.page))
            ok = render(compiler, at, id, font, &glyphs);
        frames_free(&glyphs);
    }
    return ok;
}

static bool define_winfont(struct compiler *compiler, const char *at, struct object_id id,
                           struct winfont *font)
{
    struct frame_set glyphs = {0};
    bool ok = render(compiler, at, id, font, &glyphs);
    if (ok)
        warn_of_lacking(compiler, font, &glyphs);
    ok = ok && (glyphs.count == 0 || export_rendered(compiler, id, font, &glyphs)) &&
         render_for_pages(compiler, at, id, font);
    frames_free(&glyphs);
    return ok;
}

/* winfont := id (quoted | file-name) request */
bool parse_winfont(struct compiler *compiler, const char *at, struct object_id id)
{
    struct winfont font = {.request.smooth = compiler->smooth_fonts};
    const bool ok = parse_face(compiler, &font) && parse_request(compiler, &font) &&
                    (compiler->surveying || define_winfont(compiler, at, id, &font));
    if (compiler->surveying)
        survey_font(compiler, id, &font);
    buffer_free(&font.face);
    file_close(&font.file);
    return ok;
}
