#include "tests/unit/rig.h"

#include "lib/sim/transport.h"

struct rig rig;

static void on_bytes(void *context, bool sent, struct span bytes)
{
    (void)context;
    if (!sent || rig.link.raw || bytes.data[0] != PACKET_DATA)
        return;
    const struct span data = span_part(bytes, 2, bytes.data[1]);
    buffer_append(&rig.packets, data);
    rig.largest_packet = data.size > rig.largest_packet ? data.size : rig.largest_packet;
    if (++rig.packet_count == rig.stop_after) {
        rig.stop = true;
        rig.stopped_at = bus_now(&rig.bus);
    }
    if (rig.on_packet)
        rig.on_packet(data);
}

static void on_note(void *context, const char *text)
{
    (void)context;
    buffer_print(&rig.notes, "%s\n", text);
}

static void on_warning(void *context, const char *text)
{
    (void)context;
    buffer_print(&rig.warnings, "%s\n", text);
}

void use_sample(struct sample sample)
{
    upload_free(&rig.upload);
    sample_make(rig.link.model, sample, &rig.upload);
}

void prepare(const char *model, size_t size)
{
    bus_free(&rig.bus);
    upload_free(&rig.upload);
    buffer_free(&rig.packets);
    buffer_free(&rig.notes);
    buffer_free(&rig.warnings);
    rig = (struct rig){.config = sim_default_config(model_find(model)),
                       .link = {.address = NO_ADDRESS,
                                .will_write = true,
                                .model = model_find(model),
                                .trace = on_bytes,
                                .stop = &rig.stop},
                       .options = {.note = on_note, .warn = on_warning}};
    rig.config.blank = true;
    use_sample((struct sample){.size = size, .seed = 1});
}

void set(const char *name, const char *value)
{
    ASSERT_OK(sim_configure(&rig.config, name, value, &error));
}

void switch_on(void)
{
    if (rig.sim)
        return;
    ASSERT_OK(bus_create(&rig.bus, &rig.config, &error));
    bus_preselect(&rig.bus);
    rig.sim = bus_first(&rig.bus);
}

void switch_on_loaded(void)
{
    switch_on();
    ASSERT_OK(sim_load(rig.sim, rig.config.model, &rig.upload.image, &error));
}

void let_pass(int seconds)
{
    bus_advance(&rig.bus, bus_now(&rig.bus) + (uint64_t)seconds * SECOND);
}

bool with_link(bool (*job)(struct link *link))
{
    switch_on();
    struct transport *transport = sim_transport(&rig.bus);
    struct link link;
    struct error ignored;
    const bool ok = link_open(&link, transport, &rig.link, &error) && job(&link);
    link_close(&link);
    transport->methods->close(transport, &ignored);
    return ok;
}

static bool upload_job(struct link *link)
{
    return flash_upload(link, model_find(rig.upload.model), &rig.upload, &rig.options, &rig.report,
                        &error);
}

bool flash(void)
{
    return with_link(upload_job);
}

bool holds_the_file(void)
{
    return sample_is_in(rig.sim, &rig.upload);
}

void assert_verified(void)
{
    ASSERT_OK(flash());
    ck_assert(rig.report.outcome == FLASH_VERIFIED && holds_the_file());
}

void assert_refused(enum failure kind, const char *words)
{
    ASSERT_FAILS(flash(), words);
    ck_assert_int_eq(error.kind, kind);
}

bool project_runs(void)
{
    let_pass(70);
    return sim_pins(rig.sim)->brightness == SAMPLE_BRIGHTNESS;
}
