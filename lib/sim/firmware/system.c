#include "lib/sim/firmware/system.h"

#include "formats/base/crc.h"
#include "formats/base/numbers.h"
#include "formats/memory/df.h"
#include "lib/sim/firmware/outbox.h"
#include "lib/sim/firmware/power.h"
#include "lib/sim/firmware/screen.h"
#include "lib/sim/firmware/store.h"
#include "lib/sim/firmware/terminal.h"
#include "lib/sim/firmware/traits.h"

enum {
    REVISION = 'A',
    ROM_CHECKSUM = 0x5A5A,
};

typedef void text_maker(const struct firmware *firmware, struct buffer *out);

static void add_version(const struct firmware *firmware, struct buffer *out)
{
    buffer_print(out, "EA %s V%d.%d Rev.%c", firmware->model->name, firmware->traits->version / 10,
                 firmware->traits->version % 10, REVISION);
}

static void add_sent_version(const struct firmware *firmware, struct buffer *out)
{
    add_version(firmware, out);
    if (firmware->model->version_names_touch)
        buffer_print(out, " TP+");
    else
        buffer_u8(out, '\0');
}

/* What the display says of its memory, which may be counted in more than one way. */
static struct image_check reported_check(const struct firmware *firmware)
{
    const struct span memory = buffer_span(firmware->store->memory);
    struct image_check check = store_check(firmware);
    const size_t system =
        firmware->model->format == FORMAT_EEP ? check.length : df_system_size(memory);
    if (check.actual != check.due)
        return check;
    if (firmware->traits->unknowns.whole_checksum) {
        check.actual = crc16(crc16(0, span_part(memory, 0, system)),
                             span_part(memory, IMAGE_DATA_START, check.length - system));
        check.due = check.actual;
    }
    if (firmware->traits->unknowns.short_length)
        check.length -= firmware->model->format == FORMAT_EEP ? min_size(system, 2) : system;
    return check;
}

static void add_info(const struct firmware *firmware, struct buffer *out)
{
    const bool is_long = firmware->traits->version >= firmware->model->long_info_since;
    const struct rect bounds = canvas_bounds(&firmware->screen->canvas);
    const struct image_check check = reported_check(firmware);
    buffer_number(out, (size_t)bounds.width, 1 + is_long);
    buffer_number(out, (size_t)bounds.height, 1 + is_long);
    buffer_print(out, "%c%c++", firmware->traits->version, REVISION);
    buffer_u16(out, ROM_CHECKSUM);
    buffer_u16(out, ROM_CHECKSUM);
    if (is_long)
        buffer_u16(out, firmware->store->memory->size / 1024);
    buffer_u16(out, check.actual);
    buffer_u16(out, check.due);
    if (is_long)
        buffer_u24(out, check.length);
}

static void add_interface(const struct firmware *firmware, struct buffer *out)
{
    const int baud = firmware->traits->baud;
    buffer_print(out, "RS232,%d baud,ADR: $%02X", baud ? baud : model_baud_rates()[0],
                 (unsigned)firmware->system->address);
}

static void add_overview(const struct firmware *firmware, struct buffer *out)
{
    buffer_u8(out, '\f');
    add_version(firmware, out);
    buffer_print(out, "\r\n");
    buffer_append(out, store_project_name(firmware));
    buffer_print(out, "\r\nCRC $%04X\r\n", store_check(firmware).actual);
}

/* Reading the checksum, or the name that it vouches for, goes through all of the memory. */
static void count_checksum(struct firmware *firmware)
{
    firmware->store->work += firmware->store->memory->size / 16;
}

static void send_made(struct firmware *firmware, char letter, text_maker *add)
{
    struct buffer data = {0};
    add(firmware, &data);
    outbox_reply(firmware, letter, buffer_span(&data));
    buffer_free(&data);
}

static void print_made(struct firmware *firmware, text_maker *add)
{
    struct buffer text = {0};
    add(firmware, &text);
    terminal_print(firmware, buffer_span(&text));
    buffer_free(&text);
}

void system_send_info(struct firmware *firmware)
{
    firmware->system->info_due = false;
    count_checksum(firmware);
    send_made(firmware, 'I', add_info);
}

void run_send_version(struct firmware *firmware, const struct call *call)
{
    (void)call;
    send_made(firmware, 'V', add_sent_version);
}

void run_send_name(struct firmware *firmware, const struct call *call)
{
    (void)call;
    count_checksum(firmware);
    outbox_reply(firmware, 'J', store_project_name(firmware));
}

void run_send_info(struct firmware *firmware, const struct call *call)
{
    (void)call;
    firmware->system->info_due = true;
    power_pause(firmware, (uint64_t)firmware->traits->unknowns.checksum_ms * 1000);
}

void run_print_version(struct firmware *firmware, const struct call *call)
{
    (void)call;
    print_made(firmware, add_version);
}

void run_print_name(struct firmware *firmware, const struct call *call)
{
    (void)call;
    count_checksum(firmware);
    terminal_print(firmware, store_project_name(firmware));
}

void run_print_interface(struct firmware *firmware, const struct call *call)
{
    (void)call;
    print_made(firmware, add_interface);
}

void run_print_info(struct firmware *firmware, const struct call *call)
{
    (void)call;
    count_checksum(firmware);
    terminal_reset(firmware);
    print_made(firmware, add_overview);
}

void run_address(struct firmware *firmware, const struct call *call)
{
    if (firmware->traits->address == 0)
        firmware->system->address = call_value(call, "address");
}
