#include "lib/kmc/check/verdict.h"

#include "formats/base/utf8.h"

#include <strings.h>

/* The same shape under two names. The maker's fonts have a second ß in place of the peseta. */
static const uint32_t twins[][2] = {
    {0xB5, 0x3BC}, {0xDF, 0x3B2}, {0xDF, 0x20A7}, {0x3A9, 0x2126}, {0x3A3, 0x2211}, {0xB7, 0x2219},
};

void judge_start(struct judge *judge, struct font_cache *fonts)
{
    *judge = (struct judge){.fonts = fonts};
    charset_load_display(&judge->built_in);
    for (int number = 0; number < NUMBER_COUNT; number++)
        if (project_defines(fonts->project, KIND_FONT, number))
            judge->numbers[judge->count++] = number;
}

/* An ASCII letter is the usual way to name an icon, and a code in ASCII comes from a CodeTable that
 * spells a letter without its accent. */
static bool passes_for(struct glyph glyph, uint32_t shown)
{
    const bool is_icon = shown >= 0xE000 && shown < 0xF900;
    for (size_t i = 0; i < COUNT_OF(twins); i++)
        if ((twins[i][0] == glyph.typed && twins[i][1] == shown) ||
            (twins[i][1] == glyph.typed && twins[i][0] == shown))
            return true;
    return shown == glyph.typed || shown == 0 || is_icon || glyph.typed < 0x80 || glyph.code < 0x80;
}

static const struct buffer *characters_of(const struct judge *judge, const struct object *font)
{
    const struct checked_project *project = judge->fonts->project;
    return &project->characters[font - project->objects->objects];
}

static struct verdict judge_in(struct judge *judge, const struct object *font, struct glyph glyph)
{
    if (!font) {
        const uint32_t shown = judge->built_in.characters[glyph.code];
        return (struct verdict){passes_for(glyph, shown), shown, NULL};
    }
    const struct frame_set *frames = font_cache_get(judge->fonts, font);
    if (frames && !frames_get(frames, glyph.code))
        return (struct verdict){false, 0, font};
    const uint32_t shown = character_at(characters_of(judge, font), (size_t)glyph.code);
    return (struct verdict){passes_for(glyph, shown), shown, font};
}

/* What is on page 0 can be shown with any page chosen. Without any font, other warnings apply. */
static struct verdict judge_number(struct judge *judge, int number, int page, struct glyph glyph,
                                   bool *found)
{
    const struct object_table *table = judge->fonts->project->objects;
    const struct object *own = objects_resolve(table, (struct object_id){KIND_FONT, number, page});
    struct verdict verdict = own ? judge_in(judge, own, glyph) : (struct verdict){0};
    *found |= own != NULL;
    for (int other = 1; page == 0 && !verdict.right && other < PAGE_COUNT; other++) {
        const struct object *font =
            objects_find(table, (struct object_id){KIND_FONT, number, other});
        *found |= font != NULL;
        verdict.right = font && judge_in(judge, font, glyph).right;
    }
    return verdict;
}

struct verdict judge_glyph(struct judge *judge, struct font_in_force choice, struct glyph glyph)
{
    struct verdict verdict = {0};
    bool found = choice.or_built_in;
    if (choice.number == BUILT_IN_FONT)
        return judge_in(judge, NULL, glyph);
    if (choice.number != UNKNOWN)
        verdict = judge_number(judge, choice.number, choice.page, glyph, &found);
    else if (choice.or_built_in)
        verdict = judge_in(judge, NULL, glyph);
    for (int i = 0; choice.number == UNKNOWN && !verdict.right && i < judge->count; i++) {
        const struct verdict one =
            judge_number(judge, judge->numbers[i], choice.page, glyph, &found);
        verdict.right = one.right;
        verdict.shown = verdict.shown ? verdict.shown : one.shown;
    }
    verdict.right |= !found;
    return verdict;
}

static void add_quoted(struct buffer *out, uint32_t character)
{
    buffer_u8(out, '\'');
    utf8_add(out, character);
    buffer_u8(out, '\'');
}

static bool is_legible(uint32_t character)
{
    return character > ' ' && (character < 0x7F || character > 0xA0);
}

void glyph_add_name(struct buffer *out, struct glyph glyph)
{
    if (is_legible(glyph.typed))
        add_quoted(out, glyph.typed);
    else if (glyph.typed)
        buffer_print(out, "U+%04X", (unsigned)glyph.typed);
    else
        buffer_print(out, "the code %d", glyph.code);
}

void verdict_add_problem(struct buffer *out, struct font_in_force choice, struct glyph glyph,
                         struct verdict verdict)
{
    if (choice.number == UNKNOWN)
        buffer_print(out, "no font of the project shows ");
    else if (choice.number == BUILT_IN_FONT)
        buffer_print(out, "the built-in font shows ");
    else
        buffer_print(out, "font %d %s ", choice.number, verdict.shown ? "shows" : "lacks");
    glyph_add_name(out, glyph);
    if (glyph.typed)
        buffer_print(out, " (code %d)", glyph.code);
    else if (glyph.code > ' ' && glyph.code < 0x7F)
        buffer_print(out, " ('%c')", glyph.code);
    if (choice.number == UNKNOWN)
        return;
    if (verdict.shown) {
        buffer_print(out, " as ");
        glyph_add_name(out, (struct glyph){glyph.code, verdict.shown});
    } else
        buffer_print(out, ", so it is left out");
}

/* Whether its DOS code, which AutoCodeTable would give it, shows it. */
static bool is_held(struct judge *judge, const struct object *font, uint32_t character)
{
    const int code = charset_find(&judge->built_in, character);
    return code >= 0 &&
           (!font || character_at(characters_of(judge, font), (size_t)code) == character);
}

static bool is_rendered(const struct checked_project *project, const struct object *font)
{
    return font && strncasecmp(project->definitions[font - project->objects->objects].at, "WinFont",
                               7) == 0;
}

const char *verdict_remedy(struct judge *judge, struct font_in_force choice, struct glyph glyph,
                           struct verdict verdict)
{
    const struct checked_project *project = judge->fonts->project;
    const bool rendered = is_rendered(project, verdict.font);
    bool planned = false;
    for (size_t i = 0; i < project->code_count; i++)
        planned |=
            project->codes[i].character == glyph.typed && project->codes[i].code == glyph.code;
    if (glyph.code < ' ')
        return "if it is a spare argument, leave it out";
    if (glyph.typed < 0x80)
        return rendered ? "add it to the WinFont's ranges" : "choose a font that has it";
    if (planned)
        return rendered ? "give the WinFont a face that has it" : "draw it in a WinFont";
    if (rendered || (choice.number != UNKNOWN && is_held(judge, verdict.font, glyph.typed)))
        return "put AutoCodeTable above the fonts and texts";
    return choice.number == UNKNOWN
               ? "put AutoCodeTable above the fonts and texts, and use a WinFont if no font has it"
               : "put AutoCodeTable above the fonts and texts, and draw it in a WinFont";
}
