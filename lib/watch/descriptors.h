/* The descriptors that a loop waits on. */
#ifndef EDIP_WATCH_DESCRIPTORS_H
#define EDIP_WATCH_DESCRIPTORS_H

#include <stdbool.h>
#include <stdint.h>
#include <sys/select.h>

struct descriptors {
    fd_set readable;
    fd_set writable;
    int last;
};

struct descriptors descriptors_none(void);
/* A negative descriptor is left out. */
void descriptors_await_reading(struct descriptors *set, int descriptor);
void descriptors_await_writing(struct descriptors *set, int descriptor);
/* Waits until one is ready, a signal comes or the time is up, and leaves those that are ready. */
void descriptors_wait(struct descriptors *set, uint64_t microseconds);
bool descriptors_can_read(const struct descriptors *set, int descriptor);

#endif
