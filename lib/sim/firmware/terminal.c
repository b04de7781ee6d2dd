#include "lib/sim/firmware/terminal.h"

#include "formats/base/numbers.h"
#include "lib/sim/firmware/paints.h"
#include "lib/sim/firmware/screen.h"
#include "lib/sim/firmware/store.h"
#include "lib/sim/firmware/text.h"
#include "lib/sim/firmware/traits.h"

enum {
    CELL_WIDTH = 8
};

static struct canvas *terminal_canvas(struct firmware *firmware)
{
    return firmware->model->color ? &firmware->screen->canvas : &firmware->screen->overlay;
}

static struct rect cells(const struct terminal *terminal, int column, int line, int columns,
                         int lines)
{
    return (struct rect){(terminal->window.x + column) * CELL_WIDTH,
                         (terminal->window.y + line) * terminal->cell_height, columns * CELL_WIDTH,
                         lines * terminal->cell_height};
}

struct rect terminal_cursor(const struct firmware *firmware)
{
    const struct terminal *terminal = firmware->terminal;
    return cells(terminal, min_int(terminal->column, terminal->window.width - 1), terminal->line, 1,
                 1);
}

static void move_cursor(struct terminal *terminal, int column, int line)
{
    terminal->column = clamp_int(column, 0, terminal->window.width - 1);
    terminal->line = clamp_int(line, 0, terminal->window.height - 1);
}

static void set_window(struct firmware *firmware, int font, struct rect window)
{
    struct terminal *terminal = firmware->terminal;
    const struct rect bounds = canvas_bounds(&firmware->screen->canvas);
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

void terminal_fill_screen(struct firmware *firmware)
{
    set_window(firmware, firmware->model->color ? 2 : 1, (struct rect){0, 0, INT16_MAX, INT16_MAX});
}

void terminal_reset(struct firmware *firmware)
{
    firmware->terminal->on = true;
    firmware->terminal->cursor_on = true;
    terminal_fill_screen(firmware);
}

static void clear_lines(struct firmware *firmware, int first, int count)
{
    const struct terminal *terminal = firmware->terminal;
    canvas_fill(terminal_canvas(firmware), cells(terminal, 0, first, terminal->window.width, count),
                style_ink(firmware, &firmware->styles->of[STYLE_TERMINAL], 0).back);
}

static void feed_line(struct firmware *firmware)
{
    struct terminal *terminal = firmware->terminal;
    if (terminal->line + 1 < terminal->window.height) {
        terminal->line++;
        return;
    }
    const struct rect kept =
        cells(terminal, 0, 1, terminal->window.width, terminal->window.height - 1);
    canvas_move(terminal_canvas(firmware), kept, kept.x, kept.y - terminal->cell_height);
    clear_lines(firmware, terminal->line, 1);
}

/* Characters that are printed side by side make one text, however they came. */
static void note_character(struct firmware *firmware, uint8_t code, struct rect cell,
                           const struct stamp *stamp)
{
    struct terminal *terminal = firmware->terminal;
    struct journal *journal = &firmware->screen->journal;
    if (journal->next.text != terminal->text || cell.x != terminal->text_end.x ||
        cell.y != terminal->text_end.y || terminal->text == 0)
        journal_begin_text(journal, BUILT_IN_FONT, 0);
    journal_add(journal, code, terminal_canvas(firmware), placement_in(cell, 0), 0, 0, stamp);
    terminal->text = journal->next.text;
    terminal->text_end = (struct point){cell.x + cell.width, cell.y};
}

static void put_character(struct firmware *firmware, uint8_t code)
{
    struct terminal *terminal = firmware->terminal;
    const struct frame_set *font = store_built_in_font(firmware, terminal->cell_height);
    const struct stamp stamp = {font, frames_get(font, code), 1, 1, false};
    const struct ink ink = style_ink(firmware, &firmware->styles->of[STYLE_TERMINAL], 0);
    if (!stamp.frame)
        return;
    if (terminal->column >= terminal->window.width) {
        terminal->column = 0;
        feed_line(firmware);
    }
    const struct rect cell = cells(terminal, terminal->column++, terminal->line, 1, 1);
    draw_stamp(terminal_canvas(firmware), placement_in(cell, 0), 0, 0, &stamp, &ink);
    note_character(firmware, code, cell, &stamp);
}

void terminal_print(struct firmware *firmware, struct span text)
{
    struct terminal *terminal = firmware->terminal;
    if (!terminal->on && !firmware->model->terminal_only_hides)
        return;
    for (size_t i = 0;
         i < text.size && screen_work(firmware->screen) <= firmware->traits->dot_budget; i++) {
        if (text.data[i] == '\f') {
            clear_lines(firmware, 0, terminal->window.height);
            move_cursor(terminal, 0, 0);
        } else if (text.data[i] == '\r')
            terminal->column = 0;
        else if (text.data[i] == '\n')
            feed_line(firmware);
        else if (text.data[i] == '\0' && firmware->traits->unknowns.print_nuls)
            put_character(firmware, ' ');
        else
            put_character(firmware, text.data[i]);
    }
}

void run_terminal_window(struct firmware *firmware, const struct call *call)
{
    set_window(firmware, call_value(call, "font"),
               (struct rect){call_value(call, "column") - 1, call_value(call, "line") - 1,
                             call_value(call, "columns"), call_value(call, "lines")});
    terminal_print(firmware, span_of_text("\f"));
}

void run_terminal_show(struct firmware *firmware, const struct call *call)
{
    firmware->terminal->on = call->command->variant;
}

void run_terminal_text(struct firmware *firmware, const struct call *call)
{
    struct buffer text = {0};
    expand_text(firmware, call->tail, &text);
    terminal_print(firmware, buffer_span(&text));
    buffer_free(&text);
}

void run_cursor_move(struct firmware *firmware, const struct call *call)
{
    move_cursor(firmware->terminal, call_value(call, "column") - 1, call_value(call, "line") - 1);
}

void run_cursor_show(struct firmware *firmware, const struct call *call)
{
    firmware->terminal->cursor_on = call_value(call, "on");
}

void run_cursor_save(struct firmware *firmware, const struct call *call)
{
    struct terminal *terminal = firmware->terminal;
    (void)call;
    terminal->saved_column = terminal->column;
    terminal->saved_line = terminal->line;
}

void run_cursor_restore(struct firmware *firmware, const struct call *call)
{
    struct terminal *terminal = firmware->terminal;
    (void)call;
    move_cursor(terminal, terminal->saved_column, terminal->saved_line);
}
