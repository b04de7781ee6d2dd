/* What a serial receiver makes of bytes that were sent at another rate. */
#ifndef EDIP_SIM_UART_H
#define EDIP_SIM_UART_H

#include "formats/base/buffer.h"

/* Appends what is heard. The bytes follow each other without a gap; framing errors pass. */
void uart_hear(struct span bytes, int sent_baud, int heard_baud, struct buffer *out);

#endif
