/* What all ports that are device files share. */
#ifndef EDIP_LINK_DEVICE_FILE_H
#define EDIP_LINK_DEVICE_FILE_H

#include "lib/link/transport.h"

#include <termios.h>

/* Opens a port without blocking. -1 after an error that says what to try. */
int device_open_unlocked(const char *path, struct error *error);
/* The same, and locks it. */
int device_open(const char *path, struct error *error);
bool device_lock(int descriptor, const char *path, struct error *error);
/* Locks one address of a bus, and leaves the others free. */
bool device_lock_address(int descriptor, const char *path, int address, struct error *error);
/* Waits until the port can be read or written, or the time is up. */
bool device_wait(int descriptor, bool to_write, uint64_t timeout, bool *ready, struct error *error);
/* Sets the error for a port that failed in use, from errno, and returns false. */
bool device_broke(struct error *error);

/* Eight bits, no echo, no flow control, no translation. */
bool terminal_make_raw(int descriptor);
/* Has the kernel refuse to open the terminal again, for programs that take no lock. */
void terminal_set_exclusive(int descriptor, bool exclusive);
/* A pseudo-terminal stays exclusive after its owner was killed. This ends that, if no lock is held.
 */
void terminal_free_if_abandoned(int descriptor);
bool terminal_set_baud(int descriptor, int baud);
/* The terminal's rate, or 0 for an unusual one; `expected` if termios has no name for that. */
int terminal_baud(int descriptor, int expected);

/* Whether this error says no more than that another program has the port. */
bool device_was_in_use(const struct error *error);

#endif
