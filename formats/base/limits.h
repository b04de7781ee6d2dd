/* What the tools refuse to go past. kmc(5) lists the same figures under LIMITS. */
#ifndef EDIP_FORMATS_BASE_LIMITS_H
#define EDIP_FORMATS_BASE_LIMITS_H

enum {
    LIMIT_FILE_BYTES = 128 << 20,
    LIMIT_TEXT_BYTES = 16 << 20,   /* one source or FXT file */
    LIMIT_SOURCE_BYTES = 64 << 20, /* all source text of one build */
    LIMIT_OBJECT_BYTES = 32 << 20, /* all objects of one build, and one upload file */
    LIMIT_PICTURE_SIDE = 16384,
    LIMIT_PICTURE_DOTS = 50000000, /* all frames of one object together */
    LIMIT_FRAMES = 255,
    LIMIT_GIF_PARTS = 10000,
    LIMIT_JPEG_SCANS = 100,
    LIMIT_JPEG_MEMORY = 512 << 20, /* for a progressive one, which is held whole */
    LIMIT_INCLUDE_DEPTH = 32,
    LIMIT_INCLUDES = 20000,
    LIMIT_BRACKET_DEPTH = 100,
    LIMIT_STRING_BYTES = 65535,
    LIMIT_STRING_TOTAL = 256 << 20, /* all bytes that one build copies out of string constants */
    LIMIT_ERRORS = 100,
    LIMIT_WARNINGS = 1000,
};

#endif
