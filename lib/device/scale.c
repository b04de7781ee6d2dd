#include "lib/device/scale.h"

#include "formats/base/numbers.h"
#include "formats/base/reader.h"

#include <ctype.h>
#include <stdlib.h>

enum {
    MOST_DIGITS = 6
};

struct decimal {
    int64_t digits;
    int places;
    char point;
};

static bool read_decimal(struct reader *reader, struct decimal *number)
{
    while (read_literal(reader, " ") || read_literal(reader, "+"))
        continue;
    const bool negative = read_literal(reader, "-");
    int count = 0;
    *number = (struct decimal){0};
    for (;; read_u8(reader)) {
        const int c = (int)number_at(reader->bytes, reader->position, 1);
        if ((c == '.' || c == ',') && !number->point) {
            number->point = (char)c;
            continue;
        }
        if (!isdigit(c) || ++count > MOST_DIGITS)
            break;
        number->digits = number->digits * 10 + (negative ? '0' - c : c - '0');
        number->places += number->point != 0;
    }
    return count > 0 && count <= MOST_DIGITS;
}

static int64_t power_of_ten(int exponent)
{
    int64_t power = 1;
    while (exponent-- > 0)
        power *= 10;
    return power;
}

bool scale_parse(struct span text, struct scale *scale)
{
    struct reader reader = reader_at(text, 0);
    struct decimal inputs[2];
    struct decimal outputs[2];
    for (int i = 0; i < 2; i++)
        if ((i == 1 && !read_literal(&reader, ";")) || !read_decimal(&reader, &inputs[i]) ||
            !read_literal(&reader, "=") || !read_decimal(&reader, &outputs[i]))
            return false;
    if (inputs[0].digits == inputs[1].digits)
        return false;
    const struct decimal *finer = &outputs[outputs[1].places > outputs[0].places];
    scale->decimals = finer->places;
    scale->point = finer->point;
    for (int i = 0; i < 2; i++) {
        scale->inputs[i] = inputs[i].digits;
        scale->outputs[i] = outputs[i].digits * power_of_ten(finer->places - outputs[i].places);
    }
    return true;
}

void scale_format(const struct scale *scale, int input, struct buffer *out)
{
    const double share =
        (double)(input - scale->inputs[0]) / (double)(scale->inputs[1] - scale->inputs[0]);
    const double exact =
        (double)scale->outputs[0] + share * (double)(scale->outputs[1] - scale->outputs[0]);
    const long long value = (long long)(exact + (exact < 0 ? -0.5 : 0.5));
    const long long unit = power_of_ten(scale->decimals);
    buffer_print(out, "%s%lld", value < 0 ? "-" : "", llabs(value) / unit);
    if (scale->decimals > 0)
        buffer_print(out, "%c%0*lld", scale->point, scale->decimals, llabs(value) % unit);
}
