/* The display's end of the small protocol, and the faults of a bad line. */
#ifndef EDIP_SIM_WIRE_H
#define EDIP_SIM_WIRE_H

#include "lib/device/packet.h"
#include "lib/sim/interpreter.h"

/* What a restart clears. */
struct protocol {
    bool selected;
    int send_size;
    int timeout;
    struct packet packet;
    struct packet last_reply;
};

struct wire {
    const struct sim_config *config;
    struct interpreter *interpreter;
    struct protocol protocol;
    unsigned restarts; /* the interpreter's count when `protocol` was last cleared */
    struct buffer output;
    uint64_t last_byte_at;
    uint64_t random_state;
    int packets;
    bool split_reply;
    bool misheard; /* bytes were lost or garbled since the last sound packet */
};

void wire_receive(struct wire *wire, struct span bytes);
void wire_mishear(struct wire *wire, int host_baud);
void wire_select(struct wire *wire);
bool wire_is_cut(const struct wire *wire);

#endif
