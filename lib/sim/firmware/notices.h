/* What the virtual display has to say, where a real one would keep silent. */
#ifndef EDIP_SIM_FIRMWARE_NOTICES_H
#define EDIP_SIM_FIRMWARE_NOTICES_H

#include "lib/sim/firmware/firmware.h"

struct notices {
    void (*print)(void *context, const char *text); /* may be NULL */
    void *context;
    struct buffer given;
};

/* Each text is given once. */
void notice(struct firmware *firmware, const char *format, ...) PRINTF_LIKE(2, 3);

command_handler run_unsimulated;

#endif
