#include "formats/memory/upload.h"

#include "formats/base/crc.h"
#include "formats/base/limits.h"
#include "formats/base/reader.h"
#include "formats/memory/df.h"
#include "formats/memory/eep.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define PROGRESS "\033BA\001"
#define PAUSE "\033X\002"

enum {
    SHORTEST_NAME_FIELD = 30
};

static uint16_t whole_checksum(const struct image *image)
{
    return crc16(crc16(0, buffer_span(&image->system)), buffer_span(&image->data));
}

static void add_header(struct buffer *out, uint8_t area, size_t address, size_t size,
                       uint8_t action)
{
    const int width = area == 'E' ? 2 : 3;
    buffer_print(out, UPLOAD_RECORD "%c", area);
    buffer_number(out, address, width);
    buffer_number(out, size, width);
    buffer_u8(out, action);
}

void upload_add_record(struct buffer *out, uint8_t area, size_t address, struct span data)
{
    add_header(out, area, address, data.size, 'W');
    buffer_append(out, data);
}

static void add_area(struct buffer *out, uint8_t area, const struct buffer *bytes,
                     size_t block_size, size_t *progress)
{
    const size_t start = area == 'X' ? IMAGE_DATA_START : 0;
    for (size_t offset = 0; offset < bytes->size; offset += block_size) {
        buffer_print(out, PROGRESS);
        buffer_u8(out, (*progress)++);
        upload_add_record(out, area, start + offset,
                          span_part(buffer_span(bytes), offset, block_size));
    }
}

/* The prologue is in ASCII mode, where a single '#' would begin a command. */
static void add_name(struct buffer *out, struct span name)
{
    for (size_t i = 0; i < name.size; i++)
        buffer_fill(out, name.data[i], name.data[i] == '#' ? 2 : 1);
}

static void write_eep(const struct upload_target *target, struct span name,
                      const struct image *image, struct buffer *out)
{
    const size_t size = image->system.size;
    size_t progress = 0;
    buffer_print(out, "#MS0;#DL#TE#TC0;\fprogram %s\r\n\033ZT", target->model);
    add_name(out, name);
    buffer_print(out, "#TP%zu,$%04X;", size, whole_checksum(image));
    for (int bar = 1; bar <= 2; bar++)
        buffer_print(out, "#BR%d,0,20,%d,35,0,%zu,1,4;", bar, target->width - 1,
                     size / UPLOAD_EEP_BLOCK);
    add_area(out, 'E', &image->system, UPLOAD_EEP_BLOCK, &progress);
}

static void write_df(const struct upload_target *target, struct span name,
                     const struct image *image, struct buffer *out)
{
    const size_t total = image_size(image);
    const size_t block_size = UPLOAD_DF_BLOCK * (total / ((size_t)254 * UPLOAD_DF_BLOCK) + 1);
    size_t progress = 1;
    buffer_print(out, "#MS0;#AA0;#YA0;#VA0;#TC0;#FT8,1;#TE#TW2,1,1,60,17;program %s\r\n\n",
                 target->model);
    add_name(out, name);
    buffer_print(out, "#TP%zu,$8000;#TP%zu,$%04X;#FB4,3,8;#BM0;", image->system.size, total,
                 whole_checksum(image));
    for (int bar = 1; bar <= 2; bar++)
        buffer_print(out, "#BR%d,0,64,%d,90,0,%zu,1;", bar, target->width - 1, total / block_size);
    add_area(out, 'D', &image->system, block_size, &progress);
    add_area(out, 'X', &image->data, block_size, &progress);
}

bool upload_write(const struct upload_target *target, struct span name, const struct image *image,
                  struct buffer *out, struct error *error)
{
    buffer_reserve(out, image_size(image) + 8192);
    if (target->format == FORMAT_EEP)
        write_eep(target, name, image, out);
    else
        write_df(target, name, image, out);
    buffer_print(out, PAUSE);
    add_header(out, target->format == FORMAT_EEP ? 'E' : 'D', 0, 0, 'J');
    return buffer_check(out, error);
}

bool upload_detect(struct span bytes)
{
    return span_starts(bytes, "#MS0") &&
           span_find(span_part(bytes, 0, 256), "program ") != SIZE_MAX;
}

/* The offset of the last "#TP" before `end`, or SIZE_MAX. The project name may hold one too. */
static size_t last_figures(struct span prologue, size_t end)
{
    while (end-- > 0)
        if (span_starts(span_from(prologue, end), "#TP"))
            return end;
    return SIZE_MAX;
}

/* Reads "#TP{length},${hex};". */
static bool read_figures(struct span text, size_t *length, uint16_t *hex)
{
    char copy[32] = {0};
    char *end = NULL;
    const struct span part = span_part(text, 3, sizeof copy - 1);
    memcpy(copy, part.data, part.size);
    *length = strtoul(copy, &end, 10);
    if (end[0] != ',' || end[1] != '$')
        return false;
    *hex = (uint16_t)strtoul(end + 2, &end, 16);
    return *end == ';';
}

static void read_model(struct reader *reader, struct upload *upload)
{
    size_t length = 0;
    while (length + 1 < sizeof upload->model &&
           isgraph((int)number_at(reader->bytes, reader->position, 1)))
        upload->model[length++] = (char)read_u8(reader);
}

/* Compares what the prologue promises with the image that the records make. */
static bool check_figures(struct upload *upload, struct error *error)
{
    const struct span prologue = upload->prologue;
    size_t length = 0;
    if (!read_figures(span_from(prologue, last_figures(prologue, prologue.size)), &length,
                      &upload->checksum))
        return fail(error, "the prologue is damaged");
    if (length != image_size(&upload->image))
        return fail(error, "the prologue promises %zu byte%s, but the records hold %zu", length,
                    plural(length), image_size(&upload->image));
    const uint16_t actual = whole_checksum(&upload->image);
    if (actual != upload->checksum)
        return fail(error, "the checksum is %04X, not %04X: the file is damaged", actual,
                    upload->checksum);
    return true;
}

/* Most images keep the name too, in a field that is filled up with NULs. */
static bool image_holds_name(const struct upload *upload, struct span name)
{
    struct buffer field = {0};
    buffer_append(&field, name);
    buffer_fill(&field, 0, name.size < SHORTEST_NAME_FIELD ? SHORTEST_NAME_FIELD - name.size : 0);
    const bool found =
        span_search(buffer_span(&upload->image.system), buffer_span(&field)) != SIZE_MAX;
    buffer_free(&field);
    return found;
}

/* Makes each "##" in the name one '#', unless the file's writer has left the name as it was. */
static void undouble_name(struct upload *upload)
{
    const struct span written = upload->name;
    struct buffer plain = {0};
    bool doubled = span_find(written, "#") != SIZE_MAX && !image_holds_name(upload, written);
    for (size_t i = 0; doubled && i < written.size; i++) {
        buffer_u8(&plain, written.data[i]);
        if (written.data[i] == '#')
            doubled = number_at(written, ++i, 1) == '#';
    }
    if (!doubled || plain.failed) {
        buffer_free(&plain);
        return;
    }
    upload->plain_name = plain;
    upload->name = buffer_span(&plain);
}

/* Reads the model and the project name. False if the prologue has another form than the known. */
static bool read_names(struct upload *upload)
{
    const struct span prologue = upload->prologue;
    struct reader reader = reader_at(prologue, span_find(prologue, "program "));
    read_literal(&reader, "program ");
    read_model(&reader, upload);
    const bool is_df = upload->format == FORMAT_DF;
    const size_t figures = last_figures(prologue, prologue.size);
    const size_t name_end =
        is_df && figures != SIZE_MAX ? last_figures(prologue, figures) : figures;
    size_t first_length = 0;
    uint16_t unused = 0;
    if (!read_literal(&reader, is_df ? "\r\n\n" : "\r\n\033ZT") || name_end < reader.position ||
        !read_figures(span_from(prologue, name_end), &first_length, &unused))
        return false;
    upload->name = span_part(prologue, reader.position, name_end - reader.position);
    undouble_name(upload);
    return first_length == upload->image.system.size;
}

/* In an image of an unknown form: a checksum of all the rest, in its last or first two bytes. */
static void guess_stored_checksum(struct upload *upload)
{
    const struct span system = buffer_span(&upload->image.system);
    upload->stored_checksum = upload->checksum;
    if (system.size <= 2)
        return;
    const uint16_t body = crc16(0, span_part(system, 0, system.size - 2));
    const uint16_t rest = crc16(crc16(0, span_from(system, 2)), buffer_span(&upload->image.data));
    const bool is_last = number_at(system, system.size - 2, 2) == body;
    upload->stores_checksum = is_last || number_at(system, 0, 2) == rest;
    if (upload->stores_checksum)
        upload->stored_checksum = is_last ? body : rest;
}

static bool check_image(struct upload *upload, struct error *error)
{
    const struct span system = buffer_span(&upload->image.system);
    const struct image_check check = upload->format == FORMAT_EEP
                                         ? eep_check(system)
                                         : df_check(system, buffer_span(&upload->image.data));
    if (upload->origin != 0)
        return fail(error, "the image starts at address 0x%X, not 0: the file is damaged",
                    (unsigned)upload->origin);
    if (check.length != image_size(&upload->image))
        return fail(error, "the image gives its length as %zu, not %zu: the file is damaged",
                    check.length, image_size(&upload->image));
    if (check.actual != check.due)
        return fail(error, "the image's own checksum is %04X, not %04X: the file is damaged",
                    check.actual, check.due);
    upload->stored_checksum = check.due;
    upload->stores_checksum = true;
    return true;
}

/* Reads a record from its ESC & on. False if it is not one with this action. */
static bool read_record(struct reader *reader, uint8_t action, struct upload_record *record)
{
    if (!read_literal(reader, UPLOAD_RECORD))
        return false;
    record->area = read_u8(reader);
    const int width = record->area == 'E' ? 2 : 3;
    record->address = read_number(reader, width);
    const size_t size = read_number(reader, width);
    if (read_u8(reader) != action)
        return false;
    record->data = read_span(reader, size);
    return !reader->overrun && (record->area == 'E' || record->area == 'D' || record->area == 'X');
}

static bool keep_record(struct upload *upload, const struct upload_record *record, size_t offset,
                        struct error *error)
{
    const enum image_format format = record->area == 'E' ? FORMAT_EEP : FORMAT_DF;
    struct buffer *area = record->area == 'X' ? &upload->image.data : &upload->image.system;
    if (upload->record_count == 0) {
        upload->format = format;
        upload->origin = record->area == 'X' ? 0 : record->address;
    }
    const size_t expected = area->size + (record->area == 'X' ? IMAGE_DATA_START : upload->origin);
    if (format != upload->format || record->address != expected || record->data.size == 0 ||
        (record->area == 'D' && expected + record->data.size > IMAGE_DATA_START))
        return fail(error,
                    "the record at byte %zu does not continue the image: the file is damaged",
                    offset);
    struct upload_record *records =
        array_grow(upload->records, upload->record_count, sizeof *records);
    if (!records)
        return fail_memory(error);
    upload->records = records;
    records[upload->record_count++] = *record;
    buffer_append(area, record->data);
    return buffer_check(area, error);
}

static bool bad_record(const struct reader *reader, size_t offset, struct error *error)
{
    if (reader->overrun || reader_left(reader) < 4)
        return fail(error, "the file is cut off in the record at byte %zu", offset);
    return fail(error, "the record at byte %zu is damaged", offset);
}

static bool read_records(struct reader *reader, struct upload *upload, struct error *error)
{
    struct upload_record record = {0};
    size_t start = reader->position;
    for (; read_literal(reader, PROGRESS); start = reader->position) {
        read_u8(reader);
        if (!read_record(reader, 'W', &record))
            return bad_record(reader, start, error);
        record.bytes = span_part(reader->bytes, start, reader->position - start);
        if (!keep_record(upload, &record, start, error))
            return false;
    }
    if (!read_literal(reader, PAUSE) || !read_record(reader, 'J', &record) || record.address != 0 ||
        record.data.size != 0 || record.area != (upload->format == FORMAT_EEP ? 'E' : 'D'))
        return bad_record(reader, start, error);
    if (reader_left(reader) > 0)
        return fail(error, "the last record is followed by %zu stray byte%s", reader_left(reader),
                    plural(reader_left(reader)));
    upload->ending = span_from(reader->bytes, start);
    return true;
}

static bool check_contents(struct upload *upload, struct error *error)
{
    const bool usual_prologue = read_names(upload);
    upload->soundness = SOUND_RECORDS;
    if (!check_figures(upload, error))
        return false;
    upload->soundness = SOUND_CHECKSUM;
    if (check_image(upload, error))
        upload->soundness = SOUND_IMAGE;
    else
        guess_stored_checksum(upload);
    if (!usual_prologue)
        return fail(error, "the prologue is damaged");
    return upload->soundness == SOUND_IMAGE;
}

bool upload_parse(struct buffer *file, struct upload *upload, struct error *error)
{
    *upload = (struct upload){.file = *file};
    *file = (struct buffer){0};
    const struct span bytes = buffer_span(&upload->file);
    if (!upload_detect(bytes))
        return fail(error, "not an upload file (.EEP or .DF)");
    if (bytes.size > LIMIT_OBJECT_BYTES)
        return fail(error, "larger than the limit of %d MB for an upload file",
                    LIMIT_OBJECT_BYTES >> 20);
    const size_t start = span_find(span_part(bytes, 0, 1024), PROGRESS);
    if (start == SIZE_MAX)
        return fail(error, "no record follows the prologue: the file is cut off or damaged");
    upload->prologue = span_part(bytes, 0, start);
    buffer_reserve(&upload->image.data, bytes.size);
    struct reader reader = reader_at(bytes, start);
    return read_records(&reader, upload, error) && check_contents(upload, error);
}

bool upload_matches_prologue(const struct upload *upload)
{
    return upload->soundness == SOUND_CHECKSUM || upload->soundness == SOUND_IMAGE;
}

struct span upload_bytes_at(const struct upload *upload, size_t address)
{
    if (upload->format == FORMAT_DF && address >= IMAGE_DATA_START)
        return span_from(buffer_span(&upload->image.data), address - IMAGE_DATA_START);
    return span_from(buffer_span(&upload->image.system), address - upload->origin);
}

void upload_free(struct upload *upload)
{
    buffer_free(&upload->file);
    buffer_free(&upload->plain_name);
    image_free(&upload->image);
    free(upload->records);
    *upload = (struct upload){0};
}
