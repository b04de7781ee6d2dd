#include "lib/kmc/output_kinds.h"

#include "formats/base/file.h"
#include "formats/memory/upload.h"
#include "formats/object/fxt.h"
#include "formats/object/g16.h"
#include "lib/device/call.h"

#include <ctype.h>
#include <string.h>

static bool holds(struct span bytes, const char *text)
{
    return span_find(bytes, text) != SIZE_MAX;
}

/* A damaged one goes by its name; but AVR toolchains call their Intel HEX files .eep too. */
static bool is_upload(const char *path, struct span bytes)
{
    const bool named_so = path_has_extension(path, ".eep") || path_has_extension(path, ".df");
    return upload_detect(bytes) || (named_so && !span_starts(bytes, ":"));
}

static struct span first_line(struct span bytes)
{
    return span_part(bytes, 0, span_find(bytes, "\n"));
}

static bool is_array_body(struct span line)
{
    for (size_t i = 0; i < line.size; i++)
        if (!isxdigit(line.data[i]) && !isspace(line.data[i]) &&
            !(line.data[i] && strchr("{},;x", line.data[i])))
            return false;
    return true;
}

/* Nothing but comments, and arrays of macros with their lengths. */
static bool is_macro_header(const char *path, struct span bytes)
{
    bool has_macro = false;
    (void)path;
    while (bytes.size > 0) {
        const struct span line = first_line(bytes);
        const bool names_macro = holds(line, "MACRO") && holds(line, "_LEN");
        if (!names_macro && !span_starts(line, "/*") && !is_array_body(line))
            return false;
        has_macro |= names_macro && holds(line, "_LEN]");
        bytes = span_from(bytes, line.size + 1);
    }
    return has_macro;
}

/* A command's letters are stored in the case in which they were typed. */
static bool is_macro_binary(const char *path, struct span bytes)
{
    (void)path;
    return bytes.size >= 2 && bytes.data[0] == ESCAPE &&
           (isalpha(bytes.data[1]) || bytes.data[1] == '@');
}

static bool is_bitmap(const char *path, struct span bytes)
{
    (void)path;
    return span_starts(bytes, "BM");
}

static bool is_font_text(const char *path, struct span bytes)
{
    struct frame_set font = {0};
    struct error ignored;
    const bool ok = fxt_read(bytes, &font, &ignored);
    (void)path;
    frames_free(&font);
    return ok;
}

static bool is_g16(const char *path, struct span bytes)
{
    (void)path;
    return g16_detect(bytes);
}

/* The maker's compiler leaves a log of the same name. */
static bool is_width_log(const char *path, struct span bytes)
{
    const struct span line = first_line(bytes);
    (void)path;
    return (holds(line, "): height ") && holds(line, ", widths:")) ||
           span_starts(line, "Macro-Compiler") || span_starts(line, "Makro-Compiler");
}

const struct output_kind output_upload = {"an upload file", is_upload, false};
const struct output_kind output_macro_header = {"a header of exported macros", is_macro_header,
                                                true};
const struct output_kind output_macro_binary = {"an exported macro", is_macro_binary, true};
const struct output_kind output_overview = {"a BMP picture", is_bitmap, true};
const struct output_kind output_font = {"an FXT font", is_font_text, true};
const struct output_kind output_color_font = {"a G16 font", is_g16, true};
const struct output_kind output_width_log = {"a log of font widths", is_width_log, true};
