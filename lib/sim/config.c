/* The virtual display's settings by name. */
#include "lib/device/packet.h"
#include "lib/sim/sim.h"

#include <stdlib.h>
#include <string.h>

enum {
    DEFAULT_SEND_BUFFER = 256,
    DEFAULT_RESTART_MS = 300,
    DEFAULT_ACK_DELAY_MS = 500, /* as reported of an eDIP240-7 V1.2 */
};

static bool parse_layout(struct sim_config *config, const char *text, struct error *error)
{
    return layout_parse(&config->layout, text, error);
}

static bool parse_neighbours(struct sim_config *config, const char *text, struct error *error)
{
    struct sim_line *line = &config->line;
    const char *rest = text;
    line->neighbour_count = 0;
    do {
        char *end = NULL;
        const long address = strtol(rest, &end, 10);
        if (end == rest || (*end && *end != ',') || address < 0 || address > 255 ||
            line->neighbour_count == SIM_MOST_NEIGHBOURS)
            return fail_as(error, FAILURE_USAGE,
                           "neighbours takes up to %d addresses from 0 to 255, not '%s'",
                           SIM_MOST_NEIGHBOURS, text);
        line->neighbours[line->neighbour_count++] = (int)address;
        rest = end + (*end == ',');
    } while (*rest);
    return true;
}

// clang-format off
#define FIELD(name) offsetof(struct sim_config, name)
#define NUMBER(name, argument, help, field, min, max) {name, argument, help, FIELD(field), 1, min, max, NULL}
#define SWITCH(name, help, field)                     NUMBER(name, NULL, help, field, 0, 1)
#define CHANCE(name, help, field)                     {name, "PERCENT", help, FIELD(field), 100, 0, 10000, NULL}
#define PARSED(name, argument, help, parse)           {name, argument, help, 0, 0, 0, 0, parse}

static const struct sim_setting settings[] = {
    NUMBER("baud", "N", "work at this rate only, and take the wire's time", baud, 300, 4000000),
    NUMBER("address", "N", "the RS-485 address; only 7 is selected at the start", address, 0, 255),
    SWITCH("raw", "run without the small protocol", raw),
    SWITCH("write-protect", "acknowledge uploads, but keep the old contents", write_protect),
    SWITCH("blank", "start without the stock fonts, patterns and borders", blank),
    NUMBER("memory", "KB", "the size of the memory", memory_kb, 8, 4128),
    {"firmware", "VERSION", "lack the commands of later firmware", FIELD(firmware), 10, 10, 99, NULL},
    PARSED("layout", "KIND=PLACE,...", "look for objects in other slots or tables", parse_layout),
    NUMBER("packet-limit", "N", "take smaller packets than the model does", packet_limit, 16, PACKET_MAX_DATA),
    NUMBER("receive-buffer", "N", "the bytes that can wait for the interpreter", receive_buffer, 64, 1 << 20),
    NUMBER("send-buffer", "N", "the bytes that can wait for the host; 0 is endless", unknowns.send_buffer, 0, 1 << 20),
    SWITCH("send-waits", "wait for room in the send buffer, not drop replies", unknowns.send_waits),
    NUMBER("store-rate", "N", "store only N bytes a second", store_rate, 1, 1 << 30),
    NUMBER("erase-page", "N", "a write erases each page of N bytes that it touches", unknowns.erase_page, 0, 1 << 16),
    NUMBER("restart-time", "MS", "hear nothing for this long after an upload", restart_ms, 0, 60000),
    SWITCH("deaf-at-start", "hear nothing while the power-on macro runs", unknowns.deaf_at_start),
    NUMBER("checksum-time", "MS", "take this long to answer #SI", unknowns.checksum_ms, 0, 60000),
    SWITCH("whole-checksum", "report the whole image's checksum, not the stored one", unknowns.whole_checksum),
    SWITCH("short-length", "report fewer bytes used than the image has", unknowns.short_length),
    SWITCH("print-nuls", "print a NUL on the terminal as a space", unknowns.print_nuls),
    SWITCH("pressed-first", "take a key's first picture as the pressed one", unknowns.pressed_first),
    SWITCH("narrow-touch", "send one byte a coordinate from an eDIP128-6's free touch area", unknowns.narrow_touch),
    PARSED("neighbours", "N,...", "share the bus with displays of these addresses", parse_neighbours),
    NUMBER("selected", "N", "start with this address selected too", line.selected, 0, 255),
    SWITCH("echo", "send the host its own bytes, as a two-wire adapter may", line.echo),
    CHANCE("stray-byte", "put a stray byte before an answer", line.stray_byte),
    CHANCE("late-ack", "hold an answer back", line.late_ack),
    NUMBER("ack-delay", "MS", "for this long", line.ack_delay_ms, 1, 60000),
    NUMBER("dip-after", "N", "restart every display after N packets", line.dip_after, 1, INT32_MAX),
    NUMBER("cut-after", "N", "pull the cable after N packets", cut_after, 1, INT32_MAX),
    NUMBER("seed", "N", "start the faults' random numbers from N", seed, 0, INT32_MAX),
    CHANCE("faults", "share this chance among all the faults below", faults),
    CHANCE("nak", "refuse a good packet", faults.nak),
    CHANCE("lose-packet", "lose a packet", faults.lose_packet),
    CHANCE("cut-packet", "lose the end of a packet", faults.cut_packet),
    CHANCE("lose-ack", "lose an acknowledgement", faults.lose_ack),
    CHANCE("garble-ack", "garble an acknowledgement", faults.garble_ack),
    CHANCE("garble-reply", "garble a reply", faults.garble_reply),
    CHANCE("stray-touch", "report a key, and split the next reply", faults.touch),
};

// clang-format on

struct sim_config sim_default_config(const struct model *model)
{
    return (struct sim_config){
        .model = model,
        .memory_kb = model->memory_kb,
        .firmware = model->firmware,
        .address = PACKET_DEFAULT_ADDRESS,
        .packet_limit = model->packet_limit,
        .receive_buffer = 4 * (model->packet_limit + 1),
        .restart_ms = DEFAULT_RESTART_MS,
        .unknowns = {.send_buffer = DEFAULT_SEND_BUFFER},
        .line = {.ack_delay_ms = DEFAULT_ACK_DELAY_MS, .selected = -1},
        .seed = 1,
        .layout = layout_default(),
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
        return value && settings[i].parse ? settings[i].parse(config, value, error)
                                          : apply(config, &settings[i], value ? value : "1", error);
    }
    return fail_as(error, FAILURE_USAGE,
                   "the virtual display has no setting '%s'; edip-sim --help lists them", name);
}
