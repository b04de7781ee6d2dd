/* A long option may be cut short, and keeps its short forms when a new option begins alike. */
#ifndef EDIP_CMD_COMMON_ABBREVIATION_H
#define EDIP_CMD_COMMON_ABBREVIATION_H

#include "cmd/common/cli.h"

/* The one established option that starts with these letters, or NULL. */
const struct cli_option *abbreviation_find(const struct cli *cli, struct span letters);

#endif
