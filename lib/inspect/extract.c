/* Each picture and font gets the most editable form that compiles back to the same bytes. */
#include "lib/inspect/extract.h"

#include "formats/base/file.h"
#include "formats/base/limits.h"
#include "formats/object/fxt.h"
#include "formats/object/i16.h"
#include "formats/picture/png_file.h"
#include "lib/font/font.h"
#include "lib/picture/instrument.h"
#include "lib/picture/picture.h"
#include "lib/picture/sheet.h"

#include <dirent.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum form {
    FORM_EDITABLE, /* FXT, or PNG with the stored palette */
    FORM_TRUE_COLOR,
    FORM_NATIVE, /* G16, BLH, FH or I16, through the usual directive */
    FORM_RAW,
};

struct extractor {
    const struct contents *contents;
    struct extracted_files *list;
    struct buffer source;
    struct picture_options options; /* as the source has set them so far */
    const struct object *object;
    struct frame_set set;
    size_t first_file; /* of this object */
    int version;       /* of its series' name */
    struct error *error;
};

static struct buffer *add_named(struct extracted_files *list, const char *name)
{
    struct extracted_file *files = array_grow(list->files, list->count, sizeof *files);
    if (!files)
        return NULL;
    list->files = files;
    snprintf(files[list->count].name, OBJECT_NAME_SIZE, "%s", name);
    return &files[list->count++].bytes;
}

/* "picture3.png", "picture3p1.png", or with a frame "animation1_007.png", "animation1v2_007.png".
 */
static void add_file_name(const struct extractor *extractor, int frame, const char *extension,
                          struct buffer *name)
{
    const struct object_id id = extractor->object->id;
    buffer_print(name, "%s%d", kind_word(id.kind), id.number);
    if (id.page > 0)
        buffer_print(name, "p%d", id.page);
    if (frame >= 0 && extractor->version > 1)
        buffer_print(name, "v%d", extractor->version);
    if (frame >= 0)
        buffer_print(name, "_%03d", frame);
    buffer_print(name, "%s", extension);
}

/* Whether the source names these frames by a pattern, and not one by one. */
static bool is_series(const struct extractor *extractor, size_t count)
{
    return count > 2 || (count == 2 && extractor->object->id.kind == KIND_INSTRUMENT);
}

/* Whether the series' pattern could match this name, though it is none of the frames. */
static bool is_stray(const struct extractor *extractor, const char *name)
{
    struct buffer own = {0};
    add_file_name(extractor, 0, "", &own);
    const size_t stem = own.size - strlen("000");
    bool stray =
        strncasecmp(name, buffer_text(&own), stem) == 0 && path_has_extension(name, ".png");
    const long frame = stray ? strtol(name + stem, NULL, 10) : -1;
    if (frame >= 0 && frame < extractor->set.count) {
        buffer_truncate(&own, 0);
        add_file_name(extractor, (int)frame, ".png", &own);
        stray = strcmp(name, buffer_text(&own)) != 0;
    }
    buffer_free(&own);
    return stray;
}

/* The folder's files are the user's and stay, so a series that would take one in gets a new name.
 */
static void choose_version(struct extractor *extractor)
{
    const char *path = extractor->list->folder;
    DIR *folder = path && is_series(extractor, (size_t)extractor->set.count) ? opendir(path) : NULL;
    extractor->version = 1;
    if (!folder)
        return;
    for (const struct dirent *entry = readdir(folder); entry; entry = readdir(folder)) {
        if (is_stray(extractor, entry->d_name)) {
            extractor->version++;
            rewinddir(folder);
        }
    }
    closedir(folder);
}

static struct buffer *add_file(struct extractor *extractor, int frame, const char *extension)
{
    struct buffer name = {0};
    add_file_name(extractor, frame, extension, &name);
    struct buffer *bytes = name.failed ? NULL : add_named(extractor->list, buffer_text(&name));
    buffer_free(&name);
    return bytes;
}

static void drop_files(struct extracted_files *list, size_t count)
{
    while (list->count > count)
        buffer_free(&list->files[--list->count].bytes);
}

/* An instrument's frame goes back to its place on a transparent sheet of the background's size. */
static bool frame_raster(const struct extractor *extractor, const struct frame *frame,
                         struct raster *raster)
{
    const struct frame_set *set = &extractor->set;
    if (extractor->object->id.kind != KIND_INSTRUMENT)
        return frame->dots && raster_from_frame(raster, set, frame, extractor->error);
    if (!picture_size_allowed(set->frames[0].width, set->frames[0].height,
                              (size_t)set->frames[0].width * (size_t)set->frames[0].height *
                                  (size_t)(set->count - 1),
                              extractor->error))
        return false;
    return raster_allocate(raster, set->frames[0].width, set->frames[0].height, false,
                           extractor->error) &&
           sheet_paste(set, frame, 0, 0, raster, extractor->error);
}

static bool write_frames(struct extractor *extractor, bool true_color)
{
    bool ok = true;
    choose_version(extractor);
    for (int i = 0; ok && i < extractor->set.count; i++) {
        struct raster raster = {0};
        struct buffer *out = add_file(extractor, extractor->set.count > 1 ? i : -1, ".png");
        ok = out && frame_raster(extractor, &extractor->set.frames[i], &raster);
        if (true_color)
            raster_drop_indices(&raster);
        ok = ok && png_file_write(&raster, out, extractor->error);
        raster_free(&raster);
    }
    return ok;
}

static bool write_stored(struct extractor *extractor, const char *extension)
{
    const struct span bytes = buffer_span(&extractor->object->bytes);
    struct buffer *out = add_file(extractor, -1, extension);
    if (!out)
        return false;
    if (strcmp(extension, ".i16") == 0)
        i16_file_write(bytes, out);
    else
        buffer_append(out, bytes);
    return !out->failed;
}

static bool write_form(struct extractor *extractor, enum form form)
{
    const enum object_kind kind = extractor->object->id.kind;
    const char *mono_extension = kind == KIND_FONT ? ".fh" : ".blh";
    if (form == FORM_NATIVE && kind == KIND_INSTRUMENT)
        return write_stored(extractor, ".i16");
    if (form == FORM_NATIVE)
        return kind != KIND_PATTERN && kind != KIND_BORDER &&
               write_stored(extractor, extractor->contents->model->color ? ".g16" : mono_extension);
    if (kind != KIND_FONT)
        return write_frames(extractor, form == FORM_TRUE_COLOR);
    struct buffer *out = add_file(extractor, -1, ".fxt");
    return out && fxt_write(&extractor->set, out, extractor->error);
}

/* Does what the compiler will do with the object's files. */
static bool rebuild(const struct extractor *extractor, const struct picture_options *options,
                    struct buffer *out)
{
    const struct model *model = extractor->contents->model;
    const enum object_kind kind = extractor->object->id.kind;
    const int count = (int)(extractor->list->count - extractor->first_file);
    const char *names[NUMBER_COUNT] = {0};
    struct span files[NUMBER_COUNT] = {{0}};
    struct frame_set font = {0};
    struct raster_list rasters = {0};
    struct error error;
    bool ok = true;
    for (int i = 0; i < count; i++) {
        names[i] = extractor->list->files[extractor->first_file + (size_t)i].name;
        files[i] = buffer_span(&extractor->list->files[extractor->first_file + (size_t)i].bytes);
    }
    if (kind == KIND_FONT)
        ok = font_read(files[0], &font, &error) &&
             stored_write(model, kind, &font, (enum rle_mode)options->rle, out, &error);
    else if (kind == KIND_INSTRUMENT)
        ok = instrument_from_series(&(struct picture_series){names, files, count},
                                    (enum rle_mode)options->rle, 1, out, &error);
    else {
        for (int i = 0; ok && i < count; i++)
            ok = picture_read(files[i], false, &rasters, &error);
        ok = ok && rasters.count <= picture_most_frames(model, kind) &&
             picture_store(&rasters, kind, model, options, out, &error);
    }
    frames_free(&font);
    rasters_free(&rasters);
    return ok;
}

/* Tries each DoRLE, the current one first, and leaves the source set to the one that fits. */
static bool rebuilds_exactly(struct extractor *extractor)
{
    struct picture_options options = extractor->options;
    bool same = false;
    for (int i = 0; !same && i < 3; i++) {
        struct buffer rebuilt = {0};
        options.rle = (extractor->options.rle + i) % 3;
        same = rebuild(extractor, &options, &rebuilt) &&
               span_equal(buffer_span(&rebuilt), buffer_span(&extractor->object->bytes));
        buffer_free(&rebuilt);
    }
    if (same && options.rle != extractor->options.rle) {
        buffer_print(&extractor->source, "DoRLE: %d\n", options.rle);
        extractor->options = options;
    }
    return same;
}

static enum form choose_form(struct extractor *extractor)
{
    static const enum form best_first[] = {FORM_EDITABLE, FORM_TRUE_COLOR, FORM_NATIVE};

    for (size_t i = 0; i < COUNT_OF(best_first); i++) {
        const enum form form = best_first[i];
        const bool as_it_is = form == FORM_NATIVE && extractor->object->id.kind == KIND_INSTRUMENT;
        if (write_form(extractor, form) && (as_it_is || rebuilds_exactly(extractor)))
            return form;
        drop_files(extractor->list, extractor->first_file);
    }
    return FORM_RAW;
}

static void add_heading(struct extractor *extractor, bool raw)
{
    const struct object_id id = extractor->object->id;
    if (id.kind == KIND_SYSTEM)
        buffer_print(&extractor->source, "%s:", system_macro_name(id.number));
    else if (raw)
        buffer_print(&extractor->source, "Raw: %s %d", kind_word(id.kind), id.number);
    else
        buffer_print(&extractor->source, "%s: %d", kind_directive(id.kind), id.number);
    if (id.page > 0)
        buffer_print(&extractor->source, "[%d]", id.page);
}

static void add_directive(struct extractor *extractor, enum form form)
{
    const struct extracted_file *files = &extractor->list->files[extractor->first_file];
    const size_t count = extractor->list->count - extractor->first_file;
    add_heading(extractor, form == FORM_RAW);
    if (is_series(extractor, count))
        buffer_print(&extractor->source, " <%.*s???.png>",
                     (int)(strlen(files->name) - strlen("000.png")), files->name);
    else
        for (size_t i = 0; i < count; i++)
            buffer_print(&extractor->source, "%s <%s>", i ? "," : "", files[i].name);
    buffer_u8(&extractor->source, '\n');
}

static bool extract_files(struct extractor *extractor)
{
    const struct object *object = extractor->object;
    const bool readable =
        kind_has_frames(object->id.kind) &&
        stored_read(extractor->contents->model, object->id.kind, buffer_span(&object->bytes),
                    &extractor->set, extractor->error);
    const enum form form = readable ? choose_form(extractor) : FORM_RAW;
    const bool ok = form != FORM_RAW || write_stored(extractor, ".bin");
    if (ok)
        add_directive(extractor, form);
    const bool as_stored = form == FORM_NATIVE || form == FORM_RAW;
    struct buffer *view = ok && readable && as_stored ? add_file(extractor, -1, ".png") : NULL;
    if (view && !sheet_write(&extractor->set, object->id.kind == KIND_INSTRUMENT, png_file_write,
                             view, extractor->error))
        drop_files(extractor->list, extractor->list->count - 1);
    frames_free(&extractor->set);
    return ok;
}

static bool extract_object(struct extractor *extractor, const struct object *object)
{
    const struct span bytes = buffer_span(&object->bytes);
    extractor->object = object;
    extractor->first_file = extractor->list->count;
    if (kind_is_macro(object->id.kind)) {
        buffer_u8(&extractor->source, '\n');
        add_heading(extractor, false);
        buffer_u8(&extractor->source, '\n');
        disassemble_macro(extractor->contents, bytes, &extractor->source);
        return true;
    }
    if (object->id.kind != KIND_STRING || bytes.size > LIMIT_STRING_BYTES)
        return extract_files(extractor);
    add_heading(extractor, false);
    buffer_u8(&extractor->source, ' ');
    disassemble_string(extractor->contents, bytes, &extractor->source);
    buffer_u8(&extractor->source, '\n');
    return true;
}

static void add_preamble(struct extractor *extractor)
{
    const struct contents *contents = extractor->contents;
    const struct slot_layout usual = slots_default();
    struct buffer *source = &extractor->source;
    struct buffer layout = {0};
    buffer_print(
        source,
        "; Recovered by edipc extract. The order of the objects sets their addresses.\n\n%s ",
        contents->model->name);
    disassemble_project_name(contents, source);
    buffer_print(source, "\n\n");
    if (contents->memory_kb != contents->model->memory_kb)
        buffer_print(source, "Memory: %d\n", contents->memory_kb);
    for (enum object_kind kind = 0; kind < KIND_COUNT; kind++)
        if (usual.kinds[kind].inferred && !contents->layout.slots.kinds[kind].inferred)
            slots_add_text(&layout, kind, contents->layout.slots.kinds[kind].slot);
    layout_add_moves(&layout, &contents->layout);
    if (layout.size > 0)
        buffer_print(source, "Layout: \"%s\"\n", buffer_text(&layout));
    if (contents->model->color)
        buffer_print(source, "MaxSize: %d,%d,1\n", LIMIT_PICTURE_SIDE, LIMIT_PICTURE_SIDE);
    disassemble_code_table(contents, source);
    buffer_u8(source, '\n');
    buffer_free(&layout);
}

bool extract_project(const struct contents *contents, struct extracted_files *list,
                     struct error *error)
{
    struct extractor extractor = {
        .contents = contents, .list = list, .options = picture_defaults(NULL), .error = error};
    bool ok = true;
    if (!contents->listed)
        return fail(error, "its objects cannot be found: %s", contents_obstacle(contents));
    add_preamble(&extractor);
    /* A DF keeps macros and strings apart from the rest, so they can come last, as in most sources.
     */
    for (int late = 0; late < 2; late++) {
        for (size_t i = 0; ok && i < contents->objects.count; i++) {
            const struct object *object = &contents->objects.objects[i];
            if ((contents->model->format == FORMAT_DF && !kind_has_frames(object->id.kind)) == late)
                ok = extract_object(&extractor, object);
        }
    }
    struct buffer *main_source =
        ok && !extractor.source.failed ? add_named(list, "main.kmc") : NULL;
    if (main_source)
        *main_source = extractor.source;
    else
        buffer_free(&extractor.source);
    return main_source || fail_memory(error);
}

void extracted_free(struct extracted_files *list)
{
    drop_files(list, 0);
    free(list->files);
    list->files = NULL;
}
