/* What an upload file holds, and the reports about it. */
#ifndef EDIP_INSPECT_CONTENTS_H
#define EDIP_INSPECT_CONTENTS_H

#include "formats/text.h"
#include "lib/device/call.h"
#include "lib/device/stored.h"

struct contents {
    struct upload upload;
    const struct model *model;
    struct object_table objects;
    struct slot_layout layout;
    int memory_kb;
    bool guessed[KIND_COUNT]; /* two kinds could share these slots, and nothing tells which it is */
    struct charset windows_1252; /* for the project name */
    struct charset display;      /* for strings */
};

/* Takes `file` over. The caller frees `contents` whatever the result. */
bool contents_open(struct buffer *file, struct contents *contents, struct error *error);
/* The same from a path, which the error names. */
bool contents_load(const char *path, struct contents *contents, struct error *error);
void contents_free(struct contents *contents);

/* describe.c */
void describe_text(const struct contents *contents, struct buffer *out);
void describe_json(const struct contents *contents, struct buffer *out);

/* disassemble.c */
/* Appends a macro as source, one indented command a line. */
void disassemble_macro(const struct contents *contents, struct span macro, struct buffer *out);
/* Appends bytes as the pieces of a string. Letters need the table that the next function writes. */
void disassemble_string(const struct contents *contents, struct span text, struct buffer *out);
void disassemble_code_table(const struct contents *contents, struct buffer *out);
void disassemble_project_name(const struct contents *contents, struct buffer *out);

/* compare.c */
/* Appends the differences, and with `all` the equal objects too. True if the files are the same.
 * */
bool compare_contents(const struct contents *a, const struct contents *b, bool all,
                      struct buffer *out);

#endif
