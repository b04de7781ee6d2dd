#include "tests/fuzz/support.h"

#include <stdlib.h>

const struct model *pick_model(struct reader *reader)
{
    return model_at(read_u8(reader) % model_count());
}

struct span rest_of(struct reader *reader)
{
    return read_span(reader, reader_left(reader));
}

struct sim *small_sim(const struct model *model)
{
    struct sim_config config = sim_default_config(model);
    struct error error;
    config.blank = true;
    config.memory_kb = model->color ? 64 : 32;
    config.dot_budget = 2000000;
    struct sim *sim = sim_create(&config, &error);
    if (!sim)
        abort();
    return sim;
}
