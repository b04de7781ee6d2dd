/* CRC-16/XMODEM: polynomial 0x1021, start 0. */
#ifndef EDIP_FORMATS_BASE_CRC_H
#define EDIP_FORMATS_BASE_CRC_H

#include "formats/base/buffer.h"

/* Continues `crc` over `bytes`. */
uint16_t crc16(uint16_t crc, struct span bytes);

#endif
