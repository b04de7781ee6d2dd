/* Making reports. */
#ifndef EDIP_SIM_FIRMWARE_NOTICES_H
#define EDIP_SIM_FIRMWARE_NOTICES_H

#include "lib/device/source_map.h"
#include "lib/sim/firmware/firmware.h"
#include "lib/sim/firmware/report.h"

struct notices {
    sim_reporter *report; /* may be NULL */
    void *context;
    bool tracing;
    const struct source_map *sources; /* may be NULL */
    struct buffer given;
    struct buffer overheard; /* a copy of the replies */
    size_t complaints;       /* repeats too */
};

void complain(struct firmware *firmware, const char *format, ...) PRINTF_LIKE(2, 3);
/* Of the mentions with one topic, only the first is made. */
void mention(struct firmware *firmware, const char *topic, const char *format, ...)
    PRINTF_LIKE(3, 4);
bool is_tracing(const struct firmware *firmware);
void trace(struct firmware *firmware, const char *format, ...) PRINTF_LIKE(2, 3);
void trace_wire(struct firmware *firmware, const char *format, ...) PRINTF_LIKE(2, 3);
/* The file of an origin, or NULL. */
const char *notices_locate(const struct notices *notices, uint32_t origin, size_t *line);

command_handler run_unsimulated;

#endif
