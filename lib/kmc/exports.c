/* The files that LogFontWidth, ExportOverview, ExportWinFont and ExportMacro ask for. */
#include "formats/base/file.h"
#include "formats/base/harmless.h"
#include "formats/object/fxt.h"
#include "formats/object/g16.h"
#include "formats/picture/bmp.h"
#include "lib/kmc/compiler.h"
#include "lib/kmc/output_kinds.h"
#include "lib/picture/sheet.h"

#include <ctype.h>
#include <string.h>

enum {
    OVERVIEW_FONTS = 1,
    OVERVIEW_ANIMATIONS = 2,
};

enum {
    MACRO_AS_C = 1,
    MACRO_AS_BINARY = 2,
};

struct export_form {
    const char *extension;
    const struct output_kind *kind;
};

static const struct export_form as_header = {".h", &output_macro_header};
static const struct export_form as_binary = {".bin", &output_macro_binary};
static const struct export_form as_bitmap = {".bmp", &output_overview};
static const struct export_form as_font = {".fxt", &output_font};
static const struct export_form as_color_font = {".g16", &output_color_font};
static const struct export_form as_log = {"", &output_width_log};

/* Takes `name` over. */
static struct kmc_export *find_or_add(struct compiler *compiler, struct buffer name)
{
    struct kmc_project *project = compiler->project;
    const struct span key = {(const uint8_t *)buffer_text(&name), name.size + 1}; /* never empty */
    size_t index = project->export_count;
    if (!name.failed && map_get(&compiler->export_names, key, &index)) {
        buffer_free(&name);
        return &project->exports[index];
    }
    struct kmc_export *exports =
        name.failed ? NULL : array_grow(project->exports, index, sizeof *exports);
    if (!exports) {
        buffer_free(&name);
        return NULL;
    }
    project->exports = exports;
    exports[project->export_count++].name = name;
    return map_put(&compiler->export_names, key, index) ? &exports[index] : NULL;
}

/* The bytes of the export with this name, which start anew unless `append`. NULL after an error. */
static struct buffer *open_export(struct compiler *compiler, const struct buffer *stem,
                                  const struct export_form *form, bool append)
{
    struct buffer name = {.failed = stem->failed};
    for (const char *c = buffer_text(stem); *c; c++)
        buffer_u8(&name, (uint8_t)(iscntrl((uint8_t)*c) || strchr("/\\:*?\"<>|.", *c) ? '_' : *c));
    buffer_print(&name, "%s", form->extension);
    struct kmc_export *export = find_or_add(compiler, name);
    if (!export) {
        report_memory(compiler);
        return NULL;
    }
    export->kind = form->kind;
    if (!append)
        buffer_truncate(&export->bytes, 0);
    return &export->bytes;
}

/* "Font9" or "Font9p2". */
static void add_label(struct buffer *out, const char *word, const char *joint, struct object_id id)
{
    buffer_print(out, "%s%s%d", word, joint, id.number);
    if (id.page > 0)
        buffer_print(out, "%sp%d", joint, id.page);
}

static bool write_set(const struct frame_set *set, const struct export_form *form,
                      struct buffer *out, struct error *error)
{
    if (form == &as_bitmap)
        return sheet_write(set, false, bmp_write, out, error);
    return form == &as_font ? fxt_write(set, out, error)
                            : g16_write(set, RLE_IF_SMALLER, out, error);
}

static bool export_set(struct compiler *compiler, struct object_id id, const char *title,
                       const struct frame_set *set, const struct export_form *form)
{
    struct buffer stem = {0};
    struct error error;
    add_label(&stem, kind_directive(id.kind), "", id);
    buffer_print(&stem, "_%s_%d-%d", title, set->first, set->first + set->count - 1);
    if (id.kind == KIND_FONT)
        buffer_print(&stem, "_%d", frames_extent(set).height);
    struct buffer *out = open_export(compiler, &stem, form, false);
    buffer_free(&stem);
    return out && (write_set(set, form, out, &error) ||
                   reject(compiler, compiler->here.start, "cannot export this: %s", error.text));
}

static void log_widths(struct compiler *compiler, struct object_id id, const char *title,
                       const struct frame_set *font)
{
    char name[OBJECT_NAME_SIZE];
    int column = 0;
    buffer_print(&compiler->log, "%s (", object_name(id, name));
    harmless_add(&compiler->log, span_of_text(title));
    buffer_print(&compiler->log, "): height %d, codes %d..%d, widths:", frames_extent(font).height,
                 font->first, font->first + font->count - 1);
    for (int code = font->first; code < font->first + font->count; code++) {
        const struct frame *glyph = frames_get(font, code);
        if (glyph)
            buffer_print(&compiler->log, "%s%5d:'%c'=%3d",
                         column++ % compiler->exports.log_columns ? "" : "\n", code,
                         code >= ' ' && code < 127 ? code : '?', glyph->width);
    }
    buffer_print(&compiler->log, "\n\n");
}

bool export_font(struct compiler *compiler, struct object_id id, const char *title,
                 const struct frame_set *font, bool rendered)
{
    const struct export_settings *exports = &compiler->exports;
    if (exports->log_columns > 0)
        log_widths(compiler, id, title, font);
    if (rendered && exports->winfont &&
        !export_set(compiler, id, title, font, font->bits == 1 ? &as_font : &as_color_font))
        return false;
    return !(exports->overview & OVERVIEW_FONTS) ||
           export_set(compiler, id, title, font, &as_bitmap);
}

bool export_animation(struct compiler *compiler, struct object_id id, const char *title,
                      const struct frame_set *set)
{
    return !(compiler->exports.overview & OVERVIEW_ANIMATIONS) ||
           export_set(compiler, id, title, set, &as_bitmap);
}

static void write_array(const char *type, const char *label, struct span bytes, struct buffer *out)
{
    char name[OBJECT_NAME_SIZE] = {0};
    for (size_t i = 0; i + 1 < sizeof name && label[i]; i++)
        name[i] = (char)toupper((uint8_t)label[i]);
    buffer_print(out, "/* %s */\n#define %s_LEN %zu\n\n%s %s[%s_LEN] =\n{", label, name, bytes.size,
                 type, name, name);
    for (size_t i = 0; i < bytes.size; i++)
        buffer_print(out, "%s%s%3d", i ? "," : "", i % 20 ? "" : "\n    ", bytes.data[i]);
    buffer_print(out, "\n};\n");
}

/* The type goes into the header as code, so it must not end or hide the declaration. */
bool export_check_type(struct compiler *compiler, const char *at, struct span type)
{
    for (size_t i = 0; i < type.size; i++) {
        const uint8_t c = type.data[i];
        if ((iscntrl(c) && c != '\t') || strchr(";{}#/\\?", c))
            return reject(compiler, at,
                          "a C type cannot hold control characters or any of ;{}#/\\?");
    }
    return true;
}

/* Macros that are given one file name follow each other in it. */
static bool export_macro_as(struct compiler *compiler, const char *label, struct span bytes,
                            int form)
{
    const char *given = path_name(buffer_text(&compiler->exports.macro_file));
    struct buffer stem = {0};
    if (*given)
        buffer_add(&stem, given, (size_t)(path_extension(given) - given));
    else
        buffer_print(&stem, "%s", label);
    struct buffer *out =
        open_export(compiler, &stem, form == MACRO_AS_C ? &as_header : &as_binary, *given);
    buffer_free(&stem);
    if (!out)
        return false;
    if (form == MACRO_AS_C)
        write_array(buffer_text(&compiler->exports.macro_type), label, bytes, out);
    else
        buffer_append(out, bytes);
    return check_memory(compiler, out);
}

bool export_open_macro(struct compiler *compiler)
{
    if (compiler->macro < 0 || !compiler->exports.macros)
        return true;
    const struct object *macro = &compiler->project->objects.objects[compiler->macro];
    struct buffer label = {0};
    if (macro->id.kind == KIND_SYSTEM)
        buffer_print(&label, "%s", system_macro_name(macro->id.number));
    else
        add_label(&label, kind_directive(macro->id.kind), "_", macro->id);
    bool ok = check_memory(compiler, &label);
    for (int form = MACRO_AS_C; ok && macro->bytes.size > 0 && form <= MACRO_AS_BINARY; form++)
        ok = !(compiler->exports.macros & form) ||
             export_macro_as(compiler, buffer_text(&label), buffer_span(&macro->bytes), form);
    buffer_free(&label);
    return ok;
}

bool export_log(struct compiler *compiler)
{
    if (!check_memory(compiler, &compiler->log))
        return false;
    const struct buffer no_stem = {0};
    struct buffer *out =
        compiler->log.size > 0 ? open_export(compiler, &no_stem, &as_log, false) : NULL;
    if (out)
        buffer_append(out, buffer_span(&compiler->log));
    return out || compiler->log.size == 0;
}
