#include "lib/sim/firmware/ports.h"

#include "formats/base/numbers.h"
#include "lib/sim/firmware/macros.h"
#include "lib/sim/firmware/notices.h"
#include "lib/sim/firmware/outbox.h"
#include "lib/sim/firmware/pins.h"

#include <string.h>

enum {
    FLIP = 2
};

static uint8_t lowest_bits(int count)
{
    return (uint8_t)((1U << count) - 1);
}

void ports_reset(struct firmware *firmware)
{
    struct ports *ports = firmware->ports;
    ports->scan = model_has_kind(firmware->model, KIND_PORT);
    ports->input_mask = 0xFF;
    ports->output_mask = lowest_bits(firmware->model->output_lines);
    for (int i = 0; i < 16; i++)
        ports->bit_macros[i / 8][i % 8] = (uint8_t)(i + 1);
    for (int i = 0; i <= MATRIX_KEYS; i++)
        ports->matrix_macros[i] = (uint8_t)i;
    firmware->pins->outputs = 0;
    memset(firmware->pins->extended, 0, sizeof firmware->pins->extended);
}

static uint8_t read_inputs(const struct firmware *firmware)
{
    const struct ports *ports = firmware->ports;
    return (uint8_t)((firmware->pins->inputs ^ (ports->inverted ? 0xFF : 0)) & ports->input_mask);
}

/* Bit macros run first, then the port macro. The host hears only of what no macro takes. */
void ports_set_inputs(struct firmware *firmware, uint8_t levels)
{
    const struct ports *ports = firmware->ports;
    const uint8_t before = read_inputs(firmware);
    firmware->pins->inputs = levels;
    const uint8_t after = read_inputs(firmware);
    bool taken = false;
    if (!ports->scan || before == after)
        return;
    for (int bit = 0; bit < 8; bit++)
        if ((before ^ after) >> bit & 1)
            taken |= macros_trigger(firmware, KIND_BIT, ports->bit_macros[after >> bit & 1][bit]);
    if (!macros_trigger(firmware, KIND_PORT, after) && !taken)
        OUTBOX_NUMBERS(firmware, 'P', after);
}

void ports_press_key(struct firmware *firmware, int key)
{
    const struct ports *ports = firmware->ports;
    if (ports->matrix_keys == 0 || key < 0 || key > ports->matrix_keys) {
        complain(firmware, "matrix key %d was ignored: #YM has not defined it", key);
        return;
    }
    if (!macros_trigger(firmware, KIND_MATRIX, ports->matrix_macros[key]) && key > 0)
        OUTBOX_NUMBERS(firmware, 'M', (uint8_t)key);
}

static void write_bit(uint8_t *bytes, int bit, int value)
{
    const unsigned mask = 1U << bit % 8;
    const unsigned byte = bytes[bit / 8];
    bytes[bit / 8] = (uint8_t)(value == FLIP ? byte ^ mask : (byte & ~mask) | (value ? mask : 0));
}

void run_port_write(struct firmware *firmware, const struct call *call)
{
    const int output = call_value(call, "output");
    const int value = call_value(call, "value");
    if (output == 0)
        firmware->pins->outputs = (uint8_t)value;
    else if (output <= 8)
        write_bit(&firmware->pins->outputs, output - 1, value);
    firmware->pins->outputs &= firmware->ports->output_mask;
}

void run_port_write_extended(struct firmware *firmware, const struct call *call)
{
    const int last = call_value(call, "last");
    const int value = call_value(call, "value");
    for (int bit = call_value(call, "first"); bit <= last; bit++)
        write_bit(firmware->pins->extended, bit, value);
}

void run_port_read(struct firmware *firmware, const struct call *call)
{
    const int input = call_value(call, "input");
    const uint8_t levels = read_inputs(firmware);
    OUTBOX_NUMBERS(firmware, 'Y', (uint8_t)input,
                   (uint8_t)(input ? levels >> (input - 1) % 8 & 1 : levels));
}

void run_port_scan(struct firmware *firmware, const struct call *call)
{
    firmware->ports->scan = call_value(call, "on");
}

void run_port_invert(struct firmware *firmware, const struct call *call)
{
    firmware->ports->inverted = call_value(call, "on");
}

/* The highest inputs become the outputs. */
void run_port_outputs(struct firmware *firmware, const struct call *call)
{
    const int outputs = min_int(call_value(call, "outputs"), 8);
    firmware->ports->input_mask = lowest_bits(8 - outputs);
    firmware->ports->output_mask = lowest_bits(outputs);
    firmware->pins->outputs &= firmware->ports->output_mask;
}

void run_bit_assign(struct firmware *firmware, const struct call *call)
{
    const int input = call_value(call, "input");
    if (input >= 1 && input <= 8)
        firmware->ports->bit_macros[call_value(call, "rising") != 0][input - 1] =
            (uint8_t)call_value(call, "macro");
}

void run_matrix_define(struct firmware *firmware, const struct call *call)
{
    const int inputs = min_int(call_value(call, "inputs"), 8);
    firmware->ports->matrix_keys = inputs * clamp_int(call_value(call, "outputs"), 1, 8);
    firmware->ports->input_mask = (uint8_t)(0xFF >> inputs);
}

void run_matrix_assign(struct firmware *firmware, const struct call *call)
{
    const int key = call_value(call, "key");
    if (key <= MATRIX_KEYS)
        firmware->ports->matrix_macros[key] = (uint8_t)call_value(call, "macro");
}
