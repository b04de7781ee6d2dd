/* Checksums. */
#ifndef EDIP_FORMATS_BASE_CRC_H
#define EDIP_FORMATS_BASE_CRC_H

#include "formats/base/buffer.h"

/* CRC-16/XMODEM: polynomial 0x1021, start 0. Continues `crc` over `bytes`. */
uint16_t crc16(uint16_t crc, struct span bytes);
/* CRC-32 as PNG has it. */
uint32_t crc32_of(struct span bytes);

#endif
