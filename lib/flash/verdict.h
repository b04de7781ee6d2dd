/* What a display's answers mean for a file: whether it fits before the upload, and is there after.
 */
#ifndef EDIP_FLASH_VERDICT_H
#define EDIP_FLASH_VERDICT_H

#include "lib/flash/identify.h"

/* Refuses another model, or too small a memory. `memory_kb` is for a display that cannot say; 0 is
 * the model's usual size. */
bool verdict_fits(const struct identity *identity, const struct model *model,
                  const struct upload *upload, int memory_kb, struct error *error);
/* Appends "#GX (V1.5), ..." for each command of the file's macros that the firmware lacks. */
void verdict_list_too_new(const struct identity *identity, const struct upload *upload,
                          struct buffer *out);
/* Whether an upload has left the display's checksums as they were. */
bool verdict_unchanged(const struct identity *before, const struct identity *after);
/* Sets the error for a display that does not hold what was sent, and returns false. */
bool verdict_explain(const struct identity *before, const struct identity *after,
                     const struct upload *upload, struct error *error);

#endif
