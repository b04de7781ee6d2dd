/* SIGINT, SIGTERM and SIGHUP: the first asks the program to stop, and the second ends it. */
#ifndef EDIP_CMD_COMMON_SIGNALS_H
#define EDIP_CMD_COMMON_SIGNALS_H

#include <signal.h>

/* Returns the flag that the first signal sets. */
const volatile sig_atomic_t *signals_catch(void);
/* Has the second signal call `act` first, which must be safe in a handler. NULL takes that back. */
void signals_set_last_act(void (*act)(void *context), void *context);
/* For a signal that was the expected end of something. */
void signals_forget(void);
/* Dies of the signal that came, so that a shell's loop stops too. Without one, returns `status`. */
int signals_pass_on(int status);

#endif
