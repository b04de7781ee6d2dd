#include "formats/base/crc.h"

enum {
    SLICES = 8
};

static uint16_t crc_byte(uint16_t crc, uint8_t byte)
{
    unsigned folded = (unsigned)(crc >> 8) ^ byte;
    folded ^= folded >> 4;
    return (uint16_t)(((unsigned)crc << 8) ^ (folded << 12) ^ (folded << 5) ^ folded);
}

/* Eight bytes a step: table[n][b] is the checksum of byte b followed by n zeros. */
static uint16_t crc_sliced(uint16_t crc, const uint8_t *bytes, size_t steps)
{
    uint16_t table[SLICES][256];
    for (int byte = 0; byte < 256; byte++) {
        table[0][byte] = crc_byte(0, (uint8_t)byte);
        for (int slice = 1; slice < SLICES; slice++)
            table[slice][byte] = crc_byte(table[slice - 1][byte], 0);
    }
    for (; steps > 0; steps--, bytes += SLICES)
        crc = table[7][bytes[0] ^ (crc >> 8)] ^ table[6][bytes[1] ^ (crc & 0xFF)] ^
              table[5][bytes[2]] ^ table[4][bytes[3]] ^ table[3][bytes[4]] ^ table[2][bytes[5]] ^
              table[1][bytes[6]] ^ table[0][bytes[7]];
    return crc;
}

uint16_t crc16(uint16_t crc, struct span bytes)
{
    const size_t steps = bytes.size >= 4096 ? bytes.size / SLICES : 0;
    if (steps > 0)
        crc = crc_sliced(crc, bytes.data, steps);
    for (size_t i = steps * SLICES; i < bytes.size; i++)
        crc = crc_byte(crc, bytes.data[i]);
    return crc;
}

uint32_t crc32_of(struct span bytes)
{
    uint32_t crc = UINT32_MAX;
    for (size_t i = 0; i < bytes.size; i++) {
        crc ^= bytes.data[i];
        for (int bit = 0; bit < 8; bit++)
            crc = crc >> 1 ^ (crc & 1 ? 0xEDB88320U : 0);
    }
    return ~crc;
}
