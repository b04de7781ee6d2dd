#include "lib/font/encoding.h"

#include "lib/font/font.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>
#include <utf8proc.h>
#include FT_BDF_H
#include FT_WINFONTS_H

enum {
    NAME_SIZE = 64,
    ALL_BITS = 0xFFFF,
    SEVEN_BITS = 0x7F7F, /* EUC sets the top bit of both bytes, and a font does not */
};

/* X names a set REGISTRY-ENCODING. Its name for iconv is `name`, and with `numbered` the rest. */
static const struct x_charset {
    const char *prefix;
    const char *name;
    bool numbered;
    uint32_t mask;
} x_charsets[] = {
    {"ISO8859-", "ISO-8859-", true, ALL_BITS},
    {"KOI8-", "KOI8-", true, ALL_BITS},
    {"MICROSOFT-CP", "CP", true, ALL_BITS},
    {"MICROSOFT-", "CP", true, ALL_BITS},
    {"WINDOWS-", "CP", true, ALL_BITS},
    {"IBM-CP", "CP", true, ALL_BITS},
    {"IBM-", "CP", true, ALL_BITS},
    {"CP-", "CP", true, ALL_BITS},
    {"CP", "CP", true, ALL_BITS},
    {"APPLE-ROMAN", "MACINTOSH", false, ALL_BITS},
    {"TIS620", "TIS-620", false, ALL_BITS},
    {"JISX0201", "SHIFT_JIS", false, ALL_BITS},
    {"JISX0208", "EUC-JP", false, SEVEN_BITS},
    {"GB2312", "GB2312", false, SEVEN_BITS},
    {"KSC5601", "EUC-KR", false, SEVEN_BITS},
    {"BIG5", "BIG5", false, ALL_BITS},
};

static void name_x_charset(const char *x_name, char name[NAME_SIZE], uint32_t *mask)
{
    for (size_t i = 0; i < COUNT_OF(x_charsets); i++) {
        const struct x_charset *set = &x_charsets[i];
        if (strncasecmp(x_name, set->prefix, strlen(set->prefix)) != 0)
            continue;
        const char *rest = set->numbered ? x_name + strlen(set->prefix) : "";
        /* A code page has a number; "Microsoft-Symbol" and "IBM-FontSpecific" are none. */
        if (strcmp(set->name, "CP") == 0 && !isdigit((uint8_t)*rest))
            continue;
        snprintf(name, NAME_SIZE, "%s%.*s", set->name, (int)strcspn(rest, "-/"), rest);
        *mask = set->mask;
        return;
    }
}

/* Leaves the name empty if there is nothing to convert. */
static void name_charset(FT_Face face, char name[NAME_SIZE], uint32_t *mask)
{
    FT_WinFNT_HeaderRec header;
    const char *registry = NULL;
    const char *variant = NULL;
    if (face->charmap && face->charmap->encoding == FT_ENCODING_UNICODE)
        return;
    if (FT_Get_WinFNT_Header(face, &header) == 0) {
        const struct font_script *script = font_script_find(header.charset);
        snprintf(name, NAME_SIZE, "%s", script && script->charset ? script->charset : "");
    } else if (FT_Get_BDF_Charset_ID(face, &variant, &registry) == 0 && registry) {
        char x_name[NAME_SIZE];
        snprintf(x_name, sizeof x_name, "%s-%s", registry, variant ? variant : "");
        name_x_charset(x_name, name, mask);
    }
}

bool encoding_open(struct encoding *encoding, FT_Face face, struct error *error)
{
    char name[NAME_SIZE] = "";
    *encoding = (struct encoding){.mask = ALL_BITS};
    name_charset(face, name, &encoding->mask);
    if (!*name)
        return true;
    encoding->converter = iconv_open(name, "UTF-8");
    encoding->converts = (intptr_t)encoding->converter != -1;
    return encoding->converts ||
           fail(error, "the font is encoded in %s, which this system's iconv lacks", name);
}

uint32_t encoding_code(const struct encoding *encoding, uint32_t character)
{
    if (!encoding->converts)
        return character;
    uint8_t text[4];
    uint8_t bytes[2];
    char *input = (char *)text;
    char *output = (char *)bytes;
    size_t left = (size_t)utf8proc_encode_char((utf8proc_int32_t)character, text);
    size_t room = sizeof bytes;
    if (iconv(encoding->converter, &input, &left, &output, &room) != 0 || room == sizeof bytes)
        return 0;
    return (room == 1 ? bytes[0] : (uint32_t)bytes[0] << 8 | bytes[1]) & encoding->mask;
}

void encoding_close(struct encoding *encoding)
{
    if (encoding->converts)
        iconv_close(encoding->converter);
    encoding->converts = false;
}
