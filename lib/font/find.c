/* From a name to an installed face. Whoever gets a pattern from a function here destroys it. */
#include "formats/base/numbers.h"
#include "lib/font/bitmaps.h"

#include <stdlib.h>

typedef bool name_test(const FcPattern *face, const char *name);

/* Like fontconfig, this minds neither letter case nor blanks. */
static bool same_name(const char *a, const char *b)
{
    FcChar8 *const lower[] = {FcStrDowncase((const FcChar8 *)a), FcStrDowncase((const FcChar8 *)b)};
    const FcChar8 *left = lower[0];
    const FcChar8 *right = lower[1];
    bool same = left && right;
    while (same && (*left || *right)) {
        if (*left == ' ')
            left++;
        else if (*right == ' ')
            right++;
        else
            same = *left++ == *right++;
    }
    free(lower[0]);
    free(lower[1]);
    return same;
}

static const char *text_of(const FcPattern *face, const char *property, int index)
{
    FcChar8 *text = NULL;
    return FcPatternGetString(face, property, index, &text) == FcResultMatch ? (char *)text : NULL;
}

static int number_of(const FcPattern *face, const char *property, int otherwise)
{
    int number = 0;
    return FcPatternGetInteger(face, property, 0, &number) == FcResultMatch ? number : otherwise;
}

static bool is_named(const FcPattern *face, const char *property, const char *name)
{
    for (int i = 0; text_of(face, property, i); i++)
        if (same_name(text_of(face, property, i), name))
            return true;
    return false;
}

static bool has_family(const FcPattern *face, const char *name)
{
    return is_named(face, FC_FAMILY, name);
}

/* A variable font's instances may share one full name, so family and style count as one too. */
static bool has_full_name(const FcPattern *face, const char *name)
{
    const char *family = text_of(face, FC_FAMILY, 0);
    const char *style = text_of(face, FC_STYLE, 0);
    struct buffer joined = {0};
    if (family && style)
        buffer_print(&joined, "%s %s", family, style);
    const bool named = (joined.size > 0 && same_name(buffer_text(&joined), name)) ||
                       is_named(face, FC_FULLNAME, name) ||
                       is_named(face, FC_POSTSCRIPT_NAME, name);
    buffer_free(&joined);
    return named;
}

static bool is_outline(const FcPattern *face)
{
    FcBool outline = FcFalse;
    FcBool color = FcFalse;
    FcPatternGetBool(face, FC_OUTLINE, 0, &outline);
    FcPatternGetBool(face, FC_COLOR, 0, &color);
    return outline && !color;
}

static bool is_outline_with_full_name(const FcPattern *face, const char *name)
{
    return is_outline(face) && has_full_name(face, name);
}

static bool has_any_name(const FcPattern *face, const char *name)
{
    return has_family(face, name) || has_full_name(face, name);
}

/* NULL if memory ran out. */
static FcFontSet *faces_named(const FcFontSet *faces, name_test *test, const char *name)
{
    FcFontSet *named = FcFontSetCreate();
    for (int i = 0; named && faces && i < faces->nfont; i++)
        if (test(faces->fonts[i], name) && FcFontSetAdd(named, faces->fonts[i]))
            FcPatternReference(faces->fonts[i]);
    return named;
}

/* Asks for a family in a style, which is added to that of the face `like`, if there is one. */
static FcPattern *new_query(FcConfig *config, const char *family, int style, const FcPattern *like)
{
    FcPattern *query = FcPatternCreate();
    if (!query)
        return NULL;
    const int weight = like ? number_of(like, FC_WEIGHT, FC_WEIGHT_REGULAR) : FC_WEIGHT_REGULAR;
    const int slant = like ? number_of(like, FC_SLANT, FC_SLANT_ROMAN) : FC_SLANT_ROMAN;
    FcPatternAddString(query, FC_FAMILY, (const FcChar8 *)family);
    FcPatternAddInteger(query, FC_WEIGHT, max_int(weight, style & FONT_BOLD ? FC_WEIGHT_BOLD : 0));
    FcPatternAddInteger(query, FC_SLANT, max_int(slant, style & FONT_ITALIC ? FC_SLANT_ITALIC : 0));
    if (like)
        FcPatternAddInteger(query, FC_WIDTH, number_of(like, FC_WIDTH, FC_WIDTH_NORMAL));
    FcPatternAddBool(query, FC_SCALABLE, FcTrue);
    FcConfigSubstitute(config, query, FcMatchPattern);
    FcDefaultSubstitute(query);
    return query;
}

/* "Liberation Serif Bold" in italics is its family's Bold Italic. */
static FcPattern *restyle(FcConfig *config, FcPattern *face, int style)
{
    const char *family = text_of(face, FC_FAMILY, 0);
    FcPattern *query = family ? new_query(config, family, style, face) : NULL;
    if (!query)
        return face;
    FcResult result = FcResultNoMatch;
    FcPattern *sibling = FcFontMatch(config, query, &result);
    FcPatternDestroy(query);
    if (!sibling)
        return face;
    const bool usable = is_outline(sibling) && has_family(sibling, family);
    FcPatternDestroy(usable ? face : sibling);
    return usable ? sibling : face;
}

static FcPattern *by_full_name(FcConfig *config, FcPattern *query, const char *name, int style)
{
    FcFontSet *named =
        faces_named(FcConfigGetFonts(config, FcSetSystem), is_outline_with_full_name, name);
    if (!named)
        return NULL;
    FcResult result = FcResultNoMatch;
    FcPattern *face = named->nfont ? FcFontSetMatch(config, &named, 1, query, &result) : NULL;
    FcFontSetDestroy(named);
    return face && (style & (FONT_BOLD | FONT_ITALIC)) ? restyle(config, face, style) : face;
}

static FcPattern *among_bitmaps(struct font_catalogue *catalogue, const char *name,
                                const struct font_request *request, int *height)
{
    if (!catalogue->bitmaps)
        catalogue->bitmaps = bitmaps_list(catalogue->config);
    FcFontSet *named = faces_named(catalogue->bitmaps, has_any_name, name);
    if (!named)
        return NULL;
    FcPattern *face = bitmaps_choose(named, request, height);
    if (face)
        FcPatternReference(face);
    FcFontSetDestroy(named);
    return face;
}

/* Whether the configuration calls this face the same as the one asked for, not just a fallback. */
static bool is_equivalent(const FcPattern *face, const FcPattern *query)
{
    FcValue family;
    FcValueBinding binding = FcValueBindingWeak;
    for (int i = 0;
         FcPatternGetWithBinding(query, FC_FAMILY, i, &family, &binding) == FcResultMatch; i++)
        if (binding != FcValueBindingWeak && family.type == FcTypeString &&
            has_family(face, (const char *)family.u.s))
            return true;
    return false;
}

/* What a private code shows differs from face to face, so it is no reason to choose one. */
static int count_missing(const FcPattern *face, const struct font_request *request)
{
    FcCharSet *has = NULL;
    if (!is_outline(face) || FcPatternGetCharSet(face, FC_CHARSET, 0, &has) != FcResultMatch)
        return (int)COUNT_OF(request->characters) + 1;
    int missing = 0;
    for (size_t code = 0; code < COUNT_OF(request->characters) && !request->symbol; code++) {
        const uint32_t character = request->characters[code];
        const bool is_private = character >= 0xE000 && character <= 0xF8FF;
        missing += font_is_printable(character) && !is_private && !FcCharSetHasChar(has, character);
    }
    return missing;
}

/* The first in fontconfig's order of those that lack the fewest characters. */
static FcPattern *substitute(FcConfig *config, FcPattern *query, FcPattern *closest,
                             const struct font_request *request)
{
    FcResult result = FcResultNoMatch;
    FcPattern *best = closest;
    int fewest = count_missing(closest, request);
    FcFontSet *sorted = fewest ? FcFontSort(config, query, FcFalse, NULL, &result) : NULL;
    for (int i = 0; sorted && i < sorted->nfont && fewest > 0; i++) {
        const int missing = count_missing(sorted->fonts[i], request);
        if (missing < fewest) {
            fewest = missing;
            best = sorted->fonts[i];
        }
    }
    FcPatternReference(best);
    if (sorted)
        FcFontSetDestroy(sorted);
    return best;
}

/* `closest` is fontconfig's own answer to the query, or NULL. */
static FcPattern *choose(struct font_catalogue *catalogue, const char *name, FcPattern *query,
                         FcPattern *closest, const struct font_request *request,
                         struct font_match *match)
{
    match->exact = true;
    if (closest && is_outline(closest) && has_family(closest, name)) {
        FcPatternReference(closest);
        return closest;
    }
    FcPattern *face = by_full_name(catalogue->config, query, name, request->style);
    if (face)
        return face;
    int height = 0;
    face = among_bitmaps(catalogue, name, request, &height);
    /* X's small Helvetica must not take the place of a scalable one at a height that it lacks. */
    match->lacks_height = face && 4 * abs(height - request->height) > request->height && closest &&
                          is_outline(closest) && is_equivalent(closest, query);
    if (face && !match->lacks_height)
        return face;
    if (face)
        FcPatternDestroy(face);
    match->exact = false;
    return closest ? substitute(catalogue->config, query, closest, request) : NULL;
}

void font_catalogue_free(struct font_catalogue *catalogue)
{
    if (catalogue->bitmaps)
        FcFontSetDestroy(catalogue->bitmaps);
    if (catalogue->config)
        FcConfigDestroy(catalogue->config);
    *catalogue = (struct font_catalogue){0};
}

bool font_find(struct font_catalogue *catalogue, const char *name,
               const struct font_request *request, struct font_match *match, struct error *error)
{
    if (!catalogue->config)
        catalogue->config = FcInitLoadConfigAndFonts();
    FcConfig *config = catalogue->config;
    FcResult result = FcResultNoMatch;
    FcPattern *query = config ? new_query(config, name, request->style, NULL) : NULL;
    FcPattern *closest = query ? FcFontMatch(config, query, &result) : NULL;
    FcPattern *face = query ? choose(catalogue, name, query, closest, request, match) : NULL;
    const bool ok = face && text_of(face, FC_FILE, 0) && text_of(face, FC_FAMILY, 0);
    if (ok) {
        buffer_print(&match->path, "%s", text_of(face, FC_FILE, 0));
        buffer_print(&match->family, "%s", text_of(face, FC_FAMILY, 0));
        match->face = number_of(face, FC_INDEX, 0);
    }
    FcPattern *const patterns[] = {query, closest, face};
    for (size_t i = 0; i < COUNT_OF(patterns); i++)
        if (patterns[i])
            FcPatternDestroy(patterns[i]);
    if (ok)
        return buffer_check(&match->path, error) && buffer_check(&match->family, error);
    return fail(error,
                "no font is installed that could stand in for \"%s\"; install one, or name a "
                "font file in <...>",
                name);
}

void font_match_free(struct font_match *match)
{
    buffer_free(&match->path);
    buffer_free(&match->family);
}
