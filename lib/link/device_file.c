#include "lib/link/device_file.h"

#include <errno.h>
#include <fcntl.h>
#include <grp.h>
#include <string.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <sys/select.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#define IN_USE " is in use by another program"

uint64_t system_now(struct transport *transport)
{
    struct timespec now;
    (void)transport;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (uint64_t)now.tv_sec * SECOND + (uint64_t)now.tv_nsec / 1000;
}

void system_sleep(struct transport *transport, uint64_t time)
{
    struct timespec left = {(time_t)(time / SECOND), (long)(time % SECOND * 1000)};
    (void)transport;
    while (nanosleep(&left, &left) != 0 && errno == EINTR)
        continue;
}

static void explain_in_use(const char *path, struct error *error)
{
    error_set(error, FAILURE_LINK, "%s" IN_USE "; close it, or find it with 'fuser -v %s'", path,
              path);
}

static void explain_permission(const char *path, struct error *error)
{
    struct stat status;
    const struct group *group =
        stat(path, &status) == 0 && status.st_gid != 0 ? getgrgid(status.st_gid) : NULL;
    const char *name = group ? group->gr_name : "dialout";
    error_set(
        error, FAILURE_LINK,
        "no permission to open %s; join %s group '%s' (sudo usermod -aG %s $USER) and log in again",
        path, group ? "its" : "the port's usual", name, name);
}

bool device_lock(int descriptor, const char *path, struct error *error)
{
    if (flock(descriptor, LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK)
        return true;
    explain_in_use(path, error);
    return false;
}

bool device_lock_address(int descriptor, const char *path, int address, struct error *error)
{
    const struct flock byte = {
        .l_type = F_WRLCK, .l_whence = SEEK_SET, .l_start = address, .l_len = 1};
    if (fcntl(descriptor, F_SETLK, &byte) == 0 || (errno != EAGAIN && errno != EACCES))
        return true;
    return fail_as(error, FAILURE_LINK,
                   "the display at 0x%02X" IN_USE "; find it with 'fuser -v %s'", (unsigned)address,
                   path);
}

int device_open_unlocked(const char *path, struct error *error)
{
    const int descriptor = open(path, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
    if (descriptor >= 0)
        return descriptor;
    if (errno == EACCES || errno == EPERM)
        explain_permission(path, error);
    else if (errno == EBUSY)
        explain_in_use(path, error);
    else
        error_set(error, FAILURE_LINK,
                  "cannot open %s: %s; is it plugged in? edip-flash --list-ports shows the ports",
                  path, strerror(errno));
    return -1;
}

int device_open(const char *path, struct error *error)
{
    const int descriptor = device_open_unlocked(path, error);
    if (descriptor < 0 || device_lock(descriptor, path, error))
        return descriptor;
    close(descriptor);
    return -1;
}

bool device_was_in_use(const struct error *error)
{
    return error->kind == FAILURE_LINK && strstr(error->text, IN_USE);
}

bool device_broke(struct error *error)
{
    return fail_as(error, FAILURE_LINK, "the link broke (%s); was the adapter unplugged?",
                   strerror(errno));
}

/* select() keeps time to the microsecond, and a port that has gone counts as ready. */
bool device_wait(int descriptor, bool to_write, uint64_t timeout, bool *ready, struct error *error)
{
    const uint64_t deadline = system_now(NULL) + timeout;
    for (;;) {
        struct timeval left = {(time_t)(timeout / SECOND), (suseconds_t)(timeout % SECOND)};
        fd_set port;
        FD_ZERO(&port);
        FD_SET(descriptor, &port);
        const int count =
            select(descriptor + 1, to_write ? NULL : &port, to_write ? &port : NULL, NULL, &left);
        *ready = count > 0;
        if (count >= 0 || errno != EINTR)
            return count >= 0 || device_broke(error);
        const uint64_t now = system_now(NULL);
        timeout = deadline > now ? deadline - now : 0;
    }
}

bool terminal_make_raw(int descriptor)
{
    struct termios settings;
    if (tcgetattr(descriptor, &settings) != 0)
        return false;
    cfmakeraw(&settings);
    settings.c_iflag &= ~(tcflag_t)(IXOFF | IXANY);
    settings.c_cflag &= ~(tcflag_t)(CRTSCTS | CSTOPB);
    settings.c_cflag |= CLOCAL | CREAD;
    return tcsetattr(descriptor, TCSANOW, &settings) == 0;
}

void terminal_set_exclusive(int descriptor, bool exclusive)
{
    ioctl(descriptor, exclusive ? TIOCEXCL : TIOCNXCL, NULL);
}

/* Trying the lock could turn a new owner away, so that is only done where there may be need. */
void terminal_free_if_abandoned(int descriptor)
{
    int exclusive = 0;
#ifdef TIOCGEXCL
    ioctl(descriptor, TIOCGEXCL, &exclusive);
#endif
    if (!exclusive || flock(descriptor, LOCK_EX | LOCK_NB) != 0)
        return;
    flock(descriptor, LOCK_UN);
    terminal_set_exclusive(descriptor, false);
}

static const struct {
    int baud;
    speed_t speed;
} speeds[] = {
    {1200, B1200},   {2400, B2400},   {4800, B4800},     {9600, B9600},     {19200, B19200},
    {38400, B38400}, {57600, B57600}, {115200, B115200}, {230400, B230400},
};

static speed_t speed_of(int baud)
{
    for (size_t i = 0; i < COUNT_OF(speeds); i++)
        if (speeds[i].baud == baud)
            return speeds[i].speed;
    return B0;
}

bool terminal_set_baud(int descriptor, int baud)
{
    struct termios settings;
    return speed_of(baud) != B0 && tcgetattr(descriptor, &settings) == 0 &&
           cfsetspeed(&settings, speed_of(baud)) == 0 &&
           tcsetattr(descriptor, TCSANOW, &settings) == 0;
}

int terminal_baud(int descriptor, int expected)
{
    struct termios settings;
    if (speed_of(expected) == B0 || tcgetattr(descriptor, &settings) != 0)
        return expected;
    for (size_t i = 0; i < COUNT_OF(speeds); i++)
        if (speeds[i].speed == cfgetospeed(&settings))
            return speeds[i].baud;
    return 0;
}
