#include "lib/font/font.h"

#include <fontconfig/fontconfig.h>

const struct font_script *font_script_find(int64_t number)
{
    static const struct font_script scripts[] = {
        {0, "ANSI", "CP1252"},         {1, "DEFAULT", "CP1252"},   {2, "SYMBOL", NULL},
        {77, "MAC", "MACINTOSH"},      {161, "GREEK", "CP1253"},   {162, "TURKISH", "CP1254"},
        {163, "VIETNAMESE", "CP1258"}, {177, "HEBREW", "CP1255"},  {178, "ARABIC", "CP1256"},
        {186, "BALTIC", "CP1257"},     {204, "RUSSIAN", "CP1251"}, {222, "THAI", "CP874"},
        {238, "EASTEUROPE", "CP1250"}, {255, "OEM", "CP437"},
    };
    for (size_t i = 0; i < COUNT_OF(scripts); i++)
        if (scripts[i].number == number)
            return &scripts[i];
    return NULL;
}

static bool is_named(const FcPattern *found, const char *property, const char *wanted)
{
    FcChar8 *name = NULL;
    for (int i = 0; FcPatternGetString(found, property, i, &name) == FcResultMatch; i++)
        if (FcStrCmpIgnoreCase(name, (const FcChar8 *)wanted) == 0)
            return true;
    return false;
}

static FcPattern *best_match(FcConfig *config, const char *family, int style)
{
    FcPattern *pattern = FcPatternCreate();
    if (!pattern)
        return NULL;
    FcPatternAddString(pattern, FC_FAMILY, (const FcChar8 *)family);
    FcPatternAddInteger(pattern, FC_WEIGHT, style & FONT_BOLD ? FC_WEIGHT_BOLD : FC_WEIGHT_REGULAR);
    FcPatternAddInteger(pattern, FC_SLANT, style & FONT_ITALIC ? FC_SLANT_ITALIC : FC_SLANT_ROMAN);
    FcPatternAddBool(pattern, FC_SCALABLE, FcTrue);
    FcConfigSubstitute(config, pattern, FcMatchPattern);
    FcDefaultSubstitute(pattern);
    FcResult result = FcResultNoMatch;
    FcPattern *found = FcFontMatch(config, pattern, &result);
    FcPatternDestroy(pattern);
    return found;
}

void font_catalogue_free(struct font_catalogue *catalogue)
{
    if (catalogue->config)
        FcConfigDestroy(catalogue->config);
    catalogue->config = NULL;
}

bool font_find(struct font_catalogue *catalogue, const char *family, int style,
               struct font_match *match, struct error *error)
{
    if (!catalogue->config)
        catalogue->config = FcInitLoadConfigAndFonts();
    FcPattern *found = catalogue->config ? best_match(catalogue->config, family, style) : NULL;
    FcChar8 *path = NULL;
    FcChar8 *name = NULL;
    const bool ok = found && FcPatternGetString(found, FC_FILE, 0, &path) == FcResultMatch &&
                    FcPatternGetString(found, FC_FAMILY, 0, &name) == FcResultMatch;
    if (ok) {
        buffer_print(&match->path, "%s", (const char *)path);
        buffer_print(&match->family, "%s", (const char *)name);
        FcPatternGetInteger(found, FC_INDEX, 0, &match->face);
        match->exact = is_named(found, FC_FAMILY, family) || is_named(found, FC_FULLNAME, family);
    }
    if (found)
        FcPatternDestroy(found);
    return ok || fail(error,
                      "no font is installed that could stand in for \"%s\"; install one, or name a "
                      "font file in <...>",
                      family);
}

void font_match_free(struct font_match *match)
{
    buffer_free(&match->path);
    buffer_free(&match->family);
}
