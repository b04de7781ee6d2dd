#include "lib/watch/folder_events.h"

#ifdef __linux__
#include <sys/inotify.h>
#include <unistd.h>

int folder_events_open(void)
{
    return inotify_init1(IN_NONBLOCK | IN_CLOEXEC);
}

void folder_events_add(int events, const char *folder)
{
    inotify_add_watch(events, folder,
                      IN_CLOSE_WRITE | IN_MODIFY | IN_MOVE | IN_CREATE | IN_DELETE | IN_ATTRIB);
}

bool folder_events_drain(int events)
{
    char bytes[4096];
    bool any = false;
    while (read(events, bytes, sizeof bytes) > 0)
        any = true;
    return any;
}
#else
int folder_events_open(void)
{
    return -1;
}

void folder_events_add(int events, const char *folder)
{
    (void)events;
    (void)folder;
}

bool folder_events_drain(int events)
{
    (void)events;
    return false;
}
#endif
