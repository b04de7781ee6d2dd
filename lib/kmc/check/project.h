/* A finished project, as the checks see it. */
#ifndef EDIP_KMC_CHECK_PROJECT_H
#define EDIP_KMC_CHECK_PROJECT_H

#include "lib/device/call.h"
#include "lib/kmc/check/place.h"
#include "lib/kmc/check/warning.h"

enum {
    UNKNOWN = -1
};

struct checked_project {
    const struct model *model;
    const struct object_table *objects;
    const struct place *definitions; /* one for each object */
    /* For each object too, as character_at() reads them: what was typed for each byte of a string,
     * or what each code of a font shows. Empty if that is not known. */
    const struct buffer *characters;
    const struct kmc_code *codes; /* that AutoCodeTable has chosen */
    size_t code_count;
    const struct call_site *sites; /* in the order of the source */
    size_t site_count;
    void (*warn)(void *context, enum kmc_warning warning, struct place place, const char *text);
    void *context;
};

/* A command of a macro. */
struct checked_call {
    const struct call_site *site;
    struct call call;
    bool opens_macro;
};

/* Steps through the commands, from a zeroed `at`. */
bool project_next_call(const struct checked_project *project, struct checked_call *at);
/* The place of an argument, or of the tail that follows them. */
struct place argument_place(const struct checked_call *at, int index);
struct place tail_place(const struct checked_call *at);
int macro_page(const struct checked_project *project, const struct checked_call *at);
/* Whether it ends in a text, a label or a format. */
bool command_has_text(const struct command *command);
/* The number of bytes before the string code, after which come the numbers of stored strings. */
size_t literal_size(struct span text, int string_code);
/* On any page. An empty macro is not stored, but calling it does just what its author wrote. */
bool project_defines(const struct checked_project *project, enum object_kind kind, int number);
/* As set by #ST: 0 if the project never sets one, UNKNOWN if it sets several. */
int project_string_code(const struct checked_project *project);
void project_warn(const struct checked_project *project, enum kmc_warning warning,
                  struct place place, const char *format, ...) PRINTF_LIKE(4, 5);

#endif
