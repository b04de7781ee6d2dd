/* A host and a bus of virtual displays, in virtual time. */
#ifndef EDIP_TESTS_UNIT_RIG_H
#define EDIP_TESTS_UNIT_RIG_H

#include "lib/flash/flash.h"
#include "lib/sim/bus.h"
#include "tests/soak/sample.h"
#include "tests/unit/support.h"

struct rig {
    struct sim_config config;
    struct bus bus;
    struct sim *sim;
    struct link_options link;
    struct flash_options options;
    struct flash_report report;
    struct upload upload;
    struct buffer notes;
    struct buffer warnings;
    struct buffer packets; /* the data of all that were sent */
    size_t packet_count;
    size_t largest_packet;
    size_t stop_after; /* a signal comes with this packet */
    uint64_t stopped_at;
    void (*on_packet)(struct span data);
    volatile sig_atomic_t stop;
};

extern struct rig rig;

/* Starts anew, with a blank display that is still off, and a file with a picture of this size. */
void prepare(const char *model, size_t size);
void use_sample(struct sample sample);
/* One of the display's settings, before it is switched on. */
void set(const char *name, const char *value);
void switch_on(void);
/* Switches on a display that already holds the file. */
void switch_on_loaded(void);
void let_pass(int seconds);

bool with_link(bool (*job)(struct link *link));
bool flash(void);
bool holds_the_file(void);
void assert_verified(void);
void assert_refused(enum failure kind, const char *words);
/* Whether the sample's automatic macro gets to run. */
bool project_runs(void);

#endif
