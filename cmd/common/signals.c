#include "cmd/common/signals.h"

#include <stdio.h>

static volatile sig_atomic_t caught;
static void (*volatile last_act)(void *context);
static void *volatile last_context;

static void die_of(int number)
{
    signal(number, SIG_DFL);
    raise(number);
}

static void on_signal(int number)
{
    if (!caught) {
        caught = number;
        return;
    }
    if (last_act)
        last_act(last_context);
    die_of(number);
}

const volatile sig_atomic_t *signals_catch(void)
{
    struct sigaction action = {.sa_handler = on_signal};
    struct sigaction hang_up;
    sigfillset(&action.sa_mask);
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
    /* Under nohup, an upload goes on. */
    if (sigaction(SIGHUP, NULL, &hang_up) == 0 && hang_up.sa_handler != SIG_IGN)
        sigaction(SIGHUP, &action, NULL);
    return &caught;
}

void signals_set_last_act(void (*act)(void *context), void *context)
{
    last_act = NULL;
    last_context = context;
    last_act = act;
}

void signals_forget(void)
{
    caught = 0;
}

int signals_pass_on(int status)
{
    if (caught) {
        fflush(NULL);
        die_of(caught);
    }
    return status;
}
