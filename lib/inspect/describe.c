/* The list of what uses a display's memory, as text and as JSON. */
#include "formats/base/numbers.h"
#include "lib/inspect/contents.h"

static size_t free_bytes(const struct contents *contents)
{
    const size_t capacity = (size_t)contents->memory_kb * 1024;
    const size_t used = image_size(&contents->upload.image) + contents->upload.origin;
    return capacity > used ? capacity - used : 0;
}

static void add_totals(const struct contents *contents, struct buffer *out)
{
    const struct gaps gaps = contents_gaps(contents);
    size_t directory = image_size(&contents->upload.image);
    buffer_print(out, "\n%-16s %6s %9s\n", "kind", "count", "bytes");
    for (enum object_kind kind = 0; kind < KIND_COUNT; kind++) {
        size_t count = 0;
        size_t bytes = 0;
        for (size_t i = 0; i < contents->objects.count; i++) {
            const struct object *object = &contents->objects.objects[i];
            count += object->id.kind == kind && object->bytes.size > 0;
            bytes += object->id.kind == kind ? object->bytes.size : 0;
        }
        if (count > 0)
            buffer_print(out, "%-16s %6zu %9zu\n", kind_name(kind), count, bytes);
        directory -= bytes < directory ? bytes : directory;
    }
    if (gaps.count > 0)
        buffer_print(out, "%-16s %6zu %9zu\n", "gap", gaps.count, gaps_total(&gaps));
    directory -= min_size(gaps_total(&gaps), directory);
    buffer_print(out, "%-16s %6s %9zu\n", "directory", "", directory);
}

void describe_text(const struct contents *contents, struct buffer *out)
{
    const struct upload *upload = &contents->upload;
    buffer_print(out, "model:     %s\nproject:   ", contents->model->name);
    text_add_quoted(out, upload->name, &contents->windows_1252);
    buffer_print(out, "\nchecksums: 0x%04X of the whole image, ", upload->checksum);
    if (upload->stores_checksum)
        buffer_print(out, "0x%04X stored in it\n", upload->stored_checksum);
    else
        buffer_print(out, "none found stored in it\n");
    buffer_print(out, "memory:    %zu byte%s used, %zu free of %d kB\n", image_size(&upload->image),
                 plural(image_size(&upload->image)), free_bytes(contents), contents->memory_kb);
    if (!contents->listed) {
        buffer_print(out, "records:   %zu, from address 0x%X\nobjects:   not listed: %s\n",
                     upload->record_count, (unsigned)upload->origin, contents_obstacle(contents));
        return;
    }
    add_totals(contents, out);
    buffer_print(out, "\n%-16s %6s %4s %9s %9s\n", "object", "number", "page", "address", "size");
    for (size_t i = 0; i < contents->objects.count; i++) {
        const struct object *object = &contents->objects.objects[i];
        const struct object_id id = object->id;
        if (object->bytes.size > 0)
            buffer_print(out, "%-16s %6d %4d  0x%06X %9zu\n",
                         id.kind == KIND_SYSTEM ? system_macro_name(id.number) : kind_name(id.kind),
                         id.number, id.page, (unsigned)object->address, object->bytes.size);
    }
}

static void add_json_object(const struct contents *contents, const struct object *object,
                            struct buffer *out)
{
    const struct object_id id = object->id;
    const int slot = contents->layout.slots.kinds[id.kind].slot;
    char name[OBJECT_NAME_SIZE];
    buffer_print(out,
                 "\n    {\"name\": \"%s\", \"kind\": \"%s\", \"number\": %d, \"page\": %d, "
                 "\"address\": %u, \"size\": %zu",
                 object_name(id, name), kind_word(id.kind), id.number, id.page,
                 (unsigned)object->address, object->bytes.size);
    if (contents->model->format == FORMAT_DF && slot != NO_SLOT)
        buffer_print(out, ", \"slot\": %d", slot);
    buffer_u8(out, '}');
}

void describe_json(const struct contents *contents, struct buffer *out)
{
    const struct upload *upload = &contents->upload;
    buffer_print(out, "{\n  \"model\": \"%s\",\n  \"project\": ", contents->model->name);
    text_add_quoted(out, upload->name, &contents->windows_1252);
    buffer_print(out, ",\n  \"checksum\": %u,\n  \"stored_checksum\": ", upload->checksum);
    if (upload->stores_checksum)
        buffer_print(out, "%u", upload->stored_checksum);
    else
        buffer_print(out, "null");
    buffer_print(out, ",\n  \"used\": %zu,\n  \"free\": %zu,\n  \"memory_kb\": %d,\n",
                 image_size(&upload->image), free_bytes(contents), contents->memory_kb);
    const struct gaps gaps = contents_gaps(contents);
    if (gaps.count > 0)
        buffer_print(out, "  \"in_gaps\": %zu,\n", gaps_total(&gaps));
    if (!contents->listed)
        buffer_print(out, "  \"records\": %zu,\n  \"origin\": %u,\n  \"reason\": \"%s\",\n",
                     upload->record_count, (unsigned)upload->origin, contents_obstacle(contents));
    buffer_print(out, "  \"listed\": %s,\n  \"objects\": [", contents->listed ? "true" : "false");
    for (size_t i = 0; i < contents->objects.count; i++) {
        buffer_print(out, "%s", i ? "," : "");
        add_json_object(contents, &contents->objects.objects[i], out);
    }
    buffer_print(out, "\n  ]\n}\n");
}
