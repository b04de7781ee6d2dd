#include "cmd/edip-flash/inquiry.h"

#include "cmd/common/cli.h"

bool show_info(struct link *link, const struct flash_options *options, struct error *error)
{
    struct identity identity;
    if (!identify(link, &identity, error))
        return false;
    if (options->note)
        options->note(options->context, FLASH_MACROS_ENDED);
    printf("model:    %s%s\nversion:  %s\n", identity.model_name,
           identity.model ? "" : " (not supported)", identity.version);
    if (!link->transport->is_bus)
        printf("rate:     %d baud\n", link->baud);
    if (!link->options.raw)
        printf("packets:  %zu bytes\n", link->packet_limit);
    if (identity.has_checksum)
        printf("screen:   %u x %u\n", (unsigned)identity.width, (unsigned)identity.height);
    if (identity.has_memory)
        printf("memory:   %u kB, %u byte%s used\n", (unsigned)identity.memory_kb,
               (unsigned)identity.used, plural(identity.used));
    if (!identity.has_checksum)
        printf("checksum: this firmware reports none\n");
    else if (identity.checksum == identity.checksum_due)
        printf("checksum: 0x%04X\n", (unsigned)identity.checksum);
    else
        printf("checksum: 0x%04X, but 0x%04X is due: the memory is empty or half written\n",
               (unsigned)identity.checksum, (unsigned)identity.checksum_due);
    return true;
}
