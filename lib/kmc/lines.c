/* The map from the packed commands back to their lines, and from codes back to characters. */
#include "formats/base/text.h"
#include "lib/kmc/compiler.h"

enum {
    MOST_LINE_BYTES = 200
};

static void note_empty_macros(struct kmc_project *project)
{
    for (size_t i = 0; i < project->objects.count; i++) {
        const struct object_id id = project->objects.objects[i].id;
        if (kind_is_macro(id.kind) && !objects_find(&project->objects, id))
            project->sources.is_empty[id.kind][id.number] = true;
    }
}

static void note_typed(struct source_map *map, struct span bytes, const struct buffer *characters)
{
    for (size_t i = 0; i < bytes.size; i++)
        if (!map->typed[bytes.data[i]])
            map->typed[bytes.data[i]] = character_at(characters, i);
}

static bool note_characters(struct compiler *compiler)
{
    const struct object_table *table = &compiler->project->objects;
    struct source_map *map = &compiler->project->sources;
    for (size_t i = 0; i < table->count; i++) {
        const struct object *object = &table->objects[i];
        if (object->id.kind == KIND_STRING)
            note_typed(map, buffer_span(&object->bytes), &compiler->characters[i]);
        if (object->id.kind != KIND_FONT || object->bytes.size == 0 ||
            compiler->characters[i].size == 0)
            continue;
        struct font_characters *fonts = array_grow(map->fonts, map->font_count, sizeof *fonts);
        if (!fonts)
            return reject_memory(compiler);
        map->fonts = fonts;
        struct font_characters *font = &fonts[map->font_count++];
        font->number = object->id.number;
        font->page = object->id.page;
        for (size_t code = 0; code < NUMBER_COUNT; code++)
            font->at[code] = character_at(&compiler->characters[i], code);
    }
    return true;
}

static void note_text(struct source_map *map, const struct model *model,
                      const struct call_site *site, struct span macro)
{
    struct call call;
    if (site->characters.size > 0 &&
        call_decode(model, span_from(macro, site->offset), &call) == CALL_WHOLE)
        note_typed(map, call.tail, &site->characters);
    buffer_append(&map->texts,
                  span_part(span_of_text(text_skip_blanks(site->place.start)), 0, MOST_LINE_BYTES));
    buffer_u8(&map->texts, 0);
}

bool map_source_lines(struct compiler *compiler)
{
    struct source_map *map = &compiler->project->sources;
    const struct source *named = NULL;
    uint32_t file = 0;
    for (size_t i = 0; i < compiler->call_count; i++) {
        const struct call_site *site = &compiler->calls[i];
        const struct object *macro = &compiler->project->objects.objects[site->object];
        if (macro->bytes.size == 0)
            continue;
        if (site->place.source != named) {
            named = site->place.source;
            file = (uint32_t)map->files.size;
            buffer_add(&map->files, buffer_text(&named->path), named->path.size + 1);
        }
        const struct source_line line = {macro->address + (uint32_t)site->offset, site->size, file,
                                         (uint32_t)site->place.line, (uint32_t)map->texts.size};
        note_text(map, compiler->project->model, site, buffer_span(&macro->bytes));
        if (map->files.failed || map->texts.failed || !source_map_add(map, line))
            return reject_memory(compiler);
    }
    source_map_sort(map);
    note_empty_macros(compiler->project);
    return note_characters(compiler);
}
