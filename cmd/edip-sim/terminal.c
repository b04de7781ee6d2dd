#include "cmd/edip-sim/terminal.h"

#include "formats/base/numbers.h"
#include "lib/link/device_file.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    CHUNK = 512,
    SPIN_TIME = 400, /* a sleep overshoots by about this much, which a paced wire cannot afford */
    MOST_UNREAD = 2 << 20,
};

static bool make_link(const char *link, const char *target, struct error *error)
{
    struct stat status;
    if (lstat(link, &status) == 0 && !S_ISLNK(status.st_mode))
        return fail(error, "%s exists and is not a symbolic link", link);
    unlink(link);
    return symlink(target, link) == 0 ||
           fail(error, "cannot make the link %s: %s", link, strerror(errno));
}

bool pty_open(struct pty *pty, int baud, const char *link, struct error *error)
{
    *pty = (struct pty){.master = posix_openpt(O_RDWR | O_NOCTTY),
                        .slave = -1,
                        .visitors.descriptor = -1,
                        .baud = baud,
                        .epoch = system_now(NULL)};
    const char *path = pty->master >= 0 && grantpt(pty->master) == 0 && unlockpt(pty->master) == 0
                           ? ptsname(pty->master)
                           : NULL;
    if (path) {
        snprintf(pty->path, sizeof pty->path, "%s", path);
        pty->slave = open(path, O_RDWR | O_NOCTTY);
    }
    if (pty->slave < 0 || !terminal_make_raw(pty->slave) ||
        fcntl(pty->master, F_SETFL, O_NONBLOCK) != 0)
        return fail_as(error, FAILURE_LINK, "cannot make a pseudo-terminal: %s", strerror(errno));
    terminal_set_baud(pty->slave, baud);
    pty->visitors = visitors_watch(pty->path);
    if (link && !make_link(link, pty->path, error))
        return false;
    pty->link = link;
    return true;
}

void pty_close(struct pty *pty)
{
    char target[sizeof pty->path] = {0};
    /* A newer display may have taken the link over. */
    if (pty->link && readlink(pty->link, target, sizeof target - 1) > 0 &&
        strcmp(target, pty->path) == 0)
        unlink(pty->link);
    visitors_close(&pty->visitors);
    if (pty->slave >= 0)
        close(pty->slave);
    if (pty->master >= 0)
        close(pty->master);
}

uint64_t pty_now(const struct pty *pty)
{
    return system_now(NULL) - pty->epoch;
}

static uint64_t wire_time(const struct pty *pty, size_t bytes)
{
    return pty->baud ? time_on_wire(bytes, pty->baud) : 0;
}

/* A closed serial port keeps nothing. */
static void drop_unheard(struct pty *pty, struct bus *bus)
{
    if (!visitors_were_away(&pty->visitors))
        return;
    tcflush(pty->slave, TCIFLUSH);
    buffer_truncate(&bus->output, 0);
    pty->in_flight = 0;
}

/* The display's clock runs ahead to when the bytes will have arrived; its answer waits for that. */
void pty_receive(struct pty *pty, struct bus *bus)
{
    uint8_t bytes[CHUNK];
    const uint64_t now = pty_now(pty);
    const ssize_t count = read(pty->master, bytes, sizeof bytes);
    if (count <= 0)
        return;
    drop_unheard(pty, bus);
    pty->receiving_until = max_u64(now, pty->receiving_until) + wire_time(pty, (size_t)count);
    bus_advance(bus, pty->receiving_until);
    bus->host_baud = terminal_baud(pty->slave, pty->baud);
    bus_receive(bus, (struct span){bytes, (size_t)count});
}

/* Puts the next bytes on the wire, and hands over those that have crossed it. False if the host is
 * not reading. */
static bool transmit(struct pty *pty, struct bus *bus)
{
    struct buffer *output = &bus->output;
    while (output->size > 0) {
        if (pty->in_flight == 0) {
            pty->in_flight = min_size(output->size, CHUNK);
            pty->sending_until =
                max_u64(pty->sending_until, bus_now(bus)) + wire_time(pty, pty->in_flight);
        }
        if (pty_now(pty) < pty->sending_until)
            return true;
        const ssize_t count = write(pty->master, output->data, pty->in_flight);
        if (count <= 0) {
            buffer_truncate(output, MOST_UNREAD);
            return false;
        }
        buffer_drop_front(output, (size_t)count);
        pty->in_flight -= (size_t)count;
    }
    return true;
}

static uint64_t time_to_wait(const struct pty *pty, bool blocked, uint64_t now, uint64_t deadline)
{
    /* Waking up takes longer than a host does to send its next packet. */
    if (pty->baud && now >= pty->sending_until && now < pty->sending_until + SPIN_TIME)
        return 0;
    if (pty->in_flight > 0 && !blocked && pty->sending_until < deadline + SPIN_TIME)
        deadline = pty->sending_until > SPIN_TIME ? pty->sending_until - SPIN_TIME : 0;
    else if (pty->receiving_until > now && pty->receiving_until < deadline)
        deadline = pty->receiving_until;
    return deadline > now ? deadline - now : 0;
}

void pty_serve(struct pty *pty, struct bus *bus, struct descriptors *others, uint64_t deadline)
{
    bus_advance(bus, bus_now(bus)); /* a step may have made a display send */
    drop_unheard(pty, bus);
    const bool blocked = !transmit(pty, bus);
    const uint64_t now = pty_now(pty);
    if (now >= pty->receiving_until)
        descriptors_await_reading(others, pty->master);
    if (blocked)
        descriptors_await_writing(others, pty->master);
    descriptors_await_reading(others, pty->visitors.descriptor);
    descriptors_wait(others,
                     time_to_wait(pty, blocked, now, min_u64(bus_next_event(bus), deadline)));
    if (descriptors_can_read(others, pty->master))
        pty_receive(pty, bus);
    bus_advance(bus, pty_now(pty));
}

void pty_follow_restart(struct pty *pty, const struct bus *bus)
{
    pty->epoch = system_now(NULL) - bus_now(bus);
    pty->in_flight = 0;
}
