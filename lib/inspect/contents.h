/* What an upload file holds, and the reports about it. */
#ifndef EDIP_INSPECT_CONTENTS_H
#define EDIP_INSPECT_CONTENTS_H

#include "formats/base/charset.h"
#include "formats/memory/gaps.h"
#include "lib/device/call.h"
#include "lib/device/stored.h"

struct contents {
    struct upload upload;
    const struct model *model;
    bool listed; /* false: the layout is not known, and `objects` is empty */
    struct object_table objects;
    struct layout layout;
    int memory_kb;
    bool guessed[KIND_COUNT]; /* two kinds could share these slots, and nothing tells which it is */
    struct charset windows_1252; /* for the project name */
    struct charset display;      /* for strings */
};

/* Takes `file` over. An image whose layout is inferred is read by the moves of `layout`, else by
 * the usual places, else not listed. The caller frees `contents` whatever the result. */
bool contents_open(struct buffer *file, const struct layout *layout, struct contents *contents,
                   struct error *error);
/* The same from a path, which the error names. */
bool contents_load(const char *path, const struct layout *layout, struct contents *contents,
                   struct error *error);
/* Lists the objects anew, if the image reads with these moves. */
bool contents_relist(struct contents *contents, const struct layout *layout);
/* Why the objects are not listed. */
const char *contents_obstacle(const struct contents *contents);
struct gaps contents_gaps(const struct contents *contents);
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

/* locate.c */
/* Finds where `other`, built from the same source as `known`, has its tables. False if it has none.
 */
bool locate_tables(const struct contents *known, const struct contents *other,
                   struct layout *found);

/* compare.c */
/* Appends the differences, and with `all` the equal objects too. True if the files are the same. A
 * file whose tables are found elsewhere is listed anew. */
bool compare_contents(struct contents *a, struct contents *b, bool all, struct buffer *out);

#endif
