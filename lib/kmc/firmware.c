/* What a firmware project takes from a build: a header, and the rule for its Makefile. */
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

enum make_word {
    MAKE_TARGET,
    MAKE_PREREQUISITE,
    MAKE_EMPTY_RULE,
};

/* Whether no escape makes Make read the character at `c` as part of a name. */
static bool defies_escape(const char *path, const char *c, enum make_word word)
{
    const bool is_last = c[1] == '\0';
    if (iscntrl((uint8_t)*c) || strchr(";=\\", *c))
        return true;
    if (*c == '~') /* Make drops a leading ./ before it looks for a home folder */
        return c == path + strspn(path, "./");
    if (is_last && strchr(")& ", *c))
        return true;
    return word != MAKE_TARGET && strchr("|()", *c);
}

/* An input exists, so the wildcard '?' finds it where its name cannot be spelled. */
static void add_make_word(struct buffer *out, const char *path, enum make_word word)
{
    for (const char *c = path; *c; c++) {
        if (defies_escape(path, c, word)) {
            buffer_u8(out, '?');
            continue;
        }
        if (*c == '$')
            buffer_u8(out, '$');
        else if (strchr(" #:*?[]", *c) || (*c == '%' && word != MAKE_PREREQUISITE))
            buffer_u8(out, '\\');
        buffer_u8(out, (uint8_t)*c);
    }
}

/* Make takes "a(b)" for a member of an archive, even where a wildcard has found it. */
static bool check_not_member(const char *path, struct error *error)
{
    return !strchr(path, '(') || path[strlen(path) - 1] != ')' ||
           fail(error, "Make would take %s for a member of an archive; rename that file", path);
}

bool kmc_write_dependencies(const struct kmc_project *project, const char *target, bool phony,
                            struct buffer *out, struct error *error)
{
    for (const char *c = target; *c; c++)
        if (defies_escape(target, c, MAKE_TARGET))
            return fail(error,
                        "Make cannot read the '%c' in the target %s; choose another name, or give "
                        "one with -MT",
                        *c, target);
    add_make_word(out, target, MAKE_TARGET);
    buffer_u8(out, ':');
    for (size_t i = 0; i < project->input_count; i++) {
        if (!check_not_member(buffer_text(&project->inputs[i]), error))
            return false;
        buffer_print(out, "%s", i ? " \\\n " : " ");
        add_make_word(out, buffer_text(&project->inputs[i]), MAKE_PREREQUISITE);
    }
    buffer_u8(out, '\n');
    for (size_t i = 1; phony && i < project->input_count; i++) {
        buffer_u8(out, '\n');
        add_make_word(out, buffer_text(&project->inputs[i]), MAKE_EMPTY_RULE);
        buffer_print(out, ":\n");
    }
    return buffer_check(out, error);
}
