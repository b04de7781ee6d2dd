#include "cmd/edip-sim/control.h"

#include "cmd/common/cli.h"
#include "cmd/common/console.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

enum {
    LONGEST_LINE = 8192
};

static bool save_screenshot(const struct control *control, const char *path, struct error *error)
{
    struct buffer png = {0};
    const bool ok = (*path || fail(error, "name a file")) &&
                    outputs_claim(control->outputs, path, CONTROL_SCREEN, error) &&
                    console_render_screen(control->sim, 1, &png, error) &&
                    outputs_write_claimed(path, buffer_span(&png), error);
    buffer_free(&png);
    if (ok)
        cli_say(cli_free_stream(control->outputs, stdout), "saved %s", path);
    return ok;
}

static void print_status(struct sim *sim)
{
    const struct sim_pins *pins = sim_pins(sim);
    printf("inputs=0x%02X outputs=0x%02X analog=%d,%d brightness=%d extended=", pins->inputs,
           pins->outputs, pins->millivolts[0], pins->millivolts[1], pins->brightness);
    for (size_t i = 0; i < sizeof pins->extended; i++)
        printf("%02X", pins->extended[i]);
    printf(" light=%s buzzer=%s send-buffer-pin=%s\n", pins->light ? "on" : "off",
           pins->buzzer ? "on" : "off", sim_replies(sim)->size > 0 ? "low" : "high");
}

static bool choose_display(struct control *control, const char *argument, struct error *error)
{
    int address = 0;
    if (!argument_number(argument, 0, 255, &address, error))
        return false;
    struct sim *sim = bus_find(control->bus, address);
    control->sim = sim ? sim : control->sim;
    return sim || fail(error, "no display has the address %d", address);
}

static bool act(struct control *control, const struct action *action, const char *argument,
                struct error *error)
{
    if (!action->apply(control->sim, argument, error))
        return false;
    control->finger = action->lifts_finger;
    control->finger_until = sim_now(control->sim) + FINGER_TIME;
    return true;
}

static bool carry_out(struct control *control, const char *name, const char *argument,
                      struct error *error)
{
    struct sim *sim = control->sim;
    if (strcmp(name, "display") == 0)
        return choose_display(control, argument, error);
    for (size_t i = 0; action_at(i); i++)
        if (strcmp(name, action_at(i)->name) == 0)
            return act(control, action_at(i), argument, error);
    if (strcmp(name, "screenshot") == 0)
        return save_screenshot(control, argument, error);
    if (strcmp(name, "status") == 0) {
        print_status(sim);
        return true;
    }
    control->quit = strcmp(name, "quit") == 0;
    return control->quit || !*name ||
           fail(error,
                "unknown; try touch X,Y, press X,Y, release, screenshot FILE, reset or quit");
}

static void run_line(struct control *control, char *line)
{
    struct error error;
    for (size_t end = strlen(line); end > 0 && strchr(" \t\r", line[end - 1]); end--)
        line[end - 1] = '\0';
    line += strspn(line, " \t");
    char *gap = line + strcspn(line, " \t");
    const char *argument = gap + strspn(gap, " \t");
    *gap = '\0';
    if (!carry_out(control, line, argument, &error)) {
        cli_warn("edip-sim", "%s: %s", line, error.text);
        control->mistakes++;
    }
    fflush(stdout);
}

void control_read(struct control *control)
{
    char bytes[1024];
    const ssize_t count = read(STDIN_FILENO, bytes, sizeof bytes);
    if (count < 0 && (errno == EINTR || errno == EAGAIN))
        return;
    control->ended = count <= 0;
    buffer_add(&control->pending, control->ended ? "\n" : bytes,
               control->ended ? 1 : (size_t)count);
}

void control_run(struct control *control)
{
    struct buffer *pending = &control->pending;
    if (control->finger && sim_now(control->sim) >= control->finger_until) {
        control->finger = false;
        sim_release(control->sim);
    }
    while (!control->finger && !control->quit) {
        const size_t end = span_find(buffer_span(pending), "\n");
        if (end == SIZE_MAX) {
            buffer_truncate(pending, LONGEST_LINE);
            return;
        }
        pending->data[end] = '\0';
        run_line(control, (char *)pending->data);
        buffer_drop_front(pending, end + 1);
    }
}
