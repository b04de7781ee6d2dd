/* The restart that ends an upload, and that starts the automatic macros again after a question. */
#ifndef EDIP_FLASH_RESTART_H
#define EDIP_FLASH_RESTART_H

#include "lib/link/link.h"

enum {
    RESTART_PAUSE = 200 * MILLISECOND, /* as the last record asks for */
    RESTART_WAIT = RESTART_PAUSE + 30 * MILLISECOND,
};

/* Sends the file's last record, even after a signal. */
bool restart_send(struct link *link, const struct upload *upload, struct error *error);
/* Sits out the pause in that record, during which a display takes commands and then loses them. */
void restart_let_begin(const struct link *link);
/* The same, and waits until the display hears again. It gets no command. */
bool restart_await(struct link *link, struct error *error);

#endif
