#include "lib/inspect/contents.h"

#include "formats/base/file.h"

#include <string.h>

static bool points_to(const struct command *command, enum object_kind kind)
{
    const enum operation operation = command->operation;
    for (int i = 0; i < MAX_PARAMETERS; i++)
        if ((command->parameters[i].flags & NAMES_OBJECT) && command->parameters[i].kind == kind)
            return true;
    if (kind == KIND_BUTTON)
        return operation == OP_KEY_BUTTON;
    return kind == KIND_ANALOG && (operation == OP_ANALOG_SCAN || operation == OP_ANALOG_LIMITS ||
                                   operation == OP_ANALOG_ASSIGN);
}

static bool is_mentioned(const struct contents *contents, enum object_kind kind)
{
    for (size_t i = 0; i < contents->objects.count; i++) {
        const struct object *object = &contents->objects.objects[i];
        struct span rest = buffer_span(&object->bytes);
        struct call call;
        while (kind_is_macro(object->id.kind) && call_next(contents->model, &rest, &call))
            if (call.command && points_to(call.command, kind))
                return true;
    }
    return false;
}

static bool buttons_are_animated(const struct contents *contents)
{
    bool animated = false;
    for (size_t i = 0; !animated && i < contents->objects.count; i++) {
        const struct object *object = &contents->objects.objects[i];
        struct frame_set set = {0};
        struct error error;
        if (object->id.kind == KIND_BUTTON &&
            stored_read(contents->model, KIND_BUTTON, buffer_span(&object->bytes), &set, &error))
            animated = set.count > 2 || set.frames[0].delay > 0;
        frames_free(&set);
    }
    return animated;
}

/* Two slots that share their tables read as the lower one's kind. The macros may know better. */
static void settle_shared(struct contents *contents, enum object_kind lower, enum object_kind upper)
{
    struct object_table *table = &contents->objects;
    if (contents->layout.slots.kinds[lower].second == NO_SLOT || !objects_have_kind(table, lower) ||
        objects_have_kind(table, upper))
        return;
    const bool is_lower = is_mentioned(contents, lower);
    if ((lower == KIND_BUTTON && buttons_are_animated(contents)) ||
        (!is_lower && is_mentioned(contents, upper)))
        objects_change_kind(table, lower, upper);
    else
        contents->guessed[lower] = !is_lower;
}

static bool starts_as_laid_out(const struct contents *contents, const struct layout *layout,
                               const struct object_table *table)
{
    struct eep_layout parts;
    struct error ignored;
    return stored_place_parts(contents->model, layout, &parts, &ignored) &&
           eep_starts_as_laid_out(&parts, buffer_span(&contents->upload.image.system), table);
}

bool contents_relist(struct contents *contents, const struct layout *layout)
{
    struct layout tried = *layout;
    struct object_table table = {0};
    struct error ignored;
    if (contents->upload.soundness != SOUND_IMAGE ||
        !stored_unpack(contents->model, &contents->upload.image, &tried, &table, &ignored) ||
        !starts_as_laid_out(contents, &tried, &table)) {
        objects_free(&table);
        return false;
    }
    objects_free(&contents->objects);
    contents->objects = table;
    contents->layout = tried;
    contents->listed = true;
    return true;
}

const char *contents_obstacle(const struct contents *contents)
{
    if (contents->upload.soundness != SOUND_IMAGE)
        return "the form of its memory image differs from the eDIP240-7's, which has its length "
               "at address 0 and its checksum last; no --layout can match it";
    return "its tables are not where they were guessed; --layout names them, and edipc diff finds "
           "them if the other file is a build of the same source";
}

struct gaps contents_gaps(const struct contents *contents)
{
    return gaps_of(contents->upload.format, &contents->upload.image);
}

bool contents_open(struct buffer *file, const struct layout *layout, struct contents *contents,
                   struct error *error)
{
    const struct layout usual = layout_default();
    *contents = (struct contents){.layout = usual};
    charset_load_windows(&contents->windows_1252);
    charset_load_display(&contents->display);
    if (!stored_open_upload(file, &contents->upload, &contents->model, error))
        return false;
    const struct model *model = contents->model;
    const struct image *image = &contents->upload.image;
    contents->memory_kb = model_memory_for(model, image);
    memcpy(contents->layout.moves, layout->moves, sizeof layout->moves);
    if (model->layout_inferred) {
        struct eep_layout parts;
        if (!stored_place_parts(model, layout, &parts, error))
            return false;
        if (!contents_relist(contents, &contents->layout))
            contents_relist(contents, &usual);
        return true;
    }
    contents->listed = stored_unpack(model, image, &contents->layout, &contents->objects, error);
    if (!contents->listed)
        return false;
    settle_shared(contents, KIND_BUTTON, KIND_ANIMATION);
    settle_shared(contents, KIND_PROCESS, KIND_ANALOG);
    return true;
}

bool contents_load(const char *path, const struct layout *layout, struct contents *contents,
                   struct error *error)
{
    struct buffer file = {0};
    *contents = (struct contents){0};
    const bool ok = file_read(path, &file, error) &&
                    (contents_open(&file, layout, contents, error) || fail_in(error, "%s", path));
    buffer_free(&file);
    return ok;
}

void contents_free(struct contents *contents)
{
    upload_free(&contents->upload);
    objects_free(&contents->objects);
}
