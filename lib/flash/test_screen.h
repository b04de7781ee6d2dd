/* The parts of the self-test that draw something, and look at its hard copy. */
#ifndef EDIP_FLASH_TEST_SCREEN_H
#define EDIP_FLASH_TEST_SCREEN_H

#include "lib/flash/self_test.h"

/* The display holds `upload`. One that sends no hard copy leaves the findings unknown. */
bool test_screen_run(struct link *link, const struct upload *upload, const struct layout *layout,
                     struct self_test *test, struct error *error);
/* Where the terminal is in no hard copy, leaves the question about NULs on it for the owner. */
bool test_screen_show_nuls(struct link *link, const struct self_test *test, struct error *error);

#endif
