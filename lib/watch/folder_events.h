/* Being woken when something happens in a folder. Only Linux can; elsewhere nothing ever does. */
#ifndef EDIP_WATCH_FOLDER_EVENTS_H
#define EDIP_WATCH_FOLDER_EVENTS_H

#include <stdbool.h>

/* A descriptor that is readable after an event, or -1. The caller closes it. */
int folder_events_open(void);
void folder_events_add(int events, const char *folder);
/* Returns whether there were any. */
bool folder_events_drain(int events);

#endif
