/* The live page over HTTP, on the loopback address. Only this file needs libmicrohttpd. */
#ifndef EDIP_VIEW_SERVER_H
#define EDIP_VIEW_SERVER_H

#include "lib/view/live.h"
#include "lib/watch/descriptors.h"

struct view_server;

/* Port 0 is any that is free. NULL after an error. */
struct view_server *view_server_open(struct live *live, int port, struct error *error);
void view_server_close(struct view_server *server);
const char *view_server_url(const struct view_server *server);
/* Adds what it waits for, and returns for how long. `clock` counts microseconds. */
uint64_t view_server_await(struct view_server *server, struct descriptors *awaited, uint64_t clock);
void view_server_attend(struct view_server *server, const struct descriptors *ready,
                        uint64_t clock);

#endif
