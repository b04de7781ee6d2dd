/* A folder of a test's own to work in. */
#ifndef EDIP_TESTS_UNIT_SCRATCH_H
#define EDIP_TESTS_UNIT_SCRATCH_H

/* Makes it the current folder, and removes it when the test's process ends. */
void scratch_enter(void);
void scratch_write(const char *path, const char *text);

#endif
