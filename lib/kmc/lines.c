/* The map from the packed commands back to their lines. */
#include "lib/kmc/compiler.h"

static void note_empty_macros(struct kmc_project *project)
{
    for (size_t i = 0; i < project->objects.count; i++) {
        const struct object_id id = project->objects.objects[i].id;
        if (kind_is_macro(id.kind) && !objects_find(&project->objects, id))
            project->sources.is_empty[id.kind][id.number] = true;
    }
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
                                         (uint32_t)site->place.line};
        if (map->files.failed || !source_map_add(map, line))
            return reject_memory(compiler);
    }
    source_map_sort(map);
    note_empty_macros(compiler->project);
    return true;
}
