#include "lib/kmc/check/check.h"

#include "formats/base/numbers.h"
#include "lib/device/markup.h"
#include "lib/kmc/check/coordinates.h"
#include "lib/kmc/check/defaults.h"
#include "lib/kmc/check/fit.h"
#include "lib/kmc/check/glyphs.h"
#include "lib/kmc/check/labels.h"
#include "lib/kmc/check/nesting.h"
#include "lib/kmc/check/references.h"
#include "lib/kmc/check/slips.h"

#include <stdlib.h>

struct checkers {
    struct tracker tracker;
    struct font_cache fonts;
    struct references references;
    struct default_checker defaults;
    struct glyph_checker glyphs;
    bool turned;
    int string_code;
};

/* These see the text as the display does, with the stored strings filled in. */
static void check_shown(struct checkers *checkers, const struct checked_call *at)
{
    const struct checked_project *project = checkers->tracker.project;
    struct buffer expanded = {0};
    if (command_has_text(at->call.command))
        string_expand_from(project->objects, at->call.tail, max_int(checkers->string_code, 0),
                           macro_page(project, at), &expanded);
    const struct span text = buffer_span(&expanded);
    check_defaults(&checkers->defaults, at, text);
    if (checkers->string_code != UNKNOWN && text.size > 0) {
        check_format(project, at, text);
        check_label(project, at, text);
        check_fit(&checkers->tracker, &checkers->fonts, checkers->turned, at, text);
        check_glyphs(&checkers->glyphs, at);
    }
    buffer_free(&expanded);
}

/* All checks see a command before the next, so that warnings come in the order of the source. */
static void run_checks(struct checkers *checkers, const struct checked_project *project)
{
    glyph_checker_start(&checkers->glyphs, &checkers->tracker, &checkers->fonts,
                        checkers->string_code);
    for (struct checked_call at = {0}; project_next_call(project, &at);) {
        tracker_reach(&checkers->tracker, &at);
        check_coordinates(project, checkers->turned, &at);
        check_references(&checkers->references, &at);
        check_missing_argument(project, &at);
        check_cut_text(project, checkers->string_code, &at);
        check_shown(checkers, &at);
        tracker_pass(&checkers->tracker, &at);
    }
    check_other_strings(&checkers->glyphs);
    check_nesting(project);
    check_unused(&checkers->references);
}

bool check_project(const struct checked_project *project, bool *turns_screen)
{
    struct checkers *checkers = calloc(1, sizeof *checkers);
    if (!checkers)
        return false;
    *turns_screen = project_turns_screen(project);
    checkers->turned = *turns_screen;
    checkers->string_code = project_string_code(project);
    checkers->references.project = project;
    checkers->references.string_code = checkers->string_code;
    checkers->defaults.tracker = &checkers->tracker;
    const bool ok =
        tracker_start(&checkers->tracker, project) && font_cache_start(&checkers->fonts, project);
    if (ok)
        run_checks(checkers, project);
    font_cache_free(&checkers->fonts);
    tracker_free(&checkers->tracker);
    free(checkers);
    return ok;
}
