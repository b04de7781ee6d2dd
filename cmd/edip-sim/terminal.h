/* The pseudo-terminal in front of the virtual displays, paced like a wire if it has a rate. */
#ifndef EDIP_CMD_EDIP_SIM_TERMINAL_H
#define EDIP_CMD_EDIP_SIM_TERMINAL_H

#include "cmd/edip-sim/visitors.h"
#include "lib/sim/bus.h"
#include "lib/watch/descriptors.h"

struct pty {
    int master;
    int slave; /* kept open, so that hosts can come and go */
    char path[128];
    const char *link;
    struct visitors visitors;
    int baud;
    uint64_t epoch; /* the system's time at the display's time 0 */
    uint64_t receiving_until;
    uint64_t sending_until;
    size_t in_flight; /* the bytes of the output that are on the wire */
};

bool pty_open(struct pty *pty, int baud, const char *link, struct error *error);
void pty_close(struct pty *pty);
uint64_t pty_now(const struct pty *pty);

/* Waits up to `deadline`, moving bytes both ways. Of `others`, those that are ready are left. */
void pty_serve(struct pty *pty, struct bus *bus, struct descriptors *others, uint64_t deadline);
/* The bus holds new displays, whose clock may have run ahead. */
void pty_follow_restart(struct pty *pty, const struct bus *bus);
/* Hands over what the host has already written. */
void pty_receive(struct pty *pty, struct bus *bus);

#endif
