/* What all ports that are device files share. */
#ifndef EDIP_LINK_DEVICE_FILE_H
#define EDIP_LINK_DEVICE_FILE_H

#include "lib/link/transport.h"

#include <termios.h>

/* Opens and locks a port, without blocking. -1 after an error that says what to try. */
int device_open(const char *path, struct error *error);
bool device_lock(int descriptor, const char *path, struct error *error);
/* Waits until the port can be read or written, or the time is up. */
bool device_wait(int descriptor, bool to_write, uint64_t timeout, bool *ready, struct error *error);
/* Sets the error for a port that failed in use, from errno, and returns false. */
bool device_broke(struct error *error);

/* Eight bits, no echo, no flow control, no translation. */
bool terminal_make_raw(int descriptor);
bool terminal_set_baud(int descriptor, int baud);
/* The terminal's rate, or 0 for an unusual one; `expected` if termios has no name for that. */
int terminal_baud(int descriptor, int expected);

#endif
