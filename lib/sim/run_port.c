/* The digital inputs and outputs, and the matrix keyboard. */
#include "lib/sim/machine.h"

#include <string.h>

enum {
    FLIP = 2
};

void ports_reset(struct sim *sim)
{
    struct ports *ports = &sim->firmware.ports;
    ports->scan = model_has_kind(sim->model, KIND_PORT);
    ports->input_mask = 0xFF;
    for (int i = 0; i < 16; i++)
        ports->bit_macros[i / 8][i % 8] = (uint8_t)(i + 1);
    for (int i = 0; i <= MATRIX_KEYS; i++)
        ports->matrix_macros[i] = (uint8_t)i;
    sim->pins.outputs = 0;
    memset(sim->pins.extended, 0, sizeof sim->pins.extended);
}

static uint8_t read_inputs(const struct sim *sim)
{
    const struct ports *ports = &sim->firmware.ports;
    return (uint8_t)((sim->pins.inputs ^ (ports->inverted ? 0xFF : 0)) & ports->input_mask);
}

/* Bit macros run first, then the port macro. The host hears only of what no macro takes. */
void sim_set_inputs(struct sim *sim, uint8_t levels)
{
    const struct ports *ports = &sim->firmware.ports;
    const uint8_t before = read_inputs(sim);
    sim->pins.inputs = levels;
    const uint8_t after = read_inputs(sim);
    bool taken = false;
    if (!ports->scan || before == after)
        return;
    for (int bit = 0; bit < 8; bit++)
        if ((before ^ after) >> bit & 1)
            taken |= trigger_macro(sim, KIND_BIT, ports->bit_macros[after >> bit & 1][bit]);
    if (!trigger_macro(sim, KIND_PORT, after) && !taken)
        SEND_NUMBERS(sim, 'P', after);
    interpreter_run(sim);
}

void sim_press_matrix_key(struct sim *sim, int key)
{
    const struct ports *ports = &sim->firmware.ports;
    if (ports->matrix_keys == 0 || key < 0 || key > ports->matrix_keys) {
        notice(sim, "matrix key %d was ignored: #YM has not defined it", key);
        return;
    }
    if (!trigger_macro(sim, KIND_MATRIX, ports->matrix_macros[key]) && key > 0)
        SEND_NUMBERS(sim, 'M', (uint8_t)key);
    interpreter_run(sim);
}

static void write_bit(uint8_t *bytes, int bit, int value)
{
    const unsigned mask = 1U << bit % 8;
    const unsigned byte = bytes[bit / 8];
    bytes[bit / 8] = (uint8_t)(value == FLIP ? byte ^ mask : (byte & ~mask) | (value ? mask : 0));
}

static bool run_output(struct sim *sim, const struct call *call)
{
    const int *values = call->values;
    switch (call->command->operation) {
    case OP_PORT_WRITE:
        if (values[0] == 0)
            sim->pins.outputs = (uint8_t)values[1];
        else if (values[0] <= 8)
            write_bit(&sim->pins.outputs, values[0] - 1, values[1]);
        return true;
    case OP_PORT_WRITE_EXTENDED:
        for (int bit = values[0]; bit <= values[1]; bit++)
            write_bit(sim->pins.extended, bit, values[2]);
        return true;
    case OP_PORT_OUTPUTS: /* the highest inputs become the outputs */
        sim->firmware.ports.input_mask = (uint8_t)(0xFF >> min_int(values[0], 8));
        return true;
    default:
        return false;
    }
}

bool run_port(struct sim *sim, const struct call *call)
{
    struct ports *ports = &sim->firmware.ports;
    const int *values = call->values;
    switch (call->command->operation) {
    case OP_PORT_READ:
        SEND_NUMBERS(
            sim, 'Y', (uint8_t)values[0],
            (uint8_t)(values[0] ? read_inputs(sim) >> (values[0] - 1) % 8 & 1 : read_inputs(sim)));
        return true;
    case OP_PORT_SCAN:
        ports->scan = values[0];
        return true;
    case OP_PORT_INVERT:
        ports->inverted = values[0];
        return true;
    case OP_BIT_ASSIGN:
        if (values[0] >= 1 && values[0] <= 8)
            ports->bit_macros[values[1] != 0][values[0] - 1] = (uint8_t)values[2];
        return true;
    case OP_MATRIX_DEFINE:
        ports->matrix_keys = min_int(values[0], 8) * clamp_int(values[1], 1, 8);
        ports->input_mask = (uint8_t)(0xFF >> min_int(values[0], 8));
        return true;
    case OP_MATRIX_ASSIGN:
        if (values[0] <= MATRIX_KEYS)
            ports->matrix_macros[values[0]] = (uint8_t)values[1];
        return true;
    default:
        return run_output(sim, call);
    }
}
