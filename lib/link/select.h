/* Having the display answer, and on RS-485 no other with it. Internal to lib/link. */
#ifndef EDIP_LINK_SELECT_H
#define EDIP_LINK_SELECT_H

#include "lib/link/exchange.h"

/* The probe that a display answers if it is there. On RS-485 it selects the display. */
struct request select_request(const struct link *link);
/* After silence, when any display may have restarted: waits for ours, and selects it alone. */
bool select_again(struct link *link, struct error *error);
/* Deselects every other display. Ours has just answered. */
bool select_alone(struct link *link, struct error *error);
/* Deselects the address that a restart selects. ANSWER_NONE if a display has it, and is silent. */
enum answer select_dismiss_default(struct link *link, struct error *error);
/* Leaves the bus as a restart does. */
void select_release(struct link *link);
/* Sets the error for a display that no longer answers, and returns false. */
bool select_lost(const struct link *link, struct error *error);

#endif
