/* Warnings about what a display would ignore in silence.
 *
 * The host can call any macro and change any setting, so each check warns only where the project is
 * wrong whatever the host does. */
#include "formats/base/numbers.h"
#include "lib/device/markup.h"
#include "lib/kmc/compiler.h"

#include <stdlib.h>

enum {
    UNKNOWN = -1
};

struct checker {
    struct compiler *compiler;
    const struct model *model;
    const struct call_site *site;
    struct call call;
    bool turned;            /* the project swaps width and height somewhere */
    int string_code;        /* 0 if it never sets one, UNKNOWN if it sets several */
    int fonts[STYLE_COUNT]; /* as chosen earlier in this macro */
    bool used[KIND_COUNT][NUMBER_COUNT];
    bool has_font[NUMBER_COUNT];    /* `glyphs` has been filled in */
    bool glyphs[NUMBER_COUNT][256]; /* on any page */
};

bool site_call(const struct compiler *compiler, const struct call_site *site, struct call *call)
{
    const struct span macro = buffer_span(&compiler->project->objects.objects[site->object].bytes);
    return site->offset < macro.size &&
           call_decode(compiler->project->model, span_from(macro, site->offset), call) ==
               CALL_WHOLE;
}

static struct place argument_place(const struct checker *checker, int index)
{
    struct place place = checker->site->place;
    place.at = place.start + checker->site->arguments[index];
    return place;
}

/* An empty macro is not stored, but calling it does just what its author wrote. */
static bool is_defined(const struct checker *checker, enum object_kind kind, int number)
{
    for (int page = 0; page < PAGE_COUNT; page++)
        if (objects_is_declared(&checker->compiler->project->objects,
                                (struct object_id){kind, number, page}))
            return true;
    return false;
}

static bool use_object(struct checker *checker, int argument, enum object_kind kind, int number)
{
    checker->used[kind][number] = true;
    if (is_defined(checker, kind, number))
        return true;
    report_warning(checker->compiler, WARNING_UNDEFINED, argument_place(checker, argument),
                   "%s %d is not defined", kind_name(kind), number);
    return false;
}

static void check_reference(struct checker *checker, int index)
{
    const struct parameter *parameter = &checker->call.command->parameters[index];
    const int value = checker->call.values[index];
    if (!(parameter->flags & NAMES_OBJECT) || (value == 0 && (parameter->flags & ZERO_IS_BUILT_IN)))
        return;
    const bool is_range = parameter->flags & ENDS_RANGE;
    const int from = is_range ? checker->call.values[index - 1] : value;
    for (int number = min_int(from, value); number <= max_int(from, value); number++)
        if (!(is_range && number == from) && !use_object(checker, index, parameter->kind, number))
            return;
}

static bool check_coordinate(const struct checker *checker, int index, int value)
{
    const struct parameter *parameter = &checker->call.command->parameters[index];
    const struct model *model = checker->model;
    const int size = parameter_is_x(parameter) || checker->turned ? model->width : model->height;
    if ((!parameter_is_x(parameter) && !parameter_is_y(parameter)) || value < size)
        return true;
    report_warning(checker->compiler, WARNING_OFF_SCREEN, argument_place(checker, index),
                   "%s of #%s is %d, outside the screen (0 to %d)", parameter->name,
                   checker->call.command->letters, value > INT16_MAX ? value - 0x10000 : value,
                   size - 1);
    return false;
}

static const bool *glyphs_of(struct checker *checker, int number)
{
    for (int page = 0; !checker->has_font[number] && page < PAGE_COUNT; page++) {
        const struct object *object = objects_find(&checker->compiler->project->objects,
                                                   (struct object_id){KIND_FONT, number, page});
        struct frame_set font = {0};
        struct error error;
        if (!object)
            continue;
        const bool readable =
            stored_read(checker->model, KIND_FONT, buffer_span(&object->bytes), &font, &error);
        for (int code = 0; code < 256; code++)
            checker->glyphs[number][code] |= !readable || frames_get(&font, code);
        frames_free(&font);
    }
    checker->has_font[number] = true;
    return checker->glyphs[number];
}

/* A space is left alone, since #ZJ can give it a width without a glyph. */
static void check_glyphs(struct checker *checker, enum style_target style, struct span text)
{
    const int font = checker->fonts[style];
    if (font == UNKNOWN || !is_defined(checker, KIND_FONT, font))
        return;
    const bool *glyphs = glyphs_of(checker, font);
    for (int code = string_next(checker->model, &text); code != TOKEN_END;
         code = string_next(checker->model, &text)) {
        if (code <= ' ' || glyphs[code] || (code == '~' && style == STYLE_LABEL))
            continue;
        const char shown[] = {' ', '(', '\'', (char)code, '\'', ')', '\0'};
        report_warning(checker->compiler, WARNING_MISSING_GLYPH,
                       argument_place(checker, command_number_count(checker->call.command)),
                       "font %d has no character with the code %d%s", font, code,
                       code < 127 ? shown : "");
        return;
    }
}

static void check_shown_text(struct checker *checker, struct span text)
{
    switch (checker->call.command->operation) {
    case OP_TEXT:
    case OP_TEXT_BOX:
        check_glyphs(checker, STYLE_TEXT, text);
        break;
    case OP_MENU_OPEN:
        check_glyphs(checker, STYLE_MENU, text);
        break;
    case OP_KEY_MENU:
        string_take_direction(&text);
        string_take_alignment(&text);
        check_glyphs(checker, STYLE_LABEL, string_split(&text, '|'));
        check_glyphs(checker, STYLE_MENU, text);
        break;
    case OP_KEY:
    case OP_KEY_PICTURE:
    case OP_KEY_BUTTON:
        string_take_alignment(&text);
        check_glyphs(checker, STYLE_LABEL, text);
        break;
    default:
        break;
    }
}

static void check_text(struct checker *checker, int index)
{
    const struct span text = checker->call.tail;
    size_t plain = 0;
    while (plain < text.size && text.data[plain] != checker->string_code)
        plain++;
    for (size_t i = plain + 1; i < text.size; i++)
        use_object(checker, index, KIND_STRING, text.data[i]);
    if (checker->string_code == UNKNOWN)
        return;
    struct buffer expanded = {0};
    expand_strings(checker->compiler, text, checker->string_code,
                   checker->compiler->project->objects.objects[checker->site->object].id.page,
                   &expanded);
    check_shown_text(checker, buffer_span(&expanded));
    buffer_free(&expanded);
}

static void forget_fonts(struct checker *checker)
{
    for (int i = 0; i < STYLE_COUNT; i++)
        checker->fonts[i] = UNKNOWN;
}

/* Whether a call leaves the fonts alone: the macro, on every page, sets none and calls nothing. */
static bool keeps_fonts(const struct checker *checker)
{
    for (int page = 0; page < PAGE_COUNT; page++) {
        const struct object *macro =
            objects_find(&checker->compiler->project->objects,
                         (struct object_id){(enum object_kind)checker->call.command->variant,
                                            checker->call.values[0], page});
        struct span rest = macro ? buffer_span(&macro->bytes) : span_of_text("");
        struct call call;
        if (rest.size > 1024)
            return false; /* reading long macros at every call would be slow */
        while (call_next(checker->model, &rest, &call))
            if (!call.command || call.command->operation == OP_FONT ||
                call.command->operation == OP_CALL)
                return false;
    }
    return true;
}

static void check_call(struct checker *checker)
{
    const struct call *call = &checker->call;
    const struct command *command = call->command;
    const int count = command_number_count(command);
    const enum parameter_type tail = command_tail(command)->type;
    bool on_screen = true;
    for (int i = 0; i < count; i++) {
        check_reference(checker, i);
        on_screen = on_screen && check_coordinate(checker, i, call->values[i]);
    }
    for (size_t i = 0;
         on_screen && command->operation == OP_GRAPH && i < call_list_count(checker->model, call);
         i++)
        on_screen = check_coordinate(checker, count, call_list_value(checker->model, call, i));
    if (tail == PARAMETER_TEXT || tail == PARAMETER_LABEL)
        check_text(checker, count);
    if (command->operation == OP_FONT)
        checker->fonts[command->variant] = call->values[count - 1];
    if ((command->operation == OP_CALL && !keeps_fonts(checker)) ||
        command->operation == OP_MENU_RUN)
        forget_fonts(checker);
}

static void find_global_settings(struct checker *checker)
{
    const struct compiler *compiler = checker->compiler;
    for (size_t i = 0; i < compiler->call_count; i++) {
        struct call call;
        if (!site_call(compiler, &compiler->calls[i], &call))
            continue;
        checker->turned |= call.command->operation == OP_ORIENTATION && call.values[0] % 2;
        if (call.command->operation == OP_STRING_CODE && call.values[0] != 0)
            checker->string_code =
                checker->string_code == 0 || checker->string_code == call.values[0] ? call.values[0]
                                                                                    : UNKNOWN;
    }
}

/* What a display uses after a restart needs no command. */
static void check_unused(struct checker *checker)
{
    const struct object_table *table = &checker->compiler->project->objects;
    checker->used[KIND_FONT][checker->model->default_fonts[0]] = true;
    checker->used[KIND_FONT][checker->model->default_fonts[1]] = true;
    checker->used[KIND_BORDER][1] = true;
    checker->used[KIND_BUTTON][1] = true;
    for (size_t i = 0; i < table->count; i++) {
        const struct object_id id = table->objects[i].id;
        const struct place place = checker->compiler->definitions[i];
        const bool unknowable = kind_is_macro(id.kind) || id.kind == KIND_SPARE ||
                                (id.kind == KIND_STRING && checker->string_code == UNKNOWN);
        char name[OBJECT_NAME_SIZE];
        if (!unknowable && table->objects[i].bytes.size > 0 && !checker->used[id.kind][id.number] &&
            !place.source->stock)
            report_warning(checker->compiler, WARNING_UNUSED, place,
                           "%s is unused: no macro names it", object_name(id, name));
    }
}

void check_project(struct compiler *compiler)
{
    struct checker *checker = calloc(1, sizeof *checker);
    if (!checker) {
        report_error(compiler, compiler->here, "out of memory");
        return;
    }
    checker->compiler = compiler;
    checker->model = compiler->project->model;
    find_global_settings(checker);
    for (size_t i = 0; i < compiler->call_count; i++) {
        checker->site = &compiler->calls[i];
        if (i == 0 || checker->site[-1].object != checker->site->object)
            forget_fonts(checker);
        if (site_call(compiler, checker->site, &checker->call))
            check_call(checker);
    }
    check_nesting(compiler);
    check_unused(checker);
    free(checker);
}
