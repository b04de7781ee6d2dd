#include "lib/link/low_latency.h"

#ifdef __linux__
#include <linux/serial.h>
#include <sys/ioctl.h>

void request_low_latency(int descriptor)
{
    struct serial_struct settings = {0};
    if (ioctl(descriptor, TIOCGSERIAL, &settings) != 0)
        return;
    settings.flags |= (int)ASYNC_LOW_LATENCY;
    ioctl(descriptor, TIOCSSERIAL, &settings);
}
#else
void request_low_latency(int descriptor)
{
    (void)descriptor;
}
#endif
