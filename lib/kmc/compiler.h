/* The state of one build, shared by the files of lib/kmc.
 *
 * The language is read a line at a time, straight from the text. A function that returns false has
 * reported why, and the rest of its line is skipped. */
#ifndef EDIP_KMC_COMPILER_H
#define EDIP_KMC_COMPILER_H

#include "formats/base/charset.h"
#include "formats/base/limits.h"
#include "lib/device/call.h"
#include "lib/font/font.h"
#include "lib/kmc/check/place.h"
#include "lib/kmc/code_plan.h"
#include "lib/kmc/folders.h"
#include "lib/kmc/kmc.h"
#include "lib/picture/picture.h"

enum {
    NAME_SIZE = 256,
    NO_MACRO = -1,
    DISCARDED_MACRO = -2, /* its heading was wrong; its commands are still checked */
};

/* A number or a string among the arguments of a command. */
struct argument {
    const char *at;
    bool is_text;
    int64_t value;
    struct typed_text text;
};

struct export_settings {
    int log_columns;
    int overview;
    int winfont;
    int macros;
    struct buffer macro_type;
    struct buffer macro_file;
};

/* The state of AutoCodeTable. */
struct coding {
    bool automatic;
    bool planned;
    struct code_plan plan;
};

struct compiler {
    const struct kmc_options *options;
    struct kmc_project *project;
    struct place here;       /* `at` is the cursor */
    struct place user_place; /* the last line that is not in a stock file */
    int errors;
    int warnings;
    bool stopped;
    struct source *sources;
    int include_depth;
    int include_count;
    size_t source_bytes;
    struct folders folders;
    struct map inputs;
    struct buffer main_folder;
    struct buffer path;      /* as the Path directive gave it */
    struct buffer path_base; /* the folder of the file that gave it */
    struct place first_stand_in;
    struct buffer stand_in_names;
    int stand_in_count;
    bool codes_can_wait; /* in a -D, a character may still get its code from a later CodeTable */
    bool codes_wait;     /* a -D holds such a character */
    bool definitions_failed;
    struct map code_tables;
    int code_table;
    struct coding *coding;
    /* It only reads ahead for AutoCodeTable. Nothing is converted then, so sizes are wrong, and no
     * number is refused. */
    bool surveying;
    const struct named_file *main_file;
    struct charset windows_1252;
    int bracket_depth;
    size_t string_bytes;
    uint64_t random_state;
    bool has_random;
    int64_t last_random;
    struct picture_options picture;
    bool smooth_fonts;
    struct rgba smooth_ink;
    struct font_catalogue installed_fonts;
    struct export_settings exports;
    struct map export_names; /* to their places in the project */
    struct buffer log;
    struct place *definitions; /* one for each object */
    struct buffer *characters; /* the same; see struct checked_project */
    size_t object_bytes;
    long macro; /* the open macro's object, or one of the values above */
    struct call_site *calls;
    size_t call_count;
};

/* report.c */
void report_error(struct compiler *compiler, struct place place, const char *format, ...)
    PRINTF_LIKE(3, 4);
void report_warning(struct compiler *compiler, enum kmc_warning warning, struct place place,
                    const char *format, ...) PRINTF_LIKE(4, 5);
/* A place in the current line. */
struct place place_at(const struct compiler *compiler, const char *at);
#define reject(compiler, at, ...)                                                                  \
    (report_error(compiler, place_at(compiler, at), __VA_ARGS__), false)
void report_memory(struct compiler *compiler);
#define reject_memory(compiler) (report_memory(compiler), false)
/* False, after an error, if the buffer has run out of memory. */
bool check_memory(struct compiler *compiler, const struct buffer *buffer);

/* The known name that is closest to a mistyped one. */
struct suggestion {
    const char *typed;
    const char *best;
    int distance;
};

void suggestion_offer(struct suggestion *suggestion, const char *known);
void report_unknown(struct compiler *compiler, const char *at, const char *what,
                    const struct suggestion *suggestion);

/* hints.c */
/* False, after an error, if the line at the cursor is one for the C preprocessor. */
bool refuse_preprocessor_line(struct compiler *compiler);
/* The stock file that a mistyped name may mean, or NULL. */
const char *nearest_stock_file(const struct model *model, const char *name);
/* As report_unknown(), but also knows the constants of the stock files that are not included. */
void report_unknown_constant(struct compiler *compiler, const char *at,
                             const struct suggestion *suggestion);

/* lexer.c: each function first skips blanks. */
const char *lex_cursor(struct compiler *compiler);
/* Whether only a comment, or nothing, is left. */
bool lex_at_end(struct compiler *compiler);
bool lex_accept(struct compiler *compiler, const char *text);
bool lex_expect(struct compiler *compiler, const char *text);
/* Skips commas and colons, and tells whether anything follows. */
bool lex_more(struct compiler *compiler);
bool lex_finish(struct compiler *compiler);
void lex_report_unexpected(struct compiler *compiler, const char *expected);
#define reject_unexpected(compiler, expected) (lex_report_unexpected(compiler, expected), false)
bool lex_at_name(struct compiler *compiler);
bool lex_name(struct compiler *compiler, char name[NAME_SIZE]);
bool lex_number(struct compiler *compiler, int64_t *value);
bool lex_at_quote(struct compiler *compiler);
/* The UTF-8 text between quotes. */
bool lex_quoted(struct compiler *compiler, struct span *text);
/* The name between angle brackets, with '/' for '\'. */
bool lex_file_name(struct compiler *compiler, struct buffer *name);

/* build.c */
/* Reads the whole project once, to settle the plan of its codes. */
void survey_project(struct compiler *compiler);
void compiler_free(struct compiler *compiler);

/* definitions.c */
void definitions_compile(struct compiler *compiler);
/* Gives a constant from -D its value under the active code table, and unpins it. */
void definition_settle(struct compiler *compiler, struct kmc_constant *constant);
/* The same for those that the source never names. */
void definitions_settle_rest(struct compiler *compiler);

/* constants.c */
struct kmc_constant *constant_find(struct compiler *compiler, const char *name, bool is_string);
/* NULL, after an error, if it is not defined. The pointer holds until the next definition. */
struct kmc_constant *constant_use(struct compiler *compiler, const char *at, const char *name,
                                  bool is_string);
bool at_assignment(struct compiler *compiler);
bool parse_assignment(struct compiler *compiler);
bool parse_string_assignment(struct compiler *compiler);

/* expression.c */
bool parse_expression(struct compiler *compiler, int64_t *value);
/* An expression without + and -, and what binds less than they do. */
bool parse_product(struct compiler *compiler, int64_t *value);
/* The next argument of a directive, which must lie in a range. */
bool parse_bounded(struct compiler *compiler, const char *what, int min, int max, int *value);

/* functions.c; the cursor is at the opening bracket. */
bool function_exists(const char *name);
void function_suggest(struct suggestion *suggestion);
bool parse_function(struct compiler *compiler, const char *at, const char *name, int64_t *value);

/* code_tables.c */
bool encode_quoted(struct compiler *compiler, struct span text, struct typed_text *out);
/* Tells a survey on which page a text is used. */
void survey_text(struct compiler *compiler, const struct typed_text *text, int page);
bool parse_code_entries(struct compiler *compiler);
bool parse_auto_code_table(struct compiler *compiler);

/* strings.c */
/* The caller frees `argument->text` whatever the result. */
bool parse_argument(struct compiler *compiler, struct argument *argument);
bool check_string_size(struct compiler *compiler, const char *at, size_t size);
/* Appends a string, or a number as one byte. */
bool append_argument(struct compiler *compiler, const struct argument *argument,
                     struct typed_text *out);
/* Appends all the remaining arguments. */
bool parse_text(struct compiler *compiler, struct typed_text *out);

/* files.c */
struct named_file {
    const char *at;
    struct buffer path; /* for a stock file, "stock:" and its name */
    struct buffer bytes;
    const struct stock_file *stock; /* or NULL */
    bool stock_only;
};

/* Reads <name> from the line and finds the file. The caller frees `file` whatever the result. */
bool file_locate(struct compiler *compiler, struct named_file *file);
/* Reads a file that has been found. */
bool file_load(struct compiler *compiler, struct named_file *file);
/* Finds and reads it. */
bool file_open(struct compiler *compiler, struct named_file *file);
void file_close(struct named_file *file);
bool note_input(struct compiler *compiler, const char *path);
bool is_windows_absolute(const char *path);
void report_stand_ins(struct compiler *compiler);

/* source.c */
bool compile_source(struct compiler *compiler, const struct named_file *file);
bool parse_include(struct compiler *compiler);

/* directives.c */
bool parse_directive(struct compiler *compiler);

/* settings.c */
bool require_model(struct compiler *compiler, const char *at);
bool parse_model(struct compiler *compiler, const char *at);
bool parse_path(struct compiler *compiler);
bool parse_destination(struct compiler *compiler);
bool parse_code_table(struct compiler *compiler);
bool parse_port(struct compiler *compiler);
bool parse_address(struct compiler *compiler);
bool parse_ignored(struct compiler *compiler);
bool parse_max_size(struct compiler *compiler);
bool parse_picture_setting(struct compiler *compiler, const struct picture_setting *setting);
bool parse_log_width(struct compiler *compiler);
bool parse_export_overview(struct compiler *compiler);
bool parse_export_winfont(struct compiler *compiler);
bool parse_export_macro(struct compiler *compiler);
bool parse_layout(struct compiler *compiler);
bool parse_memory(struct compiler *compiler);

/* define.c */
/* id := number ('[' page ']')? */
bool parse_object_id(struct compiler *compiler, const char *at, enum object_kind kind,
                     struct object_id *id);
/* Adds an object with these bytes, which may be none yet. */
bool define_object(struct compiler *compiler, const char *at, struct object_id id,
                   struct span bytes);
/* Hands over what was typed for the newest object. */
void keep_characters(struct compiler *compiler, struct buffer *characters);
bool count_object_bytes(struct compiler *compiler, size_t size);
bool parse_macro_heading(struct compiler *compiler, const char *at, enum object_kind kind,
                         int system_number);
bool parse_string_object(struct compiler *compiler, const char *at, struct object_id id);
bool parse_raw_object(struct compiler *compiler, const char *at);

/* pictures.c, fonts.c and winfont.c */
bool parse_picture_object(struct compiler *compiler, const char *at, struct object_id id);
bool parse_instrument(struct compiler *compiler, const char *at, struct object_id id);
bool parse_font(struct compiler *compiler, const char *at, struct object_id id);
/* `characters` are those at each code, or NULL if they are not known. */
bool store_font(struct compiler *compiler, const char *at, struct object_id id,
                const struct named_file *file, const struct frame_set *font,
                const uint32_t *characters);
bool parse_winfont(struct compiler *compiler, const char *at, struct object_id id);

/* colors.c */
bool parse_background(struct compiler *compiler);
bool parse_smooth_font(struct compiler *compiler);

/* dial.c */
bool parse_dial(struct compiler *compiler, const char *at, struct object_id id);

/* assembler.c */
bool parse_command(struct compiler *compiler);
bool parse_macro_bytes(struct compiler *compiler, const char *at);

/* lines.c; after packing. */
bool map_source_lines(struct compiler *compiler);

/* exports.c; `title` names the object's origin in the exported file's name. */
bool export_font(struct compiler *compiler, struct object_id id, const char *title,
                 const struct frame_set *font, bool rendered);
bool export_animation(struct compiler *compiler, struct object_id id, const char *title,
                      const struct frame_set *set);
bool export_check_type(struct compiler *compiler, const char *at, struct span type);
bool export_open_macro(struct compiler *compiler);
bool export_log(struct compiler *compiler);

#endif
