/* The files that LogFontWidth, ExportOverview, ExportWinFont and ExportMacro ask for. */
#include "formats/base/file.h"
#include "formats/object/fxt.h"
#include "formats/picture/bmp.h"
#include "lib/kmc/compiler.h"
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

/* The bytes of the export with this name, which is new unless `append`. NULL after an error. */
static struct buffer *open_export(struct compiler *compiler, const char *stem,
                                  const char *extension, bool append)
{
    struct kmc_project *project = compiler->project;
    struct buffer name = {0};
    for (const char *c = stem; *c; c++)
        buffer_u8(&name, (uint8_t)(strchr("/\\:*?\"<>|.", *c) ? '_' : *c));
    buffer_print(&name, "%s", extension);
    for (size_t i = project->export_count; append && i > 0; i--) {
        if (span_equal(buffer_span(&project->exports[i - 1].name), buffer_span(&name))) {
            buffer_free(&name);
            return &project->exports[i - 1].bytes;
        }
    }
    struct kmc_export *exports =
        array_grow(project->exports, project->export_count, sizeof *exports);
    if (!exports) {
        buffer_free(&name);
        report_error(compiler, compiler->here, "out of memory");
        return NULL;
    }
    project->exports = exports;
    exports[project->export_count].name = name;
    return &exports[project->export_count++].bytes;
}

/* "Font9" or "Font9p2". */
static void add_label(struct buffer *out, const char *word, const char *joint, struct object_id id)
{
    buffer_print(out, "%s%s%d", word, joint, id.number);
    if (id.page > 0)
        buffer_print(out, "%sp%d", joint, id.page);
}

static bool export_set(struct compiler *compiler, struct object_id id, const char *title,
                       const struct frame_set *set, bool as_text)
{
    struct buffer stem = {0};
    struct error error;
    add_label(&stem, kind_directive(id.kind), "", id);
    buffer_print(&stem, "_%s_%d-%d", title, set->first, set->first + set->count - 1);
    if (id.kind == KIND_FONT)
        buffer_print(&stem, "_%d", frames_extent(set).height);
    struct buffer *out =
        open_export(compiler, buffer_text(&stem), as_text ? ".fxt" : ".bmp", false);
    buffer_free(&stem);
    return out && ((as_text ? fxt_write(set, out, &error)
                            : sheet_write(set, false, bmp_write, out, &error)) ||
                   reject(compiler, compiler->here.start, "cannot export this: %s", error.text));
}

static void log_widths(struct compiler *compiler, struct object_id id, const char *title,
                       const struct frame_set *font)
{
    char name[OBJECT_NAME_SIZE];
    int column = 0;
    buffer_print(&compiler->log, "%s (%s): height %d, codes %d..%d, widths:", object_name(id, name),
                 title, frames_extent(font).height, font->first, font->first + font->count - 1);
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
    if (rendered && exports->winfont && !export_set(compiler, id, title, font, true))
        return false;
    return !(exports->overview & OVERVIEW_FONTS) || export_set(compiler, id, title, font, false);
}

bool export_animation(struct compiler *compiler, struct object_id id, const char *title,
                      const struct frame_set *set)
{
    return !(compiler->exports.overview & OVERVIEW_ANIMATIONS) ||
           export_set(compiler, id, title, set, false);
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
        open_export(compiler, buffer_text(&stem), form == MACRO_AS_C ? ".h" : ".bin", *given);
    buffer_free(&stem);
    if (!out)
        return false;
    if (form == MACRO_AS_C)
        write_array(buffer_text(&compiler->exports.macro_type), label, bytes, out);
    else
        buffer_append(out, bytes);
    return !out->failed || reject_memory(compiler);
}

bool export_open_macro(struct compiler *compiler)
{
    if (compiler->macro < 0 || !compiler->exports.macros)
        return true;
    const struct object *macro = &compiler->project->objects.objects[compiler->macro];
    struct buffer label = {0};
    bool ok = true;
    if (macro->id.kind == KIND_SYSTEM)
        buffer_print(&label, "%s", system_macro_name(macro->id.number));
    else
        add_label(&label, kind_directive(macro->id.kind), "_", macro->id);
    for (int form = MACRO_AS_C; ok && macro->bytes.size > 0 && form <= MACRO_AS_BINARY; form++)
        ok = !(compiler->exports.macros & form) ||
             export_macro_as(compiler, buffer_text(&label), buffer_span(&macro->bytes), form);
    buffer_free(&label);
    return ok;
}

bool export_log(struct compiler *compiler)
{
    struct buffer *out = compiler->log.size > 0 ? open_export(compiler, "", "", false) : NULL;
    if (out)
        buffer_append(out, buffer_span(&compiler->log));
    return out || compiler->log.size == 0;
}
