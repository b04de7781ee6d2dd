/* Constants and string constants, and the lines that set them. */
#include "formats/base/names.h"
#include "formats/base/text.h"
#include "lib/kmc/compiler.h"

#include <string.h>

enum {
    SUGGESTION_CANDIDATES = 5000
};

static void make_key(struct buffer *key, const char *name, bool is_string)
{
    buffer_u8(key, is_string ? '!' : '=');
    text_fold(key, name);
}

/* Sets `failed` if memory was too short to tell. */
static struct kmc_constant *find(const struct kmc_project *project, const char *name,
                                 bool is_string, bool *failed)
{
    struct buffer key = {0};
    size_t index = 0;
    make_key(&key, name, is_string);
    const bool found = !key.failed && map_get(&project->constant_places, buffer_span(&key), &index);
    *failed |= key.failed;
    buffer_free(&key);
    return found ? &project->constants[index] : NULL;
}

static struct suggestion suggest(const struct kmc_project *project, const char *name,
                                 bool is_string)
{
    struct suggestion suggestion = {.typed = name};
    for (size_t i = project->constants ? project->constant_count : 0;
         i > 0 && i + SUGGESTION_CANDIDATES > project->constant_count; i--)
        if (project->constants[i - 1].is_string == is_string)
            suggestion_offer(&suggestion, buffer_text(&project->constants[i - 1].name));
    return suggestion;
}

bool kmc_find_number(const void *project, const char *name, int64_t *value, struct error *error)
{
    bool failed = false;
    const struct kmc_constant *constant = find(project, name, false, &failed);
    if (constant) {
        *value = constant->value;
        return true;
    }
    if (find(project, name, true, &failed))
        return fail(error, "'%s' is a string constant, not a number", name);
    if (failed)
        return fail_memory(error);
    const char *best = suggest(project, name, false).best;
    return best ? fail(error, "unknown name '%s'; did you mean '%s'?", name, best)
                : fail(error, "unknown name '%s'", name);
}

struct kmc_constant *constant_find(struct compiler *compiler, const char *name, bool is_string)
{
    bool failed = false;
    struct kmc_constant *constant = find(compiler->project, name, is_string, &failed);
    if (failed)
        report_memory(compiler);
    return constant;
}

static struct kmc_constant *find_or_add(struct compiler *compiler, const char *name, bool is_string)
{
    struct kmc_project *project = compiler->project;
    struct kmc_constant *constant = constant_find(compiler, name, is_string);
    if (constant)
        return constant;
    struct kmc_constant *constants =
        array_grow(project->constants, project->constant_count, sizeof *constants);
    if (!constants)
        return NULL;
    project->constants = constants;
    constant = &constants[project->constant_count++];
    constant->is_string = is_string;
    buffer_append(&constant->name, span_of_text(name));
    struct buffer key = {0};
    make_key(&key, name, is_string);
    const bool ok =
        !key.failed && !constant->name.failed &&
        map_put(&project->constant_places, buffer_span(&key), project->constant_count - 1);
    buffer_free(&key);
    return ok ? constant : NULL;
}

struct kmc_constant *constant_use(struct compiler *compiler, const char *at, const char *name,
                                  bool is_string)
{
    struct kmc_constant *constant = constant_find(compiler, name, is_string);
    if (constant) {
        definition_settle(compiler, constant);
        return constant;
    }
    struct suggestion suggestion = suggest(compiler->project, name, is_string);
    if (*lex_cursor(compiler) == '(')
        function_suggest(&suggestion);
    if (is_string)
        report_unknown(compiler, at, "string constant", &suggestion);
    else
        report_unknown_constant(compiler, at, &suggestion);
    return NULL;
}

/* The length of the assignment operator at `text`, or 0. */
static size_t operator_length(const char *text)
{
    static const char *const operators[] = {
        "=", "+=", "-=", "*=", "/=", "&=", "|=", "^=", "<<=", ">>=", "++", "--"};
    for (size_t i = 0; i < COUNT_OF(operators); i++)
        if (strncmp(text, operators[i], strlen(operators[i])) == 0)
            return strlen(operators[i]);
    return 0;
}

bool at_assignment(struct compiler *compiler)
{
    const char *cursor = lex_cursor(compiler);
    if (!lex_at_name(compiler))
        return strncmp(cursor, "++", 2) == 0 || strncmp(cursor, "--", 2) == 0;
    while (*cursor && !text_blank(cursor) && !strchr("=+-*/&|^<>:;\"", *cursor))
        cursor++;
    return operator_length(text_skip_blanks(cursor)) > 0;
}

/* Whichever of the two lines comes second, one of them does not get what it expects. */
static void warn_if_overwriting(struct compiler *compiler, const char *at,
                                const struct kmc_constant *constant, int64_t value)
{
    const bool in_stock = compiler->here.source->stock;
    if (constant->value == value || constant->from_stock == in_stock)
        return;
    if (in_stock)
        report_warning(compiler, WARNING_STOCK_CONSTANT, compiler->user_place,
                       "this include changes your '%s' from %lld to %lld; give yours another name",
                       buffer_text(&constant->name), (long long)constant->value, (long long)value);
    else
        report_warning(
            compiler, WARNING_STOCK_CONSTANT, place_at(compiler, at),
            "this changes the stock constant '%s' from %lld to %lld; choose another name",
            buffer_text(&constant->name), (long long)constant->value, (long long)value);
}

/* A constant whose value is wrong still gets one, so that its uses raise no further errors. */
static bool set_constant(struct compiler *compiler, const char *at, const char *name)
{
    int64_t value = 0;
    const bool ok = parse_expression(compiler, &value);
    const struct kmc_constant *old = constant_find(compiler, name, false);
    if (ok && old && !old->pinned)
        warn_if_overwriting(compiler, at, old, value);
    struct kmc_constant *constant = find_or_add(compiler, name, false);
    if (!constant)
        return reject_memory(compiler);
    constant->from_stock = compiler->here.source->stock;
    if (!constant->pinned)
        constant->value = ok ? value : 1;
    definition_settle(compiler, constant);
    return ok;
}

/* assignment := name ('=' | '+=' | '-=' | ...) expression | name '++' | '++' name | ... */
static bool parse_one(struct compiler *compiler)
{
    const char *at = lex_cursor(compiler);
    char name[NAME_SIZE];
    int64_t unused = 0;
    if (!lex_at_name(compiler))
        return parse_expression(compiler, &unused);
    if (!lex_name(compiler, name))
        return false;
    const char *symbol = lex_cursor(compiler);
    const size_t length = operator_length(symbol);
    if (length == 0)
        return reject_unexpected(compiler, "'='");
    compiler->here.at += length;
    if (*symbol == '=')
        return set_constant(compiler, at, name);
    compiler->here.at = at;
    return parse_expression(compiler, &unused);
}

bool parse_assignment(struct compiler *compiler)
{
    do {
        if (!parse_one(compiler))
            return false;
    } while (lex_more(compiler) && at_assignment(compiler));
    return true;
}

/* string-assignment := '!' name '!' ('=' | '+=') text */
bool parse_string_assignment(struct compiler *compiler)
{
    const char *at = lex_cursor(compiler);
    char name[NAME_SIZE];
    if (!lex_expect(compiler, "!") || !lex_name(compiler, name) || !lex_expect(compiler, "!"))
        return false;
    const bool append = lex_accept(compiler, "+");
    const struct kmc_constant *old = append ? constant_use(compiler, at, name, true) : NULL;
    if ((append && !old) || !lex_expect(compiler, "="))
        return false;
    const size_t kept = old ? old->text.bytes.size : 0;
    const char *text_at = lex_cursor(compiler);
    struct typed_text text = {0};
    const bool ok =
        parse_text(compiler, &text) && check_string_size(compiler, text_at, kept + text.bytes.size);
    struct kmc_constant *constant = find_or_add(compiler, name, true);
    if (constant && !constant->pinned) {
        typed_text_truncate(&constant->text, ok ? kept : 0);
        if (ok)
            typed_text_append(&constant->text, &text);
    }
    typed_text_free(&text);
    if (!constant || typed_text_failed(&constant->text))
        return reject_memory(compiler);
    definition_settle(compiler, constant);
    return ok;
}
