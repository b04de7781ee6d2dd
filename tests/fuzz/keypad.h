/* A stage that shows keypad.kmc, which is built only once. */
#ifndef EDIP_TESTS_FUZZ_KEYPAD_H
#define EDIP_TESTS_FUZZ_KEYPAD_H

#include "lib/steps/stage.h"

void keypad_start(struct stage *stage,
                  bool (*configure)(void *context, struct sim_config *config, struct error *error),
                  void *context);
void keypad_stop(struct stage *stage);

#endif
