/* Getting an answer out of a display that may be busy, flooding the line, or inside a record. */
#ifndef EDIP_FLASH_ASK_H
#define EDIP_FLASH_ASK_H

#include "lib/device/reply.h"
#include "lib/link/link.h"

/* Every firmware answers this, so its answer also ends the wait for whatever was asked before. */
#define ASK_VERSION "\033SV"

/* What brings a silent display to the end of the record or picture that it may be inside. */
enum filler {
    FILLER_NONE,   /* it is inside none */
    FILLER_PAUSES, /* it may only be busy: pauses of no time, which then do nothing */
    FILLER_NULS,   /* it is known to be inside one */
};

struct asker {
    struct link *link;
    bool hush; /* halt the processes, whose output crowds the answers out */
    bool hushed;
    struct buffer answers; /* what came after the last question */
    struct buffer others;  /* what came and was not asked for */
};

/* Fetches what is waiting, so that an answer to an earlier run cannot pass for a new one. The
 * caller calls asker_finish() whatever the result. */
bool asker_start(struct asker *asker, struct link *link, struct error *error);
/* Sends a question that ends in ASK_VERSION, and waits for that answer. */
bool asker_ask(struct asker *asker, const char *question, enum filler filler, struct error *error);
/* Whether the last answers may have been cut short by a project's own output. If so, its processes
 * are halted for the next question. */
bool asker_was_crowded(struct asker *asker);
/* Puts what was not asked for back into link->received, and passes `ok` through. */
bool asker_finish(struct asker *asker, bool ok, struct error *error);
/* All three steps, for when it only matters that the display answers. */
bool ask_for_attention(struct link *link, enum filler filler, struct error *error);

/* The offset of the first version or information in `bytes`, or SIZE_MAX. */
size_t answer_find(struct span bytes, struct reply *reply);

#endif
