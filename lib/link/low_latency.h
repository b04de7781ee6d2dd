/* USB adapters hold a lone acknowledgement back for up to 16 ms unless they are asked not to. */
#ifndef EDIP_LINK_LOW_LATENCY_H
#define EDIP_LINK_LOW_LATENCY_H

/* Does nothing where the system or the driver cannot. */
void request_low_latency(int descriptor);

#endif
