/* Objects that are named but not defined, or defined but not named. */
#ifndef EDIP_KMC_CHECK_REFERENCES_H
#define EDIP_KMC_CHECK_REFERENCES_H

#include "lib/kmc/check/project.h"

struct references {
    const struct checked_project *project;
    int string_code;
    bool used[KIND_COUNT][NUMBER_COUNT];
};

void check_references(struct references *references, const struct checked_call *at);
/* After all commands. */
void check_unused(struct references *references);

#endif
