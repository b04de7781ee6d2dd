/* The terminal: on the colour models it draws on the screen, on the others on a layer of its own.
 */
#include "lib/sim/machine.h"

enum {
    CELL_WIDTH = 8
};

static struct canvas *terminal_canvas(struct sim *sim)
{
    return sim->model->color ? &sim->screen : &sim->overlay;
}

static struct rect cells(const struct terminal *terminal, int column, int line, int columns,
                         int lines)
{
    return (struct rect){(terminal->window.x + column) * CELL_WIDTH,
                         (terminal->window.y + line) * terminal->cell_height, columns * CELL_WIDTH,
                         lines * terminal->cell_height};
}

struct rect terminal_cursor(const struct sim *sim)
{
    const struct terminal *terminal = &sim->firmware.terminal;
    return cells(terminal, min_int(terminal->column, terminal->window.width - 1), terminal->line, 1,
                 1);
}

static void move_cursor(struct terminal *terminal, int column, int line)
{
    terminal->column = clamp_int(column, 0, terminal->window.width - 1);
    terminal->line = clamp_int(line, 0, terminal->window.height - 1);
}

static void set_window(struct sim *sim, int font, struct rect window)
{
    struct terminal *terminal = &sim->firmware.terminal;
    const struct rect bounds = canvas_bounds(&sim->screen);
    terminal->cell_height = font == 1 ? 8 : 16;
    const int columns = bounds.width / CELL_WIDTH;
    const int lines = bounds.height / terminal->cell_height;
    window.x = clamp_int(window.x, 0, columns - 1);
    window.y = clamp_int(window.y, 0, lines - 1);
    window.width = clamp_int(window.width, 1, columns - window.x);
    window.height = clamp_int(window.height, 1, lines - window.y);
    terminal->window = window;
    move_cursor(terminal, 0, 0);
}

void terminal_fill_screen(struct sim *sim)
{
    set_window(sim, sim->model->color ? 2 : 1, (struct rect){0, 0, INT16_MAX, INT16_MAX});
}

void terminal_reset(struct sim *sim)
{
    sim->firmware.terminal.on = true;
    sim->firmware.terminal.cursor_on = true;
    terminal_fill_screen(sim);
}

static void clear_lines(struct sim *sim, int first, int count)
{
    const struct terminal *terminal = &sim->firmware.terminal;
    canvas_fill(terminal_canvas(sim), cells(terminal, 0, first, terminal->window.width, count),
                style_ink(sim, &sim->firmware.styles[STYLE_TERMINAL], 0).back);
}

static void feed_line(struct sim *sim)
{
    struct terminal *terminal = &sim->firmware.terminal;
    if (terminal->line + 1 < terminal->window.height) {
        terminal->line++;
        return;
    }
    const struct rect kept =
        cells(terminal, 0, 1, terminal->window.width, terminal->window.height - 1);
    canvas_move(terminal_canvas(sim), kept, kept.x, kept.y - terminal->cell_height);
    clear_lines(sim, terminal->line, 1);
}

static void put_character(struct sim *sim, uint8_t code)
{
    struct terminal *terminal = &sim->firmware.terminal;
    const struct frame_set *font = &sim->terminal_fonts[terminal->cell_height > 8];
    const struct stamp stamp = {font, frames_get(font, code), 1, 1, false};
    const struct ink ink = style_ink(sim, &sim->firmware.styles[STYLE_TERMINAL], 0);
    if (!stamp.frame)
        return;
    if (terminal->column >= terminal->window.width) {
        terminal->column = 0;
        feed_line(sim);
    }
    const struct rect cell = cells(terminal, terminal->column++, terminal->line, 1, 1);
    draw_stamp(terminal_canvas(sim), placement_in(cell, 0), 0, 0, &stamp, &ink);
}

void terminal_print(struct sim *sim, struct span text)
{
    struct terminal *terminal = &sim->firmware.terminal;
    for (size_t i = 0;
         i < text.size && (terminal->on || sim->model->terminal_only_hides) && !over_budget(sim);
         i++) {
        if (text.data[i] == '\f') {
            clear_lines(sim, 0, terminal->window.height);
            move_cursor(terminal, 0, 0);
        } else if (text.data[i] == '\r')
            terminal->column = 0;
        else if (text.data[i] == '\n')
            feed_line(sim);
        else if (text.data[i] == '\0' && sim->config.unknowns.print_nuls)
            put_character(sim, ' ');
        else
            put_character(sim, text.data[i]);
    }
}

static bool describe(const struct sim *sim, enum operation operation, struct buffer *text)
{
    switch (operation) {
    case OP_PRINT_VERSION:
        add_version(sim, text);
        return true;
    case OP_PRINT_NAME:
        buffer_append(text, memory_project_name(sim));
        return true;
    case OP_PRINT_INTERFACE:
        buffer_print(text, "RS232,%d baud,ADR: $%02X",
                     sim->config.baud ? sim->config.baud : model_baud_rates()[0],
                     (unsigned)sim->firmware.address);
        return true;
    case OP_PRINT_INFO:
        buffer_u8(text, '\f');
        add_version(sim, text);
        buffer_print(text, "\r\n");
        buffer_append(text, memory_project_name(sim));
        buffer_print(text, "\r\nCRC $%04X\r\n", memory_check(sim).actual);
        return true;
    default:
        return false;
    }
}

static bool print_description(struct sim *sim, enum operation operation)
{
    struct buffer text = {0};
    if (operation == OP_PRINT_INFO)
        terminal_reset(sim);
    const bool known = describe(sim, operation, &text);
    terminal_print(sim, buffer_span(&text));
    buffer_free(&text);
    return known;
}

bool run_terminal(struct sim *sim, const struct call *call)
{
    struct terminal *terminal = &sim->firmware.terminal;
    const int *values = call->values;
    switch (call->command->operation) {
    case OP_TERMINAL_WINDOW:
        set_window(sim, values[0],
                   (struct rect){values[1] - 1, values[2] - 1, values[3], values[4]});
        terminal_print(sim, span_of_text("\f"));
        return true;
    case OP_TERMINAL_SHOW:
        terminal->on = call->command->variant;
        return true;
    case OP_TERMINAL_TEXT:
        terminal_print(sim, call->tail);
        return true;
    case OP_CURSOR_MOVE:
        move_cursor(terminal, values[0] - 1, values[1] - 1);
        return true;
    case OP_CURSOR_SHOW:
        terminal->cursor_on = values[0];
        return true;
    case OP_CURSOR_SAVE:
        terminal->saved_column = terminal->column;
        terminal->saved_line = terminal->line;
        return true;
    case OP_CURSOR_RESTORE:
        move_cursor(terminal, terminal->saved_column, terminal->saved_line);
        return true;
    default:
        return print_description(sim, call->command->operation);
    }
}
