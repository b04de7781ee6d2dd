#include "lib/sim/factory.h"

#include "lib/device/stored.h"
#include "lib/kmc/kmc.h"

bool factory_make_image(const struct sim_config *config, struct image *image, struct error *error)
{
    const struct kmc_options options = {0};
    struct kmc_project project;
    struct buffer source = {0};
    buffer_print(&source,
                 "%s \"stock library\"\nInclude <stock:default_font.kmi>\nInclude "
                 "<stock:default_pattern.kmi>\nInclude <stock:default_border.kmi>\n",
                 config->model->name);
    bool ok = kmc_build_text("factory.kmc", buffer_span(&source), &options, &project) ||
              fail(error, "the stock library does not build");
    if (ok && layout_moves_parts(&config->layout)) {
        image_free(&project.image);
        ok = stored_pack(config->model, &config->layout, &project.objects,
                         buffer_span(&project.name), &project.image, error);
    }
    *image = project.image;
    project.image = (struct image){0};
    kmc_project_free(&project);
    buffer_free(&source);
    return ok;
}
