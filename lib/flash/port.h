/* From a port's name to its transport. */
#ifndef EDIP_FLASH_PORT_H
#define EDIP_FLASH_PORT_H

#include "lib/link/transport.h"
#include "lib/sim/firmware/report.h"

/* A device or pseudo-terminal, "i2c:DEVICE[@ADDRESS]", "spi:DEVICE[,mode=N][,msb]" or "sim:...".
 * `report` hears from a virtual display. NULL after an error. */
struct transport *port_open(const char *name, sim_reporter *report, struct error *error);

/* Appends one line for each serial port. */
void port_list(struct buffer *out);
/* The only USB serial port; else an error that lists the ports. Nothing is opened. */
bool port_choose(struct buffer *name, struct error *error);
/* The file in which the port of this name keeps a virtual display's memory, or NULL. */
const char *port_state_file(const char *name);
/* 0 if no file has this name; else a number that changes when the adapter is plugged in anew. */
uint64_t port_stamp(const char *name);

#endif
