/* The functions that an expression can call. */
#include "formats/base/numbers.h"
#include "lib/device/markup.h"
#include "lib/kmc/compiler.h"

#include <math.h>
#include <strings.h>

enum {
    MAX_ARGUMENTS = 64,
    SURVEYED_SIZE = 16,
};

struct invocation {
    const struct function *function;
    const char *at;
    int64_t values[MAX_ARGUMENTS];
    int count;
    struct argument first; /* for the functions that take a string there */
};

struct function {
    const char *name;
    int least; /* arguments */
    int most;
    bool (*call)(struct compiler *compiler, const struct invocation *invocation, int64_t *result);
    int variant;
    enum object_kind kind;
};

enum {
    WIDTH,
    HEIGHT,
};

enum {
    SINE,
    COSINE,
    TANGENT,
};

/* How STRING_P packs its arguments into one number: the least value and the bits of each. */
static const struct {
    const char *name;
    int least;
    int bits;
} packed_fields[] = {
    {"the x zoom", 1, 3}, {"the y zoom", 1, 3}, {"the width", 0, 4},
    {"the height", 0, 4}, {"the space", 0, 8},  {"the code", 0, 8},
};

static bool call_byte(struct compiler *compiler, const struct invocation *invocation,
                      int64_t *result)
{
    (void)compiler;
    *result = (invocation->values[0] >> invocation->function->variant) & 0xFF;
    return true;
}

/* The variant is -1 for the least, 1 for the greatest and 0 for the mean. */
static bool call_statistic(struct compiler *compiler, const struct invocation *invocation,
                           int64_t *result)
{
    (void)compiler;
    const int sign = invocation->function->variant;
    int64_t sum = 0;
    int64_t extreme = invocation->values[0];
    for (int i = 0; i < invocation->count; i++) {
        sum += invocation->values[i];
        extreme = sign * invocation->values[i] > sign * extreme ? invocation->values[i] : extreme;
    }
    *result = sign ? extreme : sum / max_int(invocation->count, 1);
    return true;
}

static bool call_remainder(struct compiler *compiler, const struct invocation *invocation,
                           int64_t *result)
{
    if (invocation->values[1] == 0)
        return reject(compiler, invocation->at, "division by zero");
    *result = invocation->values[0] % invocation->values[1];
    return true;
}

static bool call_random(struct compiler *compiler, const struct invocation *invocation,
                        int64_t *result)
{
    int64_t low = invocation->values[0];
    int64_t high = invocation->values[1];
    const int64_t delta = invocation->values[2];
    const int64_t last = compiler->last_random;
    if (low > high || delta < 0)
        return reject(compiler, invocation->at,
                      "RANDOM needs min <= max, and a delta of 0 or more");
    if (invocation->count == 3 && compiler->has_random && last + delta >= low &&
        last - delta <= high) {
        low = last - delta > low ? last - delta : low;
        high = last + delta < high ? last + delta : high;
    }
    *result = low + random_below(&compiler->random_state, (uint64_t)(high - low + 1));
    compiler->last_random = *result;
    compiler->has_random = true;
    return true;
}

static bool call_trigonometry(struct compiler *compiler, const struct invocation *invocation,
                              int64_t *result)
{
    static double (*const functions[])(double) = {sin, cos, tan};
    const double exact =
        (double)invocation->values[1] * functions[invocation->function->variant](
                                            (double)(invocation->values[0] % 3600) * M_PI / 1800);
    if (fabs(exact) > INT32_MAX)
        return reject(compiler, invocation->at, "the result does not fit in 32 bits");
    /* The nudge rounds an exact half, such as SIN(300,1), the same way with any maths library. */
    *result = llround(exact + copysign(1e-9, exact));
    return true;
}

/* The object that a function names. After an error it may be missing for that reason. */
static const struct object *find_object(struct compiler *compiler,
                                        const struct invocation *invocation, enum object_kind kind,
                                        int64_t number, int64_t page)
{
    const bool valid = number >= 0 && number < NUMBER_COUNT && page >= 0 && page < PAGE_COUNT;
    const struct object *object =
        valid ? objects_resolve(&compiler->project->objects,
                                (struct object_id){kind, (int)number, (int)page})
              : NULL;
    if (!object)
        report_error(compiler, place_at(compiler, invocation->at),
                     "%s needs %s %lld, which is not defined above", invocation->function->name,
                     kind_name(kind), (long long)number);
    return object;
}

static bool read_object(struct compiler *compiler, const struct invocation *invocation,
                        const struct object *object, struct frame_set *set)
{
    struct error error;
    return object && (stored_read(compiler->project->model, object->id.kind,
                                  buffer_span(&object->bytes), set, &error) ||
                      reject(compiler, invocation->at, "%s", error.text));
}

static bool call_object_size(struct compiler *compiler, const struct invocation *invocation,
                             int64_t *result)
{
    struct frame_set set = {0};
    const bool ok = read_object(compiler, invocation,
                                find_object(compiler, invocation, invocation->function->kind,
                                            invocation->values[0], invocation->values[1]),
                                &set);
    const struct frame_extent extent = frames_extent(&set);
    *result = invocation->function->variant == WIDTH ? extent.width : extent.height;
    frames_free(&set);
    return ok;
}

static bool call_string_parameters(struct compiler *compiler, const struct invocation *invocation,
                                   int64_t *result)
{
    *result = 0;
    for (int i = (int)COUNT_OF(packed_fields) - 1; i >= 0; i--) {
        const int64_t value = invocation->values[i] - packed_fields[i].least;
        const int most = (1 << packed_fields[i].bits) - 1;
        if (value < 0 || value > most)
            return reject(compiler, invocation->at, "STRING_P: %s must be %d to %d",
                          packed_fields[i].name, packed_fields[i].least,
                          packed_fields[i].least + most);
        *result = *result << packed_fields[i].bits | value;
    }
    return true;
}

static struct text_metrics unpack_parameters(int64_t packed, int *code)
{
    int fields[COUNT_OF(packed_fields)];
    for (size_t i = 0; i < COUNT_OF(packed_fields); i++) {
        fields[i] = (int)(packed & ((1 << packed_fields[i].bits) - 1)) + packed_fields[i].least;
        packed >>= packed_fields[i].bits;
    }
    *code = fields[5];
    return (struct text_metrics){fields[0], fields[1], fields[2], fields[3], 0, fields[4]};
}

/* STRING_W(string, parameters, font, page) */
static bool call_string_size(struct compiler *compiler, const struct invocation *invocation,
                             int64_t *result)
{
    const int64_t page = invocation->values[3];
    const struct object *string =
        invocation->first.is_text
            ? NULL
            : find_object(compiler, invocation, KIND_STRING, invocation->values[0], page);
    if (!invocation->first.is_text && !string)
        return false;
    struct frame_set font = {0};
    struct buffer text = {0};
    int size[2] = {0};
    int code = 0;
    const struct text_metrics metrics = unpack_parameters(invocation->values[1], &code);
    bool ok = read_object(compiler, invocation,
                          find_object(compiler, invocation, KIND_FONT, invocation->values[2], page),
                          &font);
    if (ok) {
        string_expand_from(&compiler->project->objects,
                           buffer_span(string ? &string->bytes : &invocation->first.text.bytes),
                           code, (int)page, &text);
        string_measure(compiler->project->model, &font, &metrics, buffer_span(&text), &size[WIDTH],
                       &size[HEIGHT]);
        ok = check_memory(compiler, &text);
    }
    *result = size[invocation->function->variant];
    buffer_free(&text);
    frames_free(&font);
    return ok;
}

static const struct function functions[] = {
    {"LO", 1, 1, call_byte, 0, 0},
    {"HI", 1, 1, call_byte, 8, 0},
    {"MIN", 1, MAX_ARGUMENTS, call_statistic, -1, 0},
    {"MAX", 1, MAX_ARGUMENTS, call_statistic, 1, 0},
    {"AVG", 1, MAX_ARGUMENTS, call_statistic, 0, 0},
    {"MOD", 2, 2, call_remainder, 0, 0},
    {"RANDOM", 2, 3, call_random, 0, 0},
    {"SIN", 2, 2, call_trigonometry, SINE, 0},
    {"COS", 2, 2, call_trigonometry, COSINE, 0},
    {"TAN", 2, 2, call_trigonometry, TANGENT, 0},
    {"PICTURE_W", 1, 2, call_object_size, WIDTH, KIND_PICTURE},
    {"PICTURE_H", 1, 2, call_object_size, HEIGHT, KIND_PICTURE},
    {"BUTTON_W", 1, 2, call_object_size, WIDTH, KIND_BUTTON},
    {"BUTTON_H", 1, 2, call_object_size, HEIGHT, KIND_BUTTON},
    {"ANIMATION_W", 1, 2, call_object_size, WIDTH, KIND_ANIMATION},
    {"ANIMATION_H", 1, 2, call_object_size, HEIGHT, KIND_ANIMATION},
    {"INSTRUMENT_W", 1, 2, call_object_size, WIDTH, KIND_INSTRUMENT},
    {"INSTRUMENT_H", 1, 2, call_object_size, HEIGHT, KIND_INSTRUMENT},
    {"STRING_P", 6, 6, call_string_parameters, 0, 0},
    {"STRING_W", 3, 4, call_string_size, WIDTH, KIND_STRING},
    {"STRING_H", 3, 4, call_string_size, HEIGHT, KIND_STRING},
};

static const struct function *find_function(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(functions); i++)
        if (strcasecmp(name, functions[i].name) == 0)
            return &functions[i];
    return NULL;
}

bool function_exists(const char *name)
{
    return find_function(name) != NULL;
}

void function_suggest(struct suggestion *suggestion)
{
    for (size_t i = 0; i < COUNT_OF(functions); i++)
        suggestion_offer(suggestion, functions[i].name);
}

static bool wrong_count(struct compiler *compiler, const struct invocation *invocation)
{
    const struct function *function = invocation->function;
    if (function->least == function->most)
        return reject(compiler, invocation->at, "%s takes %d argument%s", function->name,
                      function->least, plural((size_t)function->least));
    return reject(compiler, invocation->at, "%s takes %d to %d arguments", function->name,
                  function->least, function->most);
}

/* arguments := '(' (expression ','?)* ')' */
static bool parse_arguments(struct compiler *compiler, struct invocation *invocation)
{
    const struct function *function = invocation->function;
    lex_accept(compiler, "(");
    for (; lex_more(compiler) && *compiler->here.at != ')'; invocation->count++) {
        if (invocation->count == function->most)
            return wrong_count(compiler, invocation);
        const bool may_be_text = function->kind == KIND_STRING && invocation->count == 0;
        if (!(may_be_text ? parse_argument(compiler, &invocation->first)
                          : parse_expression(compiler, &invocation->values[invocation->count])))
            return false;
        if (may_be_text)
            invocation->values[0] = invocation->first.value;
    }
    return lex_expect(compiler, ")") &&
           (invocation->count >= function->least || wrong_count(compiler, invocation));
}

/* A survey has no objects to measure. */
static bool invoke(struct compiler *compiler, const struct invocation *invocation, int64_t *value)
{
    const struct function *function = invocation->function;
    if (!compiler->surveying ||
        (function->call != call_object_size && function->call != call_string_size))
        return function->call(compiler, invocation, value) || compiler->surveying;
    survey_text(compiler, &invocation->first.text, (int)(invocation->values[3] & (PAGE_COUNT - 1)));
    *value = SURVEYED_SIZE;
    return true;
}

bool parse_function(struct compiler *compiler, const char *at, const char *name, int64_t *value)
{
    struct invocation invocation = {.function = find_function(name), .at = at};
    const bool ok = parse_arguments(compiler, &invocation) && invoke(compiler, &invocation, value);
    typed_text_free(&invocation.first.text);
    return ok;
}
