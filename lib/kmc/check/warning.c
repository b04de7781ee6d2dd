#include "lib/kmc/check/warning.h"

const char *kmc_warning_name(enum kmc_warning warning)
{
    static const char *const names[WARNING_COUNT] = {
        [WARNING_UNDEFINED] = "undefined",
        [WARNING_REDEFINED] = "redefined",
        [WARNING_MISSING_GLYPH] = "missing-glyph",
        [WARNING_OFF_SCREEN] = "off-screen",
        [WARNING_RANGE] = "range",
        [WARNING_NESTING] = "nesting",
        [WARNING_BLANK_PICTURE] = "blank-picture",
        [WARNING_ANIMATION_SPEED] = "animation-speed",
        [WARNING_UNUSED] = "unused",
        [WARNING_UNCONFIRMED_LAYOUT] = "unconfirmed-layout",
        [WARNING_STAND_IN] = "stand-in",
        [WARNING_FONT_SUBSTITUTE] = "font-substitute",
        [WARNING_SPELLING] = "spelling",
        [WARNING_WRONG_GLYPH] = "wrong-glyph",
        [WARNING_MISSING_DEFAULT] = "missing-default",
        [WARNING_ALIGNMENT] = "alignment",
        [WARNING_CUT_TEXT] = "cut-text",
        [WARNING_MISSING_ARGUMENT] = "missing-argument",
        [WARNING_MISSING_OPERATOR] = "missing-operator",
        [WARNING_FORMAT] = "format",
        [WARNING_OVERFLOW] = "overflow",
        [WARNING_SCREEN_EDGE] = "screen-edge",
        [WARNING_SERIES] = "series",
        [WARNING_UNUSED_DEFINE] = "unused-define",
        [WARNING_STOCK_CONSTANT] = "stock-constant",
    };
    return names[warning];
}
