#include "cmd/common/abbreviation.h"

#include <string.h>

/* Each begins like an option that some program had before it. */
static bool is_newcomer(const char *name)
{
    static const char *const names[] = {
        "ack-delay", "as-is",        "characters",  "height",     "late-ack",       "memory",
        "models",    "narrow-touch", "neighbours",  "phase",      "pressed-first",  "print-nuls",
        "project",   "selected",     "send-buffer", "send-waits", "stray-byte",     "strict",
        "tap",       "trace",        "view",        "watch",      "whole-checksum",
    };
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (strcmp(name, names[i]) == 0)
            return true;
    return false;
}

const struct cli_option *abbreviation_find(const struct cli *cli, struct span letters)
{
    const struct cli_option *found = NULL;
    for (const struct cli_option *option = cli->options; option < cli->options + cli->count;
         option++) {
        if (!option->name || is_newcomer(option->name) ||
            strncmp(option->name, (const char *)letters.data, letters.size) != 0)
            continue;
        if (found)
            return NULL;
        found = option;
    }
    return found;
}
