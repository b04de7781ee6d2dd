/* The latest commands, replies and complaints. */
#ifndef EDIP_VIEW_LOG_H
#define EDIP_VIEW_LOG_H

#include "formats/base/buffer.h"
#include "lib/sim/sim.h"

enum {
    LOG_ENTRIES = 300,
    LOG_TEXT_SIZE = 240,
};

struct log_entry {
    uint64_t time;
    const char *kind;
    char place[80];
    char text[LOG_TEXT_SIZE];
};

/* Entries are numbered from 1, and the oldest make room. */
struct log {
    struct log_entry entries[LOG_ENTRIES];
    uint64_t count;
};

void log_add(struct log *log, uint64_t time, const char *kind, const char *text);
void log_add_report(struct log *log, const struct sim_report *report);
/* Appends the entries after this number as a JSON list. */
void log_describe(const struct log *log, uint64_t after, struct buffer *out);

#endif
