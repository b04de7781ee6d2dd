#include "lib/font/bitmaps.h"

#include "formats/base/file.h"
#include "lib/font/face.h"

#include <dirent.h>
#include <string.h>

static const char *file_of(const FcPattern *face)
{
    FcChar8 *path = NULL;
    return FcPatternGetString(face, FC_FILE, 0, &path) == FcResultMatch ? (const char *)path : "";
}

static void add_face(FcFontSet *faces, FcPattern *face)
{
    if (face && !FcFontSetAdd(faces, face))
        FcPatternDestroy(face);
}

static bool is_listed(const FcFontSet *listed, const char *name)
{
    for (int i = 0; i < listed->nfont; i++)
        if (strcmp(path_name(file_of(listed->fonts[i])), name) == 0)
            return true;
    return false;
}

static bool is_bitmap_file(const char *name)
{
    static const char *const extensions[] = {".bdf", ".pcf", ".gz", ".fon", ".fnt", ".otb"};
    for (size_t i = 0; i < COUNT_OF(extensions); i++)
        if (path_has_extension(name, extensions[i]))
            return true;
    return false;
}

static void add_file(FcFontSet *faces, const char *path)
{
    struct buffer file = {0};
    struct face face = {0};
    struct error ignored;
    if (file_identify(path).exists && file_read(path, &file, &ignored) &&
        face_peek(&face, buffer_span(&file), 0, &ignored) && !FT_IS_SCALABLE(face.ft) &&
        face.ft->family_name)
        add_face(faces, FcPatternBuild(NULL, FC_FILE, FcTypeString, path, FC_FAMILY, FcTypeString,
                                       face.ft->family_name, FC_STYLE, FcTypeString,
                                       face.ft->style_name ? face.ft->style_name : "Regular",
                                       (char *)NULL));
    face_close(&face);
    buffer_free(&file);
}

static void add_unlisted(FcFontSet *faces, const char *folder, const FcFontSet *listed)
{
    DIR *listing = opendir(folder);
    if (!listing)
        return;
    for (const struct dirent *entry = readdir(listing); entry; entry = readdir(listing)) {
        if (!is_bitmap_file(entry->d_name) || is_listed(listed, entry->d_name))
            continue;
        struct buffer path = {0};
        buffer_print(&path, "%s/%s", folder, entry->d_name);
        add_file(faces, buffer_text(&path));
        buffer_free(&path);
    }
    closedir(listing);
}

/* The folder's cache also holds what the configuration rejects, and spares opening those files. */
static void add_folder(FcFontSet *faces, FcConfig *config, const FcChar8 *folder)
{
    FcCache *cache = FcDirCacheRead(folder, FcFalse, config);
    if (!cache)
        return;
    FcFontSet *listed = FcCacheCopySet(cache);
    if (listed) {
        for (int i = 0; i < listed->nfont; i++) {
            FcBool scalable = FcTrue;
            FcPatternGetBool(listed->fonts[i], FC_SCALABLE, 0, &scalable);
            if (!scalable)
                add_face(faces, FcPatternDuplicate(listed->fonts[i]));
        }
        add_unlisted(faces, (const char *)folder, listed);
        FcFontSetDestroy(listed);
    }
    FcDirCacheUnload(cache);
}

FcFontSet *bitmaps_list(FcConfig *config)
{
    FcFontSet *faces = FcFontSetCreate();
    FcStrList *folders = faces ? FcConfigGetFontDirs(config) : NULL;
    if (!folders)
        return faces;
    for (const FcChar8 *folder = FcStrListNext(folders); folder; folder = FcStrListNext(folders))
        add_folder(faces, config, folder);
    FcStrListDone(folders);
    return faces;
}

/* What counts against a face, the gravest first. A style can be added, but not taken away. */
enum flaw {
    FLAW_MISSING_CHARACTERS,
    FLAW_UNWANTED_STYLE,
    FLAW_SIZE,
    FLAW_MISSING_STYLE,
    FLAW_COUNT,
};

struct rating {
    FcPattern *face;
    int height;
    int flaws[FLAW_COUNT];
};

static bool rate(const struct font_request *request, struct rating *rating)
{
    struct buffer file = {0};
    struct face face = {0};
    struct error ignored;
    int index = 0;
    FcPatternGetInteger(rating->face, FC_INDEX, 0, &index);
    const bool ok = file_read(file_of(rating->face), &file, &ignored) &&
                    face_open(&face, buffer_span(&file), index, request, &ignored);
    for (int code = 0; ok && code < 256; code++)
        rating->flaws[FLAW_MISSING_CHARACTERS] +=
            font_is_printable(request->characters[code]) &&
            !face_glyph(&face, request->characters[code], request->symbol);
    rating->height = face.height;
    rating->flaws[FLAW_UNWANTED_STYLE] = face.style & ~request->style;
    rating->flaws[FLAW_SIZE] = size_misfit(face.height, request->height);
    rating->flaws[FLAW_MISSING_STYLE] = request->style & ~face.style;
    face_close(&face);
    buffer_free(&file);
    return ok;
}

/* The path settles a tie, so that the order of a folder's listing does not. */
static bool is_better(const struct rating *a, const struct rating *b)
{
    for (int flaw = 0; flaw < FLAW_COUNT; flaw++)
        if (a->flaws[flaw] != b->flaws[flaw])
            return a->flaws[flaw] < b->flaws[flaw];
    return strcmp(file_of(a->face), file_of(b->face)) < 0;
}

FcPattern *bitmaps_choose(const FcFontSet *faces, const struct font_request *request, int *height)
{
    struct rating best = {0};
    for (int i = 0; i < faces->nfont; i++) {
        struct rating rating = {.face = faces->fonts[i]};
        if (rate(request, &rating) && (!best.face || is_better(&rating, &best)))
            best = rating;
    }
    *height = best.height;
    return best.face;
}
