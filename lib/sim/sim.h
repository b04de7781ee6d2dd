/* The virtual display. It has no clock or port of its own: the caller brings bytes and time. */
#ifndef EDIP_SIM_SIM_H
#define EDIP_SIM_SIM_H

#include "formats/memory/layout.h"
#include "formats/picture/raster.h"
#include "lib/device/model.h"
#include "lib/device/source_map.h"
#include "lib/sim/firmware/legible.h"
#include "lib/sim/firmware/phase.h"
#include "lib/sim/firmware/pins.h"
#include "lib/sim/firmware/report.h"
#include "lib/sim/firmware/traits.h"

#define SIM_NEVER UINT64_MAX

/* A macro is stopped after this much work without a pause. */
enum {
    SIM_COMMAND_BUDGET = 100000,
    SIM_DOT_BUDGET = 200000000,
    SIM_SETTLE_SECONDS = 600,
    SIM_COMMANDS_A_SECOND = 2000,
    SIM_DOTS_A_SECOND = 1500000,
    SIM_MOST_NEIGHBOURS = 15,
};

/* Each is a chance in 10,000 for every packet. */
struct sim_faults {
    int nak;
    int lose_packet;
    int cut_packet; /* its last byte is lost */
    int lose_ack;
    int garble_ack;
    int garble_reply;
    int touch; /* a key event comes, and the next reply spans two packets */
};

/* What lies between the host and the displays. bus.h acts on it. */
struct sim_line {
    int echo;
    int stray_byte; /* these two are chances in 10,000 for every answer */
    int late_ack;
    int ack_delay_ms;
    int dip_after; /* all displays restart after this many packets; 0: never */
    int neighbours[SIM_MOST_NEIGHBOURS];
    int neighbour_count;
    int selected; /* the address that was left selected, or -1 */
};

struct sim_config {
    const struct model *model;
    int memory_kb;
    int firmware; /* 14 is V1.4 */
    int address;  /* as the pins set it */
    int raw;      /* the small protocol is strapped off */
    int write_protect;
    int blank; /* without the stock fonts, patterns and borders */
    int baud;  /* 0: any rate works, and the wire takes no time */
    int packet_limit;
    int receive_buffer;
    int store_rate; /* bytes a second; 0: at once */
    int restart_ms;
    int cut_after; /* the cable is pulled after this many packets; 0: never */
    int seed;
    struct sim_faults faults;
    struct sim_unknowns unknowns;
    struct sim_line line;
    struct layout layout;
    int dot_budget;
    sim_reporter *report; /* may be NULL */
    bool tracing;
    void *context;
};

struct sim_config sim_default_config(const struct model *model);

/* The settings that can be given by name, on a command line or in a port's name. */
struct sim_setting {
    const char *name;
    const char *argument; /* NULL for a switch */
    const char *help;
    size_t offset;
    int scale; /* the stored value for a given 1 */
    int min;
    int max;
    /* For a value that is not one number. */
    bool (*parse)(struct sim_config *config, const char *text, struct error *error);
};

/* NULL past the last. */
const struct sim_setting *sim_setting_at(size_t index);
/* `value` is NULL for a switch. */
bool sim_configure(struct sim_config *config, const char *name, const char *value,
                   struct error *error);

struct sim;

/* A display that has just been switched on; NULL after an error. */
struct sim *sim_create(const struct sim_config *config, struct error *error);
void sim_destroy(struct sim *sim);
const struct sim_config *sim_config_of(const struct sim *sim);

/* Describes the image that is loaded next. The map is borrowed until an upload replaces that. */
void sim_set_sources(struct sim *sim, const struct source_map *sources);
/* Stores an image as if it had been flashed, and switches the display on. */
bool sim_load(struct sim *sim, const struct model *model, const struct image *image,
              struct error *error);
bool sim_load_state(struct sim *sim, struct span bytes, struct error *error);
/* The same from a file, if there is one. */
bool sim_open_state(struct sim *sim, const char *path, struct error *error);
bool sim_save_state(const struct sim *sim, const char *path, struct error *error);
/* Takes over what a state file keeps besides the memory. */
void sim_copy_settings(struct sim *sim, const struct sim *old);
struct span sim_memory(const struct sim *sim);
/* Counts the bytes that write records have stored, so that a caller can tell when to save. */
uint64_t sim_bytes_stored(const struct sim *sim);
/* Whether records have been stored since the last restart. */
bool sim_is_uploading(const struct sim *sim);

/* Time, in microseconds. */
uint64_t sim_now(const struct sim *sim);
/* When the last restart was, or will be, over. */
uint64_t sim_deaf_until(const struct sim *sim);
uint64_t sim_next_event(const struct sim *sim);
void sim_advance(struct sim *sim, uint64_t until);
/* Lets time pass until the running macro and the received commands are through their pauses. */
void sim_settle(struct sim *sim);

/* From the first call on, all work counts against one budget, to which each call adds that of so
 * many seconds. Once that is spent, no macro or animation runs on. */
void sim_grant(struct sim *sim, uint64_t seconds);
void sim_end_grant(struct sim *sim);

/* The wire. The caller drains the output. */
void sim_receive(struct sim *sim, struct span bytes);
/* Says that the next bytes were sent at another rate. */
void sim_mishear(struct sim *sim, int host_baud);
struct buffer *sim_output(struct sim *sim);
/* As a packet with its address would. */
void sim_select(struct sim *sim);
/* Whether a host is in the middle of a packet, a command or an upload with its check, and has not
 * fallen silent. */
bool sim_awaits_more(const struct sim *sim);
int sim_packets_heard(const struct sim *sim);
bool sim_is_cut(const struct sim *sim);
void sim_reconnect(struct sim *sim);
/* Commands and replies without the wire and its protocol. */
void sim_feed(struct sim *sim, struct span commands);
struct buffer *sim_replies(struct sim *sim);
/* A copy of the replies, whether or not a host has fetched them. The caller drains it; past 1 MB,
 * it takes no more. */
struct buffer *sim_overheard(struct sim *sim);

/* What a person or a machine does to the display. Places are those of the screen's picture. A press
 * while one is held is a drag. */
void sim_press(struct sim *sim, int x, int y);
void sim_release(struct sim *sim);
void sim_restart(struct sim *sim, enum system_macro cause);
/* Restarts as after an upload, which takes the restart time. */
void sim_reboot(struct sim *sim);
void sim_wake(struct sim *sim, enum system_macro cause);
void sim_set_write_protect(struct sim *sim, bool on);
void sim_set_inputs(struct sim *sim, uint8_t levels);
/* Key 0 is the release. */
void sim_press_matrix_key(struct sim *sim, int key);
void sim_set_analog(struct sim *sim, int channel, int millivolts);

const struct sim_pins *sim_pins(const struct sim *sim);
/* Whether #DO has turned the screen by a quarter. */
bool sim_is_turned(const struct sim *sim);
/* What the panel shows now. A monochrome model's lit dots are black on white. */
bool sim_screen(const struct sim *sim, struct raster *screen, struct error *error);
/* For the pictures that follow; the first phase until then. */
void sim_choose_phase(struct sim *sim, enum sim_phase phase);

/* The same at this moment of flashing, whichever phase is chosen. */
bool sim_screen_now(const struct sim *sim, struct raster *screen, struct error *error);
/* While this stays the same, so does that picture. */
uint64_t sim_look(const struct sim *sim);
/* The caller frees `sight` whatever the result. */
bool sim_see(const struct sim *sim, struct sim_sight *sight, struct error *error);

/* The command that last drew a dot. */
struct sim_origin {
    bool drawn;
    bool by_host;
    const char *file; /* of a macro's command, if the sources are known */
    size_t line;
    const char *text;
};

struct sim_origin sim_origin_at(const struct sim *sim, int x, int y);
/* How often it has had something to complain of. */
size_t sim_complaints(const struct sim *sim);

#endif
