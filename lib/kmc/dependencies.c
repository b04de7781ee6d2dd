/* The rule by which Make knows the inputs of a build. */
#include "lib/kmc/kmc.h"

#include <ctype.h>
#include <string.h>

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
