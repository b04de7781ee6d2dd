/* edip-flash --self-test */
#ifndef EDIP_CMD_EDIP_FLASH_FINDINGS_H
#define EDIP_CMD_EDIP_FLASH_FINDINGS_H

#include "lib/flash/self_test.h"

/* Asks on standard input whether the display's contents may be replaced. */
bool confirm_self_test(struct error *error);
/* Runs it, and prints the findings as a block for a report. */
bool show_self_test(struct link *link, const struct flash_options *options,
                    const struct layout *layout, struct error *error);

#endif
