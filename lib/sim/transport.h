/* The virtual display as a port inside the process, in virtual time. */
#ifndef EDIP_SIM_TRANSPORT_H
#define EDIP_SIM_TRANSPORT_H

#include "lib/link/transport.h"
#include "lib/sim/bus.h"

/* Borrows `bus`. NULL if memory ran out. */
struct transport *sim_transport(struct bus *bus);

/* Opens "MODEL[,SETTING[=VALUE]]...[:STATEFILE]". Closing it saves the state. */
struct transport *sim_transport_open(const char *name, sim_reporter *report, struct error *error);

#endif
