#include "tests/soak/soak.h"

#include "formats/base/numbers.h"
#include "lib/device/command.h"
#include "lib/flash/flash.h"
#include "lib/sim/transport.h"
#include "tests/soak/sample.h"

#include <stdio.h>

struct trial {
    uint64_t random;
    bool trace;
    struct sim_config config;
    struct bus bus;
    struct link_options link;
    struct flash_options options;
    struct flash_report report;
    struct upload upload;
    struct upload old;
    int signal_after; /* packets; 0: never */
    volatile sig_atomic_t stop;
};

static int below(struct trial *trial, int bound)
{
    return (int)random_below(&trial->random, (uint64_t)bound);
}

static bool one_in(struct trial *trial, int count)
{
    return below(trial, count) == 0;
}

/* Mostly 0; else from 1 to `most`. */
static int sometimes(struct trial *trial, int one_of, int most)
{
    return one_in(trial, one_of) ? 1 + below(trial, most) : 0;
}

static void draw_display(struct trial *trial)
{
    struct sim_config *config = &trial->config;
    const struct model *model = config->model;
    struct sim_unknowns *unknowns = &config->unknowns;
    config->blank = true;
    config->seed = below(trial, INT32_MAX);
    config->firmware = one_in(trial, 3) ? 10 + below(trial, model->firmware - 9) : model->firmware;
    if (config->firmware >= model->settings_since && one_in(trial, 5))
        config->packet_limit = 16 + below(trial, 240);
    config->receive_buffer = one_in(trial, 2) ? 64 + below(trial, 2000) : config->receive_buffer;
    config->store_rate = one_in(trial, 2) ? 800 + below(trial, 20000) : 0;
    config->restart_ms = one_in(trial, 10) ? below(trial, 30001) : below(trial, 1500);
    unknowns->send_buffer = 64 + below(trial, 500);
    unknowns->send_waits = one_in(trial, 2);
    unknowns->deaf_at_start = config->restart_ms < 4000 && one_in(trial, 4);
    unknowns->checksum_ms = sometimes(trial, 5, 8000);
    unknowns->whole_checksum = one_in(trial, 2);
    unknowns->short_length = one_in(trial, 2);
    unknowns->print_nuls = one_in(trial, 8);
    unknowns->erase_page = one_in(trial, 3) ? (model->color ? 128 : 32) << below(trial, 4) : 0;
    config->write_protect = model->write_protect && one_in(trial, 50);
}

static void draw_rate(struct trial *trial)
{
    const struct model *model = trial->config.model;
    int baud = 0;
    while (baud < model->lowest_baud || baud > model->highest_baud)
        baud = model_baud_rates()[one_in(trial, 2) ? 0 : below(trial, 9)];
    trial->config.baud = baud;
    trial->link.baud = one_in(trial, 2) ? baud : 0;
}

static void draw_faults(struct trial *trial)
{
    struct sim_config *config = &trial->config;
    struct sim_faults *faults = &config->faults;
    int *const chances[] = {&faults->nak,      &faults->lose_packet, &faults->cut_packet,
                            &faults->lose_ack, &faults->garble_ack,  &faults->garble_reply,
                            &faults->touch};
    /* With small packets, more losses than these let no whole record through. */
    const int most =
        one_in(trial, 4) ? 0 : 1 + below(trial, min_int(200, 3 * config->packet_limit - 40));
    for (size_t i = 0; most > 0 && i < COUNT_OF(chances); i++)
        *chances[i] = below(trial, most);
    config->line.echo = one_in(trial, 4);
    config->line.stray_byte = sometimes(trial, 4, 10000);
    config->line.late_ack = one_in(trial, 30) ? 10000 : sometimes(trial, 4, 1000);
    config->line.ack_delay_ms = 1 + below(trial, config->line.late_ack == 10000 ? 700 : 1990);
    config->line.dip_after = config->restart_ms >= 200 ? sometimes(trial, 6, 150) : 0;
    config->cut_after = sometimes(trial, 8, 150);
    trial->signal_after = sometimes(trial, 8, 150);
}

/* Without the protocol nothing can be mended, so that line is sound, and the display quick enough.
 */
static void draw_raw(struct trial *trial)
{
    struct sim_config *config = &trial->config;
    config->raw = true;
    config->receive_buffer = max_int(config->receive_buffer, 256);
    config->store_rate = config->store_rate ? config->model->raw_rate + config->store_rate : 0;
    config->unknowns.checksum_ms = 0;
    trial->link.raw = true;
    trial->link.baud = config->baud;
    trial->signal_after = sometimes(trial, 8, 50);
}

static bool add_neighbours(struct trial *trial, struct error *error)
{
    struct sim_config config = trial->config;
    for (int i = below(trial, 4); i > 0; i--) {
        config.address = one_in(trial, 2) ? 7 : below(trial, one_in(trial, 10) ? 256 : 8);
        config.seed = below(trial, INT32_MAX);
        config.restart_ms = 200 + below(trial, one_in(trial, 5) ? 29800 : 1500);
        config.write_protect = false;
        config.cut_after = 0;
        if (bus_find(&trial->bus, config.address))
            continue;
        if (!bus_add(&trial->bus, &config, error))
            return false;
        if (one_in(trial, 3))
            sim_select(bus_find(&trial->bus, config.address));
    }
    return true;
}

static void draw_files(struct trial *trial)
{
    const struct model *model = trial->config.model;
    const bool large = model->color && trial->config.baud >= 57600 && one_in(trial, 300);
    struct sample sample = {.seed = (uint64_t)below(trial, INT32_MAX)};
    sample.size = (size_t)(large ? 270000 : 1 + below(trial, model->color ? 12000 : 3000));
    sample.pause = trial->link.raw ? 0 : sometimes(trial, 4, one_in(trial, 4) ? 255 : 20);
    sample.chatter = trial->config.firmware > 10 && !trial->link.raw ? sometimes(trial, 4, 60) : 0;
    if (model->color)
        trial->config.memory_kb = large ? 320 : 48;
    sample_make(model, sample, &trial->upload);
    sample.text = one_in(trial, 10) ? NULL : "an older text";
    sample.seed += one_in(trial, 2);
    sample_make(model, sample, &trial->old);
    trial->options.old = one_in(trial, 4) ? &trial->old : NULL;
    trial->options.if_changed = one_in(trial, 4);
    trial->options.no_verify = one_in(trial, 8);
}

static void on_bytes(void *context, bool sent, struct span bytes)
{
    struct trial *trial = context;
    if (sent && --trial->signal_after == 0)
        trial->stop = true;
    if (!trial->trace)
        return;
    printf("%10.4f %c", (double)bus_now(&trial->bus) / SECOND, sent ? '>' : '<');
    for (size_t i = 0; i < bytes.size && i < 24; i++)
        printf(" %02X", bytes.data[i]);
    printf("\n");
}

/* The display holds an older project, and has been running for long enough to hear again. */
static bool set_up(struct trial *trial, struct error *error)
{
    const struct model *model = model_at(below(trial, model_count()));
    trial->config = sim_default_config(model);
    trial->link = (struct link_options){.address = NO_ADDRESS,
                                        .will_write = true,
                                        .model = model,
                                        .stop = &trial->stop,
                                        .trace = on_bytes,
                                        .context = trial};
    draw_display(trial);
    draw_rate(trial);
    (one_in(trial, 25) ? draw_raw : draw_faults)(trial);
    if (!trial->link.raw && one_in(trial, 2)) {
        trial->config.address = below(trial, 8);
        trial->link.address = trial->config.address;
    }
    draw_files(trial);
    if (!bus_create(&trial->bus, &trial->config, error) ||
        (trial->link.address != NO_ADDRESS && !add_neighbours(trial, error)) ||
        !sim_load(bus_first(&trial->bus), model, &trial->old.image, error))
        return false;
    bus_advance(&trial->bus,
                (uint64_t)(trial->config.unknowns.deaf_at_start ? 26000 : below(trial, 5000)) *
                    MILLISECOND);
    return true;
}

static void print_bus(const struct trial *trial)
{
    const struct sim_line *line = &trial->config.line;
    printf("%s at %d baud; late by %d ms %d times in 10,000; dip after %d packets\n",
           trial->config.model->name, trial->config.baud, line->ack_delay_ms, line->late_ack,
           line->dip_after);
    for (int i = 0; i < trial->bus.count; i++) {
        const struct sim *sim = trial->bus.members[i].sim;
        printf("address %d: restarts in %d ms, has heard %d packets and stored %llu bytes\n",
               sim_config_of(sim)->address, sim_config_of(sim)->restart_ms, sim_packets_heard(sim),
               (unsigned long long)sim_bytes_stored(sim));
    }
}

static bool flash(struct trial *trial, struct error *error)
{
    struct transport *transport = sim_transport(&trial->bus);
    struct link link;
    struct error ignored;
    const bool ok = link_open(&link, transport, &trial->link, error) &&
                    flash_upload(&link, trial->config.model, &trial->upload, &trial->options,
                                 &trial->report, error);
    link_close(&link);
    transport->methods->close(transport, &ignored);
    if (trial->trace) {
        printf("%s\n", ok ? "done" : error->text);
        print_bus(trial);
    }
    /* Long enough for any restart, the longest power-on macro, and the automatic macro after it. */
    bus_advance(&trial->bus, bus_now(&trial->bus) + (uint64_t)70 * SECOND);
    return ok;
}

/* Without a checksum, nothing can show write-protect, or what a restart has lost. Those uploads are
 * called not verified. */
static bool check_success(struct trial *trial, bool undisturbed, struct error *error)
{
    const struct sim *sim = bus_first(&trial->bus);
    const struct sim_config *config = sim_config_of(sim);
    const bool claimed = trial->report.outcome != FLASH_UNVERIFIED;
    const bool checkable =
        !trial->options.no_verify && firmware_has(config->model, config->firmware, "SI");
    const bool weak_checksum = config->unknowns.whole_checksum &&
                               config->model->format == FORMAT_EEP &&
                               trial->report.identity.checksum == trial->upload.checksum;
    if (checkable && !weak_checksum && !claimed)
        return fail(error, "it could have been verified, and was not");
    if (!sample_is_in(sim, &trial->upload))
        return (!claimed && (config->write_protect || trial->bus.dipped)) ||
               fail(error, "it is silently wrong");
    if (undisturbed && !config->unknowns.send_waits &&
        sim_pins(sim)->brightness != SAMPLE_BRIGHTNESS)
        return fail(error, "the project is not running");
    return true;
}

static bool check_neighbours(const struct trial *trial, struct error *error)
{
    for (int i = 1; i < trial->bus.count; i++)
        if (sim_bytes_stored(trial->bus.members[i].sim) > 0)
            return fail(error, "display %d was written too",
                        sim_config_of(trial->bus.members[i].sim)->address);
    return true;
}

/* The cable goes back in and the pin is released; the line stays as bad as it was. */
static bool mend(struct trial *trial, struct error *error)
{
    struct sim *sim = bus_first(&trial->bus);
    sim_reconnect(sim);
    sim_set_write_protect(sim, false);
    trial->signal_after = 0;
    trial->stop = false;
    return (flash(trial, error) || fail_in(error, "the next run failed too")) &&
           check_success(trial, true, error);
}

static enum soak_result run(struct trial *trial, struct error *error)
{
    if (!set_up(trial, error))
        return SOAK_WRONG;
    const bool ok = flash(trial, error);
    const bool undisturbed = !trial->stop && !sim_is_cut(bus_first(&trial->bus));
    if (!ok && undisturbed && !trial->config.write_protect) {
        error_prefix(error, "it failed without need");
        return SOAK_WRONG;
    }
    if (!(ok ? check_success(trial, undisturbed, error) : mend(trial, error)) ||
        !check_neighbours(trial, error))
        return SOAK_WRONG;
    if (!ok)
        return SOAK_MENDED;
    return trial->report.outcome == FLASH_UNVERIFIED ? SOAK_UNVERIFIED : SOAK_VERIFIED;
}

enum soak_result soak_run(uint64_t seed, bool trace, struct error *error)
{
    struct trial trial = {.random = seed << 32, .trace = trace};
    const enum soak_result result = run(&trial, error);
    bus_free(&trial.bus);
    upload_free(&trial.upload);
    upload_free(&trial.old);
    return result;
}
