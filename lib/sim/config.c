/* The virtual display's settings by name. */
#include "formats/packet.h"
#include "lib/sim/sim.h"

#include <stdlib.h>
#include <string.h>

#define FIELD(name) offsetof(struct sim_config, name)
#define NUMBER(name, argument, help, field, min, max)                                              \
    {                                                                                              \
        name, argument, help, FIELD(field), 1, min, max                                            \
    }
#define CHANCE(name, help, field)                                                                  \
    {                                                                                              \
        name, "PERCENT", help, FIELD(field), 100, 0, 10000                                         \
    }

static const struct sim_setting settings[] = {
    NUMBER("baud", "N", "work at this rate only, and take the wire's time", baud, 300, 4000000),
    NUMBER("address", "N", "the RS-485 address; only 7 is selected at the start", address, 0, 255),
    NUMBER("raw", NULL, "run without the small protocol", raw, 0, 1),
    NUMBER("write-protect", NULL, "acknowledge uploads, but keep the old contents", write_protect,
           0, 1),
    NUMBER("blank", NULL, "start without the stock fonts, patterns and borders", blank, 0, 1),
    NUMBER("memory", "KB", "the size of the memory", memory_kb, 8, 4128),
    {"firmware", "VERSION", "lack the commands of later firmware", FIELD(firmware), 10, 10, 99},
    {"layout", "KIND=SLOT,...", "look for objects in other directory slots", FIELD(layout), 0, 0,
     0},
    NUMBER("packet-limit", "N", "take smaller packets than the model does", packet_limit, 16,
           PACKET_MAX_DATA),
    NUMBER("receive-buffer", "N", "the bytes that can wait for the interpreter", receive_buffer, 64,
           1 << 20),
    NUMBER("store-rate", "N", "store only N bytes a second", store_rate, 1, 1 << 30),
    NUMBER("restart-time", "MS", "hear nothing for this long after an upload", restart_ms, 0,
           60000),
    NUMBER("cut-after", "N", "pull the cable after N packets", cut_after, 1, INT32_MAX),
    NUMBER("seed", "N", "start the faults' random numbers from N", seed, 0, INT32_MAX),
    {"faults", "PERCENT", "share this chance among all the faults below", FIELD(faults), 100, 0,
     10000},
    CHANCE("nak", "refuse a good packet", faults.nak),
    CHANCE("lose-packet", "lose a packet", faults.lose_packet),
    CHANCE("cut-packet", "lose the end of a packet", faults.cut_packet),
    CHANCE("lose-ack", "lose an acknowledgement", faults.lose_ack),
    CHANCE("garble-ack", "garble an acknowledgement", faults.garble_ack),
    CHANCE("garble-reply", "garble a reply", faults.garble_reply),
    CHANCE("stray-touch", "report a key, and split the next reply", faults.touch),
};

struct sim_config sim_default_config(const struct model *model)
{
    return (struct sim_config){
        .model = model,
        .memory_kb = model->memory_kb,
        .firmware = model->firmware,
        .address = PACKET_DEFAULT_ADDRESS,
        .packet_limit = model->packet_limit,
        .receive_buffer = 4 * (model->packet_limit + 1),
        .seed = 1,
        .layout = slots_default(),
        .dot_budget = SIM_DOT_BUDGET,
    };
}

const struct sim_setting *sim_setting_at(size_t index)
{
    return index < COUNT_OF(settings) ? &settings[index] : NULL;
}

static bool apply(struct sim_config *config, const struct sim_setting *setting, const char *text,
                  struct error *error)
{
    char *end = NULL;
    const double scaled = strtod(text, &end) * setting->scale + 0.5;
    if (end == text || (*end && strcmp(end, "%") != 0) ||
        !(scaled >= setting->min && scaled < setting->max + 1.0))
        return fail_as(error, FAILURE_USAGE, "%s takes %.10g to %.10g, not '%s'", setting->name,
                       (double)setting->min / setting->scale, (double)setting->max / setting->scale,
                       text);
    const int value = (int)scaled;
    const int share = value / 7;
    if (strcmp(setting->name, "faults") == 0)
        config->faults =
            (struct sim_faults){value - 6 * share, share, share, share, share, share, share};
    else
        memcpy((char *)config + setting->offset, &value, sizeof value);
    return true;
}

bool sim_configure(struct sim_config *config, const char *name, const char *value,
                   struct error *error)
{
    for (size_t i = 0; i < COUNT_OF(settings); i++) {
        if (strcmp(name, settings[i].name) != 0)
            continue;
        if (!value && settings[i].argument)
            return fail_as(error, FAILURE_USAGE, "%s needs a value", name);
        return value && settings[i].offset == FIELD(layout)
                   ? slots_parse(&config->layout, value, error)
                   : apply(config, &settings[i], value ? value : "1", error);
    }
    return fail_as(error, FAILURE_USAGE,
                   "the virtual display has no setting '%s'; edip-sim --help lists them", name);
}
