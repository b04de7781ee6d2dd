/* edip-flash --info */
#ifndef EDIP_CMD_EDIP_FLASH_INQUIRY_H
#define EDIP_CMD_EDIP_FLASH_INQUIRY_H

#include "lib/flash/flash.h"

bool show_info(struct link *link, const struct flash_options *options, struct error *error);

#endif
