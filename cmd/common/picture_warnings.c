#include "cmd/common/picture_warnings.h"

#include "cmd/common/cli.h"

bool print_picture_warnings(const char *program, const char *path,
                            const struct picture_warnings *warnings)
{
    bool any = false;
    for (size_t i = 0; i < COUNT_OF(warnings->texts); i++) {
        if (*warnings->texts[i]) {
            cli_warn(program, "%s: %s", path, warnings->texts[i]);
            any = true;
        }
    }
    return any;
}
