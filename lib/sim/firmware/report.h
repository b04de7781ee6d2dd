/* What the virtual display has to say, where a real one would keep silent. */
#ifndef EDIP_SIM_FIRMWARE_REPORT_H
#define EDIP_SIM_FIRMWARE_REPORT_H

#include <stddef.h>
#include <stdint.h>

enum report_kind {
    REPORT_COMPLAINT, /* something did not work; each comes once */
    REPORT_MENTION,   /* it works, but not by the datasheet, or is not simulated; each comes once */
    REPORT_TRACE,     /* a command or a reply */
    REPORT_WIRE,      /* a packet, or why bytes were refused */
};

struct sim_report {
    enum report_kind kind;
    uint64_t time;
    int address;      /* of the display, as its pins set it */
    const char *file; /* of the macro command behind it, or NULL */
    size_t line;
    const char *text;
};

typedef void sim_reporter(void *context, const struct sim_report *report);

#endif
