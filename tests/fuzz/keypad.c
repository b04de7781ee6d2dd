#include "tests/fuzz/keypad.h"

#include "tests/fuzz/support.h"

#define KEYPAD "tests/fuzz/keypad.kmc"

void keypad_start(struct stage *stage,
                  bool (*configure)(void *context, struct sim_config *config, struct error *error),
                  void *context)
{
    static const struct kmc_options options = {.threads = 1};
    static struct input built;
    struct error error;
    REQUIRE(built.model || input_build(KEYPAD, &options, &built, &error));
    struct input borrowed = built;
    *stage = (struct stage){&options, .configure = configure, .context = context};
    REQUIRE(stage_start(stage, &borrowed, KEYPAD, &error));
}

void keypad_stop(struct stage *stage)
{
    stage->input = (struct input){0};
    stage_free(stage);
}
