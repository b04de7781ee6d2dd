/* What a line that the language refuses was probably meant to be. */
#include "lib/kmc/compiler.h"
#include "lib/stock/stock.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

#define NO_CONDITIONS "there is no conditional compilation; choose values with -D, or files with -I"

/* "#define" is also the command #DE with a constant named "fine", if there is one. */
bool refuse_preprocessor_line(struct compiler *compiler)
{
    static const char *const words[][2] = {
        {"define", "set a constant with NAME = 5, or !NAME! = \"text\""},
        {"undef", "a constant can just be set again"},
        {"include", "write Include <file>, without the '#'"},
        {"pragma", "leave the line out"},
        {"ifdef", NO_CONDITIONS},
        {"ifndef", NO_CONDITIONS},
        {"elif", NO_CONDITIONS},
        {"else", NO_CONDITIONS},
        {"endif", NO_CONDITIONS},
    };
    const char *at = compiler->here.at;
    const char *word = at + 1 + strspn(at + 1, " \t");
    size_t length = 0;
    while (isalnum((uint8_t)word[length]) || word[length] == '_')
        length++;
    for (size_t i = 0; length > 2 && i < COUNT_OF(words); i++)
        if (strlen(words[i][0]) == length && strncasecmp(word, words[i][0], length) == 0 &&
            !constant_find(compiler, words[i][0] + 2, false))
            return reject(compiler, at, "'#%s' belongs to C, and '#' starts a display command: %s",
                          words[i][0], words[i][1]);
    return true;
}

const char *nearest_stock_file(const struct model *model, const char *name)
{
    struct suggestion suggestion = {.typed = name};
    char completed[NAME_SIZE];
    snprintf(completed, sizeof completed, "%s.kmi", name);
    const struct stock_file *include = stock_find(model, completed);
    for (size_t i = 0; i < stock_file_count; i++)
        if (stock_find(model, stock_files[i].name))
            suggestion_offer(&suggestion, stock_files[i].name);
    return include ? include->name : suggestion.best;
}

struct stock_constant {
    const char *include; /* that defines it; NULL if no name is near */
    char name[NAME_SIZE];
    int distance;
};

/* Offers the constants of a stock include, and of those that it includes. */
static void offer_constants(const struct model *model, const char *file, const char *typed,
                            struct stock_constant *nearest)
{
    const struct stock_file *stock = stock_find(model, file);
    for (struct span rest = stock ? stock->bytes : span_of_text(""); rest.size > 0;) {
        const struct span line = span_part(rest, 0, span_find(rest, "\n"));
        char text[NAME_SIZE];
        char name[NAME_SIZE];
        char sign = 0;
        rest = span_from(rest, line.size + 1);
        snprintf(text, sizeof text, "%.*s", (int)line.size, (const char *)line.data);
        if (sscanf(text, "Include <stock:%255[^>]", name) == 1)
            offer_constants(model, name, typed, nearest);
        if (sscanf(text, "%255[A-Za-z0-9_] %c", name, &sign) != 2 || sign != '=')
            continue;
        struct suggestion suggestion = {.typed = typed};
        suggestion_offer(&suggestion, name);
        if (suggestion.best && suggestion.distance < nearest->distance) {
            nearest->distance = suggestion.distance;
            memcpy(nearest->name, name, strlen(name) + 1);
        }
    }
}

static struct stock_constant nearest_stock_constant(const struct model *model, const char *typed)
{
    static const char *const includes[] = {"default_constant.kmi", "default_font.kmi",
                                           "default_pictures.kmi"};
    struct stock_constant nearest = {.distance = NAME_SIZE};
    for (size_t i = 0; model && i < COUNT_OF(includes); i++) {
        const int before = nearest.distance;
        offer_constants(model, includes[i], typed, &nearest);
        if (nearest.distance < before)
            nearest.include = includes[i];
    }
    return nearest;
}

void report_unknown_constant(struct compiler *compiler, const char *at,
                             const struct suggestion *suggestion)
{
    const struct stock_constant stock =
        nearest_stock_constant(compiler->project->model, suggestion->typed);
    if (!stock.include || (suggestion->best && suggestion->distance <= stock.distance))
        report_unknown(compiler, at, "name", suggestion);
    else
        report_error(compiler, place_at(compiler, at),
                     "unknown name '%s'; for '%s', put Include <stock:%s> above this line",
                     suggestion->typed, stock.name, stock.include);
}
