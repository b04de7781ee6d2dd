#include "cmd/edip-sim/visitors.h"

#ifdef __linux__
#include <string.h>
#include <sys/inotify.h>
#include <unistd.h>

struct visitors visitors_watch(const char *terminal)
{
    struct visitors visitors = {.descriptor = inotify_init1(IN_NONBLOCK | IN_CLOEXEC)};
    /* Two equal events in a row would count as one; those of the folder keep them apart. */
    inotify_add_watch(visitors.descriptor, "/dev/pts", IN_OPEN | IN_CLOSE);
    visitors.watch = inotify_add_watch(visitors.descriptor, terminal, IN_OPEN | IN_CLOSE);
    if (visitors.watch < 0)
        visitors_close(&visitors);
    return visitors;
}

static bool count_events(struct visitors *visitors, const char *bytes, size_t size)
{
    struct inotify_event event;
    bool away = false;
    for (size_t at = 0; at + sizeof event <= size; at += sizeof event + event.len) {
        memcpy(&event, bytes + at, sizeof event);
        if (event.mask & IN_Q_OVERFLOW)
            visitors_close(visitors);
        if (event.wd == visitors->watch && (event.mask & IN_OPEN))
            visitors->count++;
        if (event.wd == visitors->watch && (event.mask & IN_CLOSE) && visitors->count > 0)
            away |= --visitors->count == 0;
    }
    return away;
}

bool visitors_were_away(struct visitors *visitors)
{
    char bytes[4096];
    bool away = visitors->count == 0;
    for (ssize_t size = 0; (size = read(visitors->descriptor, bytes, sizeof bytes)) > 0;)
        away |= count_events(visitors, bytes, (size_t)size);
    return away && visitors->descriptor >= 0;
}

void visitors_close(struct visitors *visitors)
{
    if (visitors->descriptor >= 0)
        close(visitors->descriptor);
    visitors->descriptor = -1;
}
#else
struct visitors visitors_watch(const char *terminal)
{
    (void)terminal;
    return (struct visitors){.descriptor = -1};
}

bool visitors_were_away(struct visitors *visitors)
{
    (void)visitors;
    return false;
}

void visitors_close(struct visitors *visitors)
{
    (void)visitors;
}
#endif
