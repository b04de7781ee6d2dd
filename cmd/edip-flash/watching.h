/* edip-flash --watch */
#ifndef EDIP_CMD_EDIP_FLASH_WATCHING_H
#define EDIP_CMD_EDIP_FLASH_WATCHING_H

#include "cmd/edip-flash/flasher.h"

/* Runs until a signal comes. */
bool watch_and_flash(struct flasher *flasher, struct error *error);

#endif
