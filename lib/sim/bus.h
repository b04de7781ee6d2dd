/* The line between a host and one or more virtual displays, with what it does to their bytes. */
#ifndef EDIP_SIM_BUS_H
#define EDIP_SIM_BUS_H

#include "lib/sim/sim.h"

struct bus_member {
    struct sim *sim;
    uint64_t silent_until; /* a late answer waits for this time */
};

/* The first display's settings describe the line. A zeroed bus is empty. */
struct bus {
    struct bus_member members[SIM_MOST_NEIGHBOURS + 1];
    int count;
    int host_baud;        /* 0: a rate that nothing can read */
    struct buffer output; /* for the host, who drains it */
    uint64_t random_state;
    bool dipped;
};

/* Switches on a display and the neighbours that its settings name. The caller frees the bus
 * whatever the result. */
bool bus_create(struct bus *bus, const struct sim_config *config, struct error *error);
/* Switches on one more display. */
bool bus_add(struct bus *bus, const struct sim_config *config, struct error *error);
/* Exchanges all but the first display with a bus that has the same addresses. */
void bus_swap_neighbours(struct bus *bus, struct bus *other);
void bus_free(struct bus *bus);
struct sim *bus_first(const struct bus *bus);
/* The display whose pins give this address, or NULL. */
struct sim *bus_find(const struct bus *bus, int address);
/* Selects the address that the settings say was left selected. A restart undoes this. */
void bus_preselect(struct bus *bus);

void bus_receive(struct bus *bus, struct span bytes);
/* How many of `count` bytes cross the wire before a display is through its restart; at least one.
 */
size_t bus_bytes_before_start(const struct bus *bus, size_t count);
/* As sim_awaits_more(), of any display. */
bool bus_awaits_more(const struct bus *bus);
size_t bus_complaints(const struct bus *bus);
uint64_t bus_now(const struct bus *bus);
uint64_t bus_next_event(const struct bus *bus);
void bus_advance(struct bus *bus, uint64_t until);

#endif
