#include "tests/fuzz/support.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void give_up(const char *file, int line, const char *condition)
{
    fprintf(stderr, "%s:%d: not so: %s\n", file, line, condition);
    abort();
}

const struct model *pick_model(struct reader *reader)
{
    return model_at(read_u8(reader) % model_count());
}

struct span rest_of(struct reader *reader)
{
    return read_span(reader, reader_left(reader));
}

char *cut_at(char **rest, const char *separator)
{
    char *part = *rest;
    char *end = part ? strstr(part, separator) : NULL;
    if (end)
        *end = '\0';
    *rest = end ? end + strlen(separator) : NULL;
    return part;
}

struct sim *small_sim(const struct model *model)
{
    struct sim_config config = sim_default_config(model);
    struct error error;
    config.blank = true;
    config.memory_kb = model->color ? 64 : 32;
    config.dot_budget = DOT_BUDGET;
    struct sim *sim = sim_create(&config, &error);
    REQUIRE(sim);
    return sim;
}
