/* The terminal. On the colour models it draws on the screen, on the others on a layer of its own.
 */
#ifndef EDIP_SIM_FIRMWARE_TERMINAL_H
#define EDIP_SIM_FIRMWARE_TERMINAL_H

#include "lib/draw/rect.h"
#include "lib/sim/firmware/firmware.h"

struct terminal {
    bool on;
    bool cursor_on;
    int cell_height;
    struct rect window; /* in characters, from 0 */
    int column;
    int line;
    int saved_column;
    int saved_line;
    uint32_t text; /* in the journal */
    struct point text_end;
};

void terminal_reset(struct firmware *firmware);
void terminal_fill_screen(struct firmware *firmware);
void terminal_print(struct firmware *firmware, struct span text);
struct rect terminal_cursor(const struct firmware *firmware);

command_handler run_terminal_window;
command_handler run_terminal_show;
command_handler run_terminal_text;
command_handler run_cursor_move;
command_handler run_cursor_show;
command_handler run_cursor_save;
command_handler run_cursor_restore;

#endif
