#include "lib/kmc/check/glyphs.h"

#include "lib/device/markup.h"
#include "lib/device/stored.h"

static const bool *glyphs_of(struct glyph_checker *checker, int number)
{
    for (int page = 0; !checker->has_font[number] && page < PAGE_COUNT; page++) {
        const struct object *object =
            objects_find(checker->project->objects, (struct object_id){KIND_FONT, number, page});
        struct frame_set font = {0};
        struct error error;
        if (!object)
            continue;
        const bool readable = stored_read(checker->project->model, KIND_FONT,
                                          buffer_span(&object->bytes), &font, &error);
        for (int code = 0; code < 256; code++)
            checker->glyphs[number][code] |= !readable || frames_get(&font, code);
        frames_free(&font);
    }
    checker->has_font[number] = true;
    return checker->glyphs[number];
}

/* A space is left alone, since #ZJ can give it a width without a glyph. */
static void check_run(struct glyph_checker *checker, const struct checked_call *at,
                      enum style_target style, struct span text)
{
    const int font = checker->fonts[style];
    if (font == UNKNOWN || !project_defines(checker->project, KIND_FONT, font))
        return;
    const bool *glyphs = glyphs_of(checker, font);
    for (int code = string_next(checker->project->model, &text); code != TOKEN_END;
         code = string_next(checker->project->model, &text)) {
        if (code <= ' ' || glyphs[code] || (code == '~' && style == STYLE_LABEL))
            continue;
        const char shown[] = {' ', '(', '\'', (char)code, '\'', ')', '\0'};
        project_warn(checker->project, WARNING_MISSING_GLYPH, tail_place(at),
                     "font %d has no character with the code %d%s", font, code,
                     code < 127 ? shown : "");
        return;
    }
}

static void check_shown_text(struct glyph_checker *checker, const struct checked_call *at,
                             struct span text)
{
    switch (at->call.command->operation) {
    case OP_TEXT:
    case OP_TEXT_BOX:
        check_run(checker, at, STYLE_TEXT, text);
        break;
    case OP_MENU_OPEN:
        check_run(checker, at, STYLE_MENU, text);
        break;
    case OP_KEY_MENU:
        string_take_direction(&text);
        string_take_alignment(&text);
        check_run(checker, at, STYLE_LABEL, string_split(&text, '|'));
        check_run(checker, at, STYLE_MENU, text);
        break;
    case OP_KEY:
    case OP_KEY_PICTURE:
    case OP_KEY_BUTTON:
        string_take_alignment(&text);
        check_run(checker, at, STYLE_LABEL, text);
        break;
    default:
        break;
    }
}

static void forget_fonts(struct glyph_checker *checker)
{
    for (int i = 0; i < STYLE_COUNT; i++)
        checker->fonts[i] = UNKNOWN;
}

/* Whether a call leaves the fonts alone: the macro, on every page, sets none and calls nothing. */
static bool keeps_fonts(const struct glyph_checker *checker, const struct checked_call *at)
{
    for (int page = 0; page < PAGE_COUNT; page++) {
        const struct object *macro =
            objects_find(checker->project->objects,
                         (struct object_id){(enum object_kind)at->call.command->variant,
                                            call_value(&at->call, "macro"), page});
        struct span rest = macro ? buffer_span(&macro->bytes) : span_of_text("");
        struct call call;
        if (rest.size > 1024)
            return false; /* reading long macros at every call would be slow */
        while (call_next(checker->project->model, &rest, &call))
            if (!call.command || call.command->operation == OP_FONT ||
                call.command->operation == OP_CALL)
                return false;
    }
    return true;
}

static void check_text(struct glyph_checker *checker, const struct checked_call *at)
{
    const struct object_table *objects = checker->project->objects;
    struct buffer expanded = {0};
    string_expand_from(objects, at->call.tail, checker->string_code,
                       objects->objects[at->site->object].id.page, &expanded);
    check_shown_text(checker, at, buffer_span(&expanded));
    buffer_free(&expanded);
}

void check_glyphs(struct glyph_checker *checker, const struct checked_call *at)
{
    const struct command *command = at->call.command;
    const enum parameter_type tail = command_tail(command)->type;
    if (at->opens_macro)
        forget_fonts(checker);
    if ((tail == PARAMETER_TEXT || tail == PARAMETER_LABEL) && checker->string_code != UNKNOWN)
        check_text(checker, at);
    if (command->operation == OP_FONT)
        checker->fonts[command->variant] = call_value(&at->call, "font");
    if ((command->operation == OP_CALL && !keeps_fonts(checker, at)) ||
        command->operation == OP_MENU_RUN)
        forget_fonts(checker);
}
