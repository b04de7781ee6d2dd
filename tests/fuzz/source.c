/* What people write: KMC sources, and commands for edip-send. */
#include "lib/device/typed.h"
#include "lib/kmc/kmc.h"
#include "tests/fuzz/support.h"
#include "tests/fuzz/targets.h"

void fuzz_kmc(struct span input)
{
    const struct kmc_options options = {.warnings = KMC_ALL_WARNINGS, .threads = 1};
    struct kmc_project project;
    kmc_build_text("tests/fuzz/inputs/kmc/main.kmc", input, &options, &project);
    kmc_project_free(&project);
}

/* What edip-send lets through, a display must understand to the last byte. */
void fuzz_typed(struct span input)
{
    struct reader reader = reader_at(input, 0);
    struct buffer text = {0};
    struct buffer typed = {0};
    struct charset charset = {{0}};
    struct error error;
    struct typed_place where;
    const struct model *model = pick_model(&reader);
    buffer_append(&text, rest_of(&reader));
    const struct typed_options options = {.model = model, .charset = &charset};
    const bool ok = typed_translate(&options, buffer_text(&text), &typed, &where, &error);
    for (struct span rest = buffer_span(&typed); ok && rest.size > 0;) {
        struct buffer binary = {0};
        size_t used = span_starts(rest, "##") ? 2 : 1;
        if (used == 1 && rest.data[0] == '#')
            REQUIRE(call_from_ascii(model, rest, &binary, &used) == CALL_WHOLE);
        rest = span_from(rest, used);
        buffer_free(&binary);
    }
    buffer_free(&text);
    buffer_free(&typed);
}
