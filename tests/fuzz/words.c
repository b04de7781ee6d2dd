/* The small parsers of text: encodings, options, ports' names, and the files that outputs replace.
 */
#include "formats/base/argument.h"
#include "formats/base/harmless.h"
#include "formats/base/names.h"
#include "formats/base/text.h"
#include "lib/device/scale.h"
#include "lib/device/stored.h"
#include "lib/flash/port.h"
#include "lib/font/choice.h"
#include "lib/kmc/output_kinds.h"
#include "tests/fuzz/support.h"
#include "tests/fuzz/targets.h"

#include <string.h>

/* Nothing can lie below a plain file, so no device is ever opened. */
#define NO_DEVICE "tests/fuzz/words.c/port"

static void decode(const struct buffer *text)
{
    struct buffer out = {0};
    struct error error;
    if (text_decode(buffer_span(text), &out, &error))
        REQUIRE(!strchr(buffer_text(&out), '\r'));
    buffer_truncate(&out, 0);
    harmless_add(&out, buffer_span(text));
    for (size_t i = 0; i < out.size; i++)
        REQUIRE(out.data[i] >= ' ' || out.data[i] == '\t');
    text_fold(&out, buffer_text(text));
    text_distance(buffer_text(text), "Picture");
    buffer_free(&out);
}

static void read_numbers(const struct buffer *text)
{
    struct error error;
    uint64_t time = 0;
    int x = 0;
    int y = 0;
    if (argument_number(buffer_text(text), -5, 300, &x, &error))
        REQUIRE(x >= -5 && x <= 300);
    if (argument_seconds(buffer_text(text), 60, &time, &error))
        REQUIRE(time <= 60 * (uint64_t)SECOND);
    if (argument_point(buffer_text(text), &x, &y, &error))
        REQUIRE(x >= 0 && y >= 0);
}

static void read_layout(const struct buffer *text)
{
    struct layout layout = layout_default();
    struct layout again = layout_default();
    struct eep_layout placed;
    struct buffer moves = {0};
    struct error error;
    if (!layout_parse(&layout, buffer_text(text), &error))
        return;
    for (int i = 0; i < model_count(); i++)
        stored_place_parts(model_at(i), &layout, &placed, &error);
    layout_add_moves(&moves, &layout);
    REQUIRE(moves.size == 0 || layout_parse(&again, buffer_text(&moves), &error));
    buffer_free(&moves);
}

static void try_port(const char *start, struct span middle, const char *end)
{
    struct buffer name = {0};
    struct error error;
    buffer_print(&name, "%s%.*s%s", start, (int)middle.size, (const char *)middle.data, end);
    REQUIRE(!port_state_file(buffer_text(&name)));
    struct transport *port = port_open(buffer_text(&name), NULL, &error);
    if (port)
        port->methods->close(port, &error);
    buffer_free(&name);
}

/* A colon would name a state file. */
static void open_virtual_port(const struct buffer *text)
{
    const struct span whole = span_of_text(buffer_text(text));
    try_port("sim:", span_part(whole, 0, span_find(whole, ":")), ",blank");
}

static void open_bus_ports(const struct buffer *text)
{
    try_port("i2c:" NO_DEVICE "@", span_of_text(buffer_text(text)), "");
    try_port("spi:" NO_DEVICE ",", span_of_text(buffer_text(text)), "");
}

static void read_ranges(const struct buffer *text)
{
    struct font_request request;
    struct error error;
    for (int script = -1; script <= 1; script++) {
        const struct font_choice choice = {
            .has_script = script < 1, .script = 32 * script, .ranges = buffer_text(text)};
        font_choice_request(&choice, &request, &error);
    }
}

static void read_scale(const struct buffer *text)
{
    struct scale scale;
    struct buffer out = {0};
    if (scale_parse(buffer_span(text), &scale)) {
        scale_format(&scale, 0, &out);
        scale_format(&scale, 254, &out);
        scale_format(&scale, 5000, &out);
    }
    buffer_free(&out);
}

static void recognise_outputs(const struct buffer *text)
{
    const struct output_kind *const kinds[] = {&output_upload,       &output_macro_header,
                                               &output_macro_binary, &output_overview,
                                               &output_font,         &output_width_log};
    for (size_t i = 0; i < COUNT_OF(kinds); i++)
        kinds[i]->matches("old.eep", buffer_span(text));
}

/* The first byte chooses the parser: '0' is the first. */
void fuzz_words(struct span input)
{
    static void (*const parsers[])(const struct buffer *text) = {
        decode,         read_numbers, read_layout, open_virtual_port,
        open_bus_ports, read_ranges,  read_scale,  recognise_outputs};
    struct buffer text = {0};
    buffer_append(&text, span_from(input, 1));
    parsers[number_at(input, 0, 1) % COUNT_OF(parsers)](&text);
    buffer_free(&text);
}
