/* Integer expressions, with the operators and precedence of C. */
#include "lib/kmc/compiler.h"

#include <ctype.h>
#include <string.h>

enum precedence {
    NO_OPERATOR,
    BINDS_OR,
    BINDS_XOR,
    BINDS_AND,
    BINDS_SHIFT,
    BINDS_SUM,
    BINDS_PRODUCT,
};

static bool parse_unary(struct compiler *compiler, int64_t *value);

static bool check_result(struct compiler *compiler, const char *at, bool overflow, int64_t value)
{
    return (!overflow && value >= INT32_MIN && value <= UINT32_MAX) ||
           reject(compiler, at, "the result does not fit in 32 bits");
}

static int64_t calculate(char symbol, int64_t left, int64_t right, bool *overflow)
{
    int64_t product = 0;
    switch (symbol) {
    case '+':
        return left + right;
    case '-':
        return left - right;
    case '/':
        return left / right;
    case '&':
        return left & right;
    case '|':
        return left | right;
    case '^':
        return left ^ right;
    case '>':
        return left >> right;
    default:
        *overflow =
            __builtin_mul_overflow(left, symbol == '<' ? (int64_t)1 << right : right, &product);
        return product;
    }
}

/* Applies the operator whose first character is at `symbol`. */
static bool apply_operator(struct compiler *compiler, const char *symbol, int64_t left,
                           int64_t right, int64_t *result)
{
    if (*symbol == '/' && right == 0 && compiler->surveying)
        right = 1;
    if (*symbol == '/' && right == 0)
        return reject(compiler, symbol, "division by zero");
    if ((*symbol == '<' || *symbol == '>') && (right < 0 || right > 31))
        return reject(compiler, symbol, "cannot shift by %lld bits, only by 0 to 31",
                      (long long)right);
    bool overflow = false;
    const int64_t value = calculate(*symbol, left, right, &overflow);
    if (!check_result(compiler, symbol, overflow, value))
        return false;
    *result = value;
    return true;
}

static bool at_step(const char *text)
{
    return (text[0] == '+' || text[0] == '-') && text[1] == text[0];
}

static bool starts_operand(const char *text)
{
    return isalnum((uint8_t)*text) || (*text && strchr("_($%", *text));
}

/* The length of the operator such as += at `text`, or 0. */
static size_t update_length(const char *text)
{
    if ((text[0] == '<' || text[0] == '>') && text[1] == text[0])
        return text[2] == '=' ? 3 : 0;
    return *text && strchr("+-*/&|^", *text) && text[1] == '=' ? 2 : 0;
}

/* update := ('+=' | '-=' | ...) expression */
static bool parse_update(struct compiler *compiler, struct kmc_constant *constant, int64_t *value)
{
    const char *symbol = compiler->here.at;
    int64_t right = 0;
    compiler->here.at += update_length(symbol);
    if (!parse_expression(compiler, &right) ||
        !apply_operator(compiler, symbol, constant->value, right, &constant->value))
        return false;
    *value = constant->value;
    return true;
}

/* reference := name | name '++' | name '--' | name update | name '(' arguments ')' */
static bool parse_reference(struct compiler *compiler, const char *prefix, int64_t *value)
{
    const char *at = lex_cursor(compiler);
    char name[NAME_SIZE];
    if (!lex_name(compiler, name))
        return false;
    const char *next = lex_cursor(compiler);
    if (*next == '(' && !prefix && function_exists(name))
        return parse_function(compiler, at, name, value);
    struct kmc_constant *constant = constant_use(compiler, at, name, false);
    if (!constant ||
        (prefix && !apply_operator(compiler, prefix, constant->value, 1, &constant->value)))
        return false;
    *value = constant->value;
    if (!prefix && update_length(next) > 0)
        return parse_update(compiler, constant, value);
    if (!at_step(next) || starts_operand(next + 2))
        return true; /* a--b is a minus -b */
    compiler->here.at += 2;
    return apply_operator(compiler, next, constant->value, 1, &constant->value);
}

static bool parse_character(struct compiler *compiler, int64_t *value)
{
    const char *at = compiler->here.at;
    struct span text;
    struct typed_text typed = {0};
    const bool ok =
        lex_quoted(compiler, &text) && encode_quoted(compiler, text, &typed) &&
        (!typed_text_failed(&typed) || reject_memory(compiler)) &&
        (typed.bytes.size == 1 || reject(compiler, at, "expected a number, not a string"));
    *value = (uint8_t)*buffer_text(&typed.bytes);
    survey_text(compiler, &typed, 0); /* a number can end up on any page */
    typed_text_free(&typed);
    return ok;
}

/* unary := ('+' | '-' | '~') unary | ('++' | '--') name | '(' expression ')' | primary */
static bool parse_operand(struct compiler *compiler, int64_t *value)
{
    const char *at = lex_cursor(compiler);
    if (at_step(at) && (isalpha((uint8_t)at[2]) || at[2] == '_')) {
        compiler->here.at += 2;
        return parse_reference(compiler, at, value);
    }
    if (lex_accept(compiler, "+") || lex_accept(compiler, "-"))
        return parse_unary(compiler, value) && apply_operator(compiler, at, 0, *value, value);
    if (lex_accept(compiler, "~"))
        return parse_unary(compiler, value) &&
               apply_operator(compiler, "^", *value, *value > INT32_MAX ? (int64_t)UINT32_MAX : -1,
                              value);
    if (lex_accept(compiler, "("))
        return parse_expression(compiler, value) && lex_expect(compiler, ")");
    if (lex_at_name(compiler))
        return parse_reference(compiler, NULL, value);
    if (lex_at_quote(compiler))
        return parse_character(compiler, value);
    if (isdigit((uint8_t)*at) || *at == '$' || *at == '%')
        return lex_number(compiler, value);
    return reject_unexpected(compiler, "a number");
}

static bool parse_unary(struct compiler *compiler, int64_t *value)
{
    if (compiler->bracket_depth > LIMIT_BRACKET_DEPTH)
        return reject(compiler, compiler->here.at,
                      "brackets and signs are nested past the limit of %d levels",
                      LIMIT_BRACKET_DEPTH);
    compiler->bracket_depth++;
    const bool ok = parse_operand(compiler, value);
    compiler->bracket_depth--;
    return ok;
}

static enum precedence precedence_at(const char *text)
{
    switch (*text) {
    case '|':
        return BINDS_OR;
    case '^':
        return BINDS_XOR;
    case '&':
        return BINDS_AND;
    case '<':
    case '>':
        return text[1] == text[0] ? BINDS_SHIFT : NO_OPERATOR;
    case '+':
    case '-':
        return BINDS_SUM;
    case '*':
    case '/':
        return BINDS_PRODUCT;
    default:
        return NO_OPERATOR;
    }
}

/* expression := unary (operator unary)* */
static bool parse_binary(struct compiler *compiler, enum precedence least, int64_t *value)
{
    if (!parse_unary(compiler, value))
        return false;
    for (;;) {
        const char *symbol = lex_cursor(compiler);
        const enum precedence precedence = precedence_at(symbol);
        int64_t right = 0;
        if (precedence < least)
            return true;
        compiler->here.at += precedence == BINDS_SHIFT ? 2 : 1;
        if (!parse_binary(compiler, precedence + 1, &right) ||
            !apply_operator(compiler, symbol, *value, right, value))
            return false;
    }
}

/* Commas may be missing, so what touches a value starts the next one. */
static void warn_if_touched(struct compiler *compiler, const char *start, int64_t value)
{
    const char *next = compiler->here.at;
    const bool touches = isalnum((uint8_t)next[-1]) || next[-1] == ')' || next[-1] == '_';
    if (touches && *next == '%' && *start != '%')
        report_warning(compiler, WARNING_MISSING_OPERATOR, compiler->here,
                       "'%%' starts a binary number, so %lld is a value of its own; write MOD(a,b) "
                       "for a remainder, or a comma between two values",
                       (long long)value);
    if (touches && *next == '(')
        report_warning(compiler, WARNING_MISSING_OPERATOR, compiler->here,
                       "the bracket starts another value after %lld; write * for a product, or a "
                       "comma between two values",
                       (long long)value);
}

bool parse_expression(struct compiler *compiler, int64_t *value)
{
    const char *start = lex_cursor(compiler);
    if (!parse_binary(compiler, BINDS_OR, value))
        return false;
    if (compiler->bracket_depth == 0)
        warn_if_touched(compiler, start, *value);
    return true;
}

bool parse_product(struct compiler *compiler, int64_t *value)
{
    return parse_binary(compiler, BINDS_PRODUCT, value);
}

bool parse_bounded(struct compiler *compiler, const char *what, int min, int max, int *value)
{
    if (!lex_more(compiler))
        return reject_unexpected(compiler, what);
    const char *at = compiler->here.at;
    int64_t number = 0;
    if (!parse_expression(compiler, &number))
        return false;
    if (number < min || number > max)
        return reject(compiler, at, "%s must be %d to %d, not %lld", what, min, max,
                      (long long)number);
    *value = (int)number;
    return true;
}
