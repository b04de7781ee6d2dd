#include "lib/kmc/check/check.h"

#include "lib/kmc/check/coordinates.h"
#include "lib/kmc/check/glyphs.h"
#include "lib/kmc/check/nesting.h"
#include "lib/kmc/check/references.h"

#include <stdlib.h>

struct checkers {
    struct references references;
    struct glyph_checker glyphs;
};

/* All checks see a command before the next, so that warnings come in the order of the source. */
bool check_project(const struct checked_project *project, bool *turns_screen)
{
    struct checkers *checkers = calloc(1, sizeof *checkers);
    if (!checkers)
        return false;
    *turns_screen = project_turns_screen(project);
    const int string_code = project_string_code(project);
    checkers->references.project = project;
    checkers->references.string_code = string_code;
    checkers->glyphs.project = project;
    checkers->glyphs.string_code = string_code;
    for (struct checked_call at = {0}; project_next_call(project, &at);) {
        check_coordinates(project, *turns_screen, &at);
        check_references(&checkers->references, &at);
        check_glyphs(&checkers->glyphs, &at);
    }
    check_nesting(project);
    check_unused(&checkers->references);
    free(checkers);
    return true;
}
