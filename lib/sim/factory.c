/* What a new display holds: the stock fonts, patterns and borders. */
#include "lib/device/stored.h"
#include "lib/kmc/kmc.h"
#include "lib/sim/machine.h"

bool sim_load_factory(struct sim *sim, struct error *error)
{
    const struct kmc_options options = {0};
    struct kmc_project project;
    struct buffer source = {0};
    buffer_print(&source,
                 "%s \"stock library\"\nInclude <stock:default_font.kmi>\nInclude "
                 "<stock:default_pattern.kmi>\nInclude <stock:default_border.kmi>\n",
                 sim->model->name);
    bool ok = kmc_build_text("factory.kmc", buffer_span(&source), &options, &project) ||
              fail(error, "the stock library does not build");
    if (ok && layout_moves_parts(&sim->config.layout)) {
        image_free(&project.image);
        ok = stored_pack(sim->model, &sim->config.layout, &project.objects,
                         buffer_span(&project.name), &project.image, error);
    }
    /* A display that was given too little memory for it stays blank. */
    if (ok && image_end(&project.image) <= sim->memory.bytes.size)
        ok = sim_load(sim, sim->model, &project.image, error);
    kmc_project_free(&project);
    buffer_free(&source);
    return ok;
}
