/* What a host's firmware takes from a build: its constants, codes and checksums. */
#include "formats/base/charset.h"
#include "formats/base/file.h"
#include "lib/kmc/kmc.h"

#include <ctype.h>
#include <string.h>

static void add_identifier(struct buffer *out, const char *name)
{
    for (; *name; name++) {
        if (isalnum((uint8_t)*name) || *name == '_')
            buffer_u8(out, (uint8_t)*name);
        else if ((uint8_t)*name < 0x80)
            buffer_u8(out, '_');
        else
            buffer_print(out, "x%02X", (uint8_t)*name);
    }
}

/* Octal escapes have a fixed length, and an escaped '?' cannot begin a trigraph. */
static void add_literal(struct buffer *out, struct span text)
{
    buffer_u8(out, '"');
    for (size_t i = 0; i < text.size; i++) {
        const uint8_t c = text.data[i];
        if (c < ' ' || c >= 127)
            buffer_print(out, "\\%03o", c);
        else
            buffer_print(out, "%s%c", strchr("\"\\?", c) ? "\\" : "", c);
    }
    buffer_u8(out, '"');
}

static void add_constant(struct buffer *out, const struct kmc_constant *constant)
{
    buffer_print(out, "#define %s", constant->is_string ? "EDIPSTR_" : "EDIP_");
    add_identifier(out, buffer_text(&constant->name));
    buffer_u8(out, ' ');
    if (constant->is_string)
        add_literal(out, buffer_span(&constant->text.bytes));
    else
        buffer_print(out, constant->value < 0 ? "(%lld)" : "%lld", (long long)constant->value);
    buffer_u8(out, '\n');
}

static void add_codes(struct buffer *out, const struct kmc_project *project)
{
    buffer_print(out, "\n/* The codes that AutoCodeTable has chosen; ASCII keeps its own. Each is "
                      "a string here,\n"
                      " * and a pair of Unicode character and code in the table, which is sorted "
                      "and ends in {0, 0}. */\n");
    for (size_t i = 0; i < project->code_count; i++)
        buffer_print(out, "#define EDIPC_U%04X \"\\%03o\"\n", (unsigned)project->codes[i].character,
                     project->codes[i].code);
    buffer_print(out, "#define EDIPC_CODE_COUNT %zu\n#define EDIPC_CODE_TABLE { \\\n",
                 project->code_count);
    for (size_t i = 0; i < project->code_count; i++)
        buffer_print(out, "    {0x%04X, 0x%02X}, \\\n", (unsigned)project->codes[i].character,
                     project->codes[i].code);
    buffer_print(out, "    {0, 0}}\n");
}

int kmc_code_of(const void *project, uint32_t character)
{
    const struct kmc_project *built = project;
    struct charset dos;
    charset_load_display(&dos);
    int code = charset_find(&dos, character);
    for (size_t i = 0; i < built->code_count; i++) {
        if (built->codes[i].character == character)
            return built->codes[i].code;
        code = built->codes[i].code == code ? -1 : code;
    }
    return code;
}

void kmc_write_header(const struct kmc_project *project, const struct upload *upload,
                      const char *path, struct buffer *out)
{
    struct buffer guard = {0};
    add_identifier(&guard, path_name(path));
    buffer_print(out,
                 "/* Written by edipc. Edit the KMC source, not this file. */\n#ifndef "
                 "EDIPC_HEADER_%s\n#define EDIPC_HEADER_%s\n\n",
                 buffer_text(&guard), buffer_text(&guard));
    buffer_print(out, "#define EDIPC_MODEL \"%s\"\n#define EDIPC_PROJECT ", project->model->name);
    add_literal(out, buffer_span(&project->name));
    buffer_print(out,
                 "\n\n/* After #SI, a display that holds this project reports one of these two "
                 "checksums.\n * They decide: the length that it reports may differ from the "
                 "image's. */\n"
                 "#define EDIPC_IMAGE_LENGTH %zuUL\n#define EDIPC_IMAGE_CHECKSUM 0x%04XU\n#define "
                 "EDIPC_STORED_CHECKSUM 0x%04XU\n\n/* Each constant has the last value that it was "
                 "given. */\n",
                 image_size(&upload->image), upload->checksum, upload->stored_checksum);
    for (size_t i = 0; i < project->constant_count; i++)
        add_constant(out, &project->constants[i]);
    if (project->has_auto_codes)
        add_codes(out, project);
    buffer_print(out, "\n#endif\n");
    out->failed |= guard.failed;
    buffer_free(&guard);
}
