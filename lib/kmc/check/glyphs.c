#include "lib/kmc/check/glyphs.h"

#include "formats/base/utf8.h"
#include "lib/device/markup.h"

#include <ctype.h>
#include <string.h>

enum {
    MOST_NAMED = 8,
    FIRST_GREEK = 0x370,
};

/* Part of a command's text or of a stored string. */
struct passage {
    struct span text;
    const uint8_t *start; /* of the bytes that `characters` belongs to */
    const struct buffer *characters;
    size_t index; /* in those, of the last glyph that was read */
    struct place place;
    struct font_in_force font;
    bool has_marks;
};

struct findings {
    int count;
    struct glyph first;
    struct verdict verdict; /* on the first */
    struct buffer others;
    bool seen[NUMBER_COUNT];
};

void glyph_checker_start(struct glyph_checker *checker, const struct tracker *tracker,
                         struct font_cache *fonts, int string_code)
{
    checker->tracker = tracker;
    checker->string_code = string_code;
    judge_start(&checker->judge, fonts);
}

/* False at the end. A space is passed over, since #ZJ can give it a width without a glyph. */
static bool next_glyph(const struct model *model, struct passage *passage, struct glyph *glyph)
{
    while (passage->text.size > 0) {
        const struct span before = passage->text;
        int code = before.data[0];
        if (passage->has_marks)
            code = string_next(model, &passage->text);
        else
            passage->text = span_from(before, 1);
        passage->index =
            (size_t)(before.data - passage->start) + before.size - passage->text.size - 1;
        *glyph = (struct glyph){code, character_at(passage->characters, passage->index)};
        if (code >= 0 && code != ' ')
            return true;
    }
    return false;
}

/* A source that was saved in the font's own code page, such as Windows-1251, reads as rows of
 * accented letters that the font turns into one other alphabet. */
static bool is_in_code_page(struct glyph_checker *checker, struct passage passage)
{
    struct glyph last = {0};
    uint32_t last_shown = 0;
    for (struct glyph glyph; next_glyph(checker->tracker->project->model, &passage, &glyph);) {
        const bool unconverted = glyph.typed == (uint32_t)glyph.code && glyph.code >= 0xC0;
        const uint32_t shown =
            unconverted ? judge_glyph(&checker->judge, passage.font, glyph).shown : 0;
        if (shown >= FIRST_GREEK && shown < 0x1000 && last_shown && glyph.code != last.code &&
            shown - glyph.typed == last_shown - last.typed)
            return true;
        last = glyph;
        last_shown = shown;
    }
    return false;
}

/* Authors type the Windows letters ø, æ and ê to get the DOS signs for degrees, micro and ohms. */
static bool is_unit_sign(const struct passage *passage, struct glyph glyph, uint32_t shown)
{
    const struct span rest = passage->text;
    const size_t index = passage->index;
    const bool is_sign = shown == 0xB0 || shown == 0xB5 || shown == 0x3A9;
    if (!is_sign || glyph.typed != (uint32_t)glyph.code)
        return false;
    const bool follows_letter = index > 0 && isalpha(passage->start[index - 1]);
    const bool starts_word = rest.size > 1 && islower(rest.data[0]) && islower(rest.data[1]);
    return !follows_letter && !starts_word;
}

static void find_faults(struct glyph_checker *checker, struct passage passage,
                        struct findings *findings)
{
    const struct checked_project *project = checker->tracker->project;
    for (struct glyph glyph; next_glyph(project->model, &passage, &glyph);) {
        if (glyph.code < ' ' && !glyph.typed && checker->string_code <= 0 &&
            objects_have_kind(project->objects, KIND_STRING))
            return; /* it may be a string code that the host sets */
        if (findings->seen[glyph.code])
            continue;
        const struct verdict verdict = judge_glyph(&checker->judge, passage.font, glyph);
        if (!verdict.right && is_unit_sign(&passage, glyph, verdict.shown))
            continue;
        findings->seen[glyph.code] = true;
        if (verdict.right || findings->count++ > MOST_NAMED)
            continue;
        if (findings->count == 1) {
            findings->first = glyph;
            findings->verdict = verdict;
            continue;
        }
        buffer_print(&findings->others, "%s", findings->count == 2 ? "; also wrong: " : ", ");
        glyph_add_name(&findings->others, glyph);
    }
    if (findings->count > MOST_NAMED + 1)
        buffer_print(&findings->others, " and more");
}

/* The character itself, unless it came from a constant. */
static struct place place_of(struct place place, uint32_t character)
{
    struct buffer typed = {0};
    if (character >= 0x80)
        utf8_add(&typed, character);
    const char *found = typed.size > 0 ? strstr(place.at, buffer_text(&typed)) : NULL;
    place.at = found ? found : place.at;
    buffer_free(&typed);
    return place;
}

/* Gives at most one warning, and returns false if it does. */
static bool check_passage(struct glyph_checker *checker, struct passage passage)
{
    struct findings findings = {0};
    struct buffer problem = {0};
    find_faults(checker, passage, &findings);
    const bool right = findings.count == 0 || is_in_code_page(checker, passage);
    if (!right) {
        verdict_add_problem(&problem, passage.font, findings.first, findings.verdict);
        project_warn(
            checker->tracker->project,
            findings.verdict.shown && passage.font.number != UNKNOWN ? WARNING_WRONG_GLYPH
                                                                     : WARNING_MISSING_GLYPH,
            place_of(passage.place, findings.first.typed), "%s%s; %s", buffer_text(&problem),
            buffer_text(&findings.others),
            verdict_remedy(&checker->judge, passage.font, findings.first, findings.verdict));
    }
    buffer_free(&problem);
    buffer_free(&findings.others);
    return right;
}

static struct font_in_force font_of(const struct glyph_checker *checker, enum style_target style,
                                    int page)
{
    const struct checked_project *project = checker->tracker->project;
    const int number = checker->tracker->now.of[style][SETTING_FONT];
    if (style == STYLE_TERMINAL || (number == 0 && !project_defines(project, KIND_FONT, 0)))
        return (struct font_in_force){BUILT_IN_FONT, page, false};
    return (struct font_in_force){number, page,
                                  number == UNKNOWN && project->model->default_fonts[0] == 0};
}

static struct passage passage_of_string(const struct checked_project *project,
                                        const struct object *string)
{
    const size_t index = (size_t)(string - project->objects->objects);
    return (struct passage){.text = buffer_span(&string->bytes),
                            .start = string->bytes.data,
                            .characters = &project->characters[index],
                            .place = project->definitions[index],
                            .has_marks = true};
}

/* Splits a passage as the command does. Only the first of a text can have an alignment. */
static bool check_runs(struct glyph_checker *checker, const struct command *command,
                       struct passage passage, bool is_first)
{
    const struct model *model = checker->tracker->project->model;
    const uint8_t *start = passage.text.data;
    const int page = passage.font.page;
    struct text_run runs[MOST_RUNS];
    bool right = true;
    const int count = text_runs(model, command, passage.text, runs);
    if (count > 0 && !is_first && runs[0].text.size > 0)
        runs[0].text =
            (struct span){start, (size_t)(runs[0].text.data - start) + runs[0].text.size};
    for (int i = 0; i < count; i++) {
        passage.text = runs[i].text;
        passage.font = font_of(checker, runs[i].style, page);
        passage.has_marks = runs[i].style != STYLE_TERMINAL;
        right &= check_passage(checker, passage);
    }
    return right;
}

/* A macro of page 0 shows the string of whichever page is chosen. */
static void check_string(struct glyph_checker *checker, const struct checked_call *at, int number,
                         bool is_first)
{
    const struct checked_project *project = checker->tracker->project;
    const int own_page = macro_page(project, at);
    for (int page = own_page; page < (own_page ? own_page + 1 : PAGE_COUNT); page++) {
        const struct object *string =
            objects_resolve(project->objects, (struct object_id){KIND_STRING, number, page});
        if (!string || (page != own_page && string->id.page != page) ||
            checker->reported[number][string->id.page])
            continue;
        struct passage passage = passage_of_string(project, string);
        passage.font.page = page;
        checker->shown[number][string->id.page] = true;
        checker->reported[number][string->id.page] =
            !check_runs(checker, at->call.command, passage, is_first);
    }
}

void check_glyphs(struct glyph_checker *checker, const struct checked_call *at)
{
    const struct span text = at->call.tail;
    const size_t literal = literal_size(text, checker->string_code);
    const struct passage passage = {.text = span_part(text, 0, literal),
                                    .start = text.data,
                                    .characters = &at->site->characters,
                                    .place = tail_place(at),
                                    .font.page = macro_page(checker->tracker->project, at)};
    check_runs(checker, at->call.command, passage, true);
    for (size_t i = literal + 1; i < text.size; i++)
        check_string(checker, at, text.data[i], i == 1);
}

/* The host may show them in any font, or on the terminal. */
void check_other_strings(struct glyph_checker *checker)
{
    const struct checked_project *project = checker->tracker->project;
    for (size_t i = 0; i < project->objects->count; i++) {
        const struct object *string = &project->objects->objects[i];
        if (string->id.kind != KIND_STRING || checker->shown[string->id.number][string->id.page])
            continue;
        struct passage passage = passage_of_string(project, string);
        passage.font = (struct font_in_force){UNKNOWN, string->id.page, true};
        check_passage(checker, passage);
    }
}
