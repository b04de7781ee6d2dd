#include "cmd/edip-sim/keeper.h"

#include "formats/base/outputs.h"
#include "formats/picture/png_file.h"

static bool save_state(struct keeper *keeper, const struct sim *sim, struct error *error)
{
    keeper->saved_count = sim_bytes_stored(sim);
    return !keeper->state || sim_save_state(sim, keeper->state, error);
}

static bool save_screen(struct keeper *keeper, const struct sim *sim, struct error *error)
{
    if (!keeper->screen)
        return true;
    struct raster screen = {0};
    struct buffer png = {0};
    const bool ok = sim_screen(sim, &screen, error) &&
                    (span_equal(raster_bytes(&screen), raster_bytes(&keeper->saved_screen)) ||
                     (png_file_write(&screen, &png, error) &&
                      outputs_write_claimed(keeper->screen, buffer_span(&png), error)));
    raster_free(&keeper->saved_screen);
    keeper->saved_screen = screen;
    buffer_free(&png);
    return ok;
}

/* The state is saved as soon as an upload ends, or has stalled. */
bool keeper_save_changes(struct keeper *keeper, const struct sim *sim, bool periodic,
                         struct error *error)
{
    const uint64_t count = sim_bytes_stored(sim);
    const bool at_rest = !sim_is_uploading(sim) || (periodic && count == keeper->seen_count);
    keeper->seen_count = periodic ? count : keeper->seen_count;
    return (count == keeper->saved_count || !at_rest || save_state(keeper, sim, error)) &&
           (!periodic || save_screen(keeper, sim, error));
}

bool keeper_save_all(struct keeper *keeper, const struct sim *sim, struct error *error)
{
    return save_state(keeper, sim, error) && save_screen(keeper, sim, error);
}

void keeper_free(struct keeper *keeper)
{
    raster_free(&keeper->saved_screen);
}
