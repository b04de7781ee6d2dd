/* A screen test, drafted from the steps so far. */
#ifndef EDIP_VIEW_DRAFT_H
#define EDIP_VIEW_DRAFT_H

#include "lib/view/recording.h"

/* Plays the steps on a display of its own, and expects the replies and the new texts that come. */
bool draft_test(const struct recording *recording, const struct stage *live, struct buffer *out,
                struct error *error);

#endif
