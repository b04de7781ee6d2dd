/* edip-sim's command line. */
#ifndef EDIP_CMD_EDIP_SIM_OPTIONS_H
#define EDIP_CMD_EDIP_SIM_OPTIONS_H

#include "cmd/common/project.h"
#include "lib/sim/sim.h"

/* A setting of the display, kept until the model is known. */
struct given_setting {
    bool given;
    const char *value;
};

struct options {
    const char *model_name;
    const struct model *model; /* NULL: that of the file */
    const char *link;
    const char *state;
    const char *load;
    const char *screen;
    bool strict;
    bool trace;
    bool view;
    int view_port;
    struct given_setting settings[CLI_MAX_OPTIONS];
    struct build_settings build;
};

/* Exits after a mistake. `cli` is kept for those that show later. */
void options_parse(struct options *options, struct cli *cli, int argc, char **argv);
/* A setting that does not suit the model is wrong usage. */
bool options_configure(const struct options *options, struct sim_config *config,
                       struct error *error);

#endif
