/* What a host and a person do to the virtual display. */
#include "formats/base/numbers.h"
#include "lib/link/transport.h"
#include "tests/fuzz/support.h"
#include "tests/fuzz/targets.h"

static void act(struct sim *sim, struct reader *reader)
{
    const int choice = read_u8(reader) % 8;
    const int a = read_u8(reader);
    const int b = read_u8(reader);
    switch (choice) {
    case 0:
        sim_receive(sim, read_span(reader, min_size((size_t)a, reader_left(reader))));
        break;
    case 1:
        sim_press(sim, a, b);
        break;
    case 2:
        sim_release(sim);
        break;
    case 3:
        sim_advance(sim, sim_now(sim) + (uint64_t)a * MILLISECOND);
        break;
    case 4:
        sim_set_inputs(sim, (uint8_t)a);
        sim_set_analog(sim, a % 3, b * 20);
        sim_press_matrix_key(sim, b);
        break;
    default:
        sim_feed(sim, read_span(reader, min_size((size_t)(a | b << 8), reader_left(reader))));
    }
}

/* A model, then steps: commands, packets, touches, inputs and time. */
void fuzz_display(struct span input)
{
    struct reader reader = reader_at(input, 0);
    struct raster screen = {0};
    struct error error;
    const struct model *model = pick_model(&reader);
    struct sim *sim = small_sim(model);
    for (int steps = 0; steps < 64 && reader_left(&reader) > 0; steps++)
        act(sim, &reader);
    if (!model->color)
        sim_screen(sim, &screen, &error);
    raster_free(&screen);
    sim_destroy(sim);
}
