/* What edip-flash does without a file: --info and --self-test. */
#ifndef EDIP_CMD_EDIP_FLASH_INQUIRY_H
#define EDIP_CMD_EDIP_FLASH_INQUIRY_H

#include "lib/flash/flash.h"

bool show_info(struct link *link, struct error *error);
/* Asks on standard input whether the display's contents may be replaced. */
bool confirm_self_test(struct error *error);
bool show_self_test(struct link *link, const struct flash_options *options, struct error *error);

#endif
