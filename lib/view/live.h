/* A display that follows its project as it is edited, and remembers what was done to it. */
#ifndef EDIP_VIEW_LIVE_H
#define EDIP_VIEW_LIVE_H

#include "lib/view/log.h"
#include "lib/view/recording.h"
#include "lib/watch/watch.h"

struct live {
    struct stage *stage;
    unsigned starts; /* of the stage, as far as they have been followed */
    struct watch watch;
    struct recording recording;
    struct log log;
    struct buffer diagnostics; /* of the last build, as the items of a JSON list */
    struct buffer collected;   /* those of the build in hand */
    size_t collected_count;
    bool saved; /* and the rebuild waits for a host to finish */
    unsigned builds;
    bool broken; /* the last build failed, and the display holds an earlier one */
    bool replaying;
    uint64_t lift_time; /* of a touch from the page, or SIM_NEVER */
    uint64_t changes;   /* grows with all of the above but the log */
};

/* Before the stage is started. */
void live_create(struct live *live, struct stage *stage);
void live_free(struct live *live);

/* The program passes on what the compiler and the displays say, and each step of its own. */
void live_note_diagnostic(struct live *live, const struct kmc_diagnostic *diagnostic);
void live_note_report(struct live *live, const struct sim_report *report);
void live_note_step(struct live *live, const struct step *step, bool done);

/* Carries out a line from the page, which may only do what a person or a host could. */
bool live_step(struct live *live, char *line, struct error *error);
/* Forgets the steps, and switches the display on anew. */
bool live_start_over(struct live *live, struct error *error);
/* Rebuilds if a file has been saved. Call it at the next event, and when the watch's descriptor can
 * be read. `clock` counts microseconds, and is not moved on by a replay. */
void live_attend(struct live *live, uint64_t clock);
/* How long that can wait. */
uint64_t live_time_to_spare(const struct live *live, uint64_t clock);

#endif
