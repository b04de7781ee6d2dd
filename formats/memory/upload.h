/* The command stream of an .EEP or .DF file: a prologue, write records, and a restart. */
#ifndef EDIP_FORMATS_MEMORY_UPLOAD_H
#define EDIP_FORMATS_MEMORY_UPLOAD_H

#include "formats/memory/image.h"

#define UPLOAD_RECORD "\033&" /* begins each record */

/* The data in a record of the maker's; a large DF has a multiple of it. */
enum {
    UPLOAD_EEP_BLOCK = 256,
    UPLOAD_DF_BLOCK = 1024,
};

/* What the stream says about its display. */
struct upload_target {
    enum image_format format;
    const char *model;
    int width;
};

struct upload_record {
    struct span bytes; /* as in the file: progress command, header, data */
    struct span data;
    uint32_t address;
    uint8_t area; /* 'E', 'D' or 'X' */
};

/* How far a file passed its checks. Each level includes those before it. */
enum soundness {
    SOUND_NOTHING,
    SOUND_RECORDS,  /* a prologue, whole records that follow each other, and the restart */
    SOUND_CHECKSUM, /* the records have the length and checksum that the prologue gives */
    SOUND_IMAGE,    /* they make an image of a known form, with the right checksum inside */
};

/* A checked upload file. Its spans point into `file`. */
struct upload {
    struct buffer file;
    enum soundness soundness;
    enum image_format format;
    char model[32];
    struct span name;
    struct buffer plain_name; /* holds `name` if the prologue has doubled a '#' in it */
    struct span prologue;
    struct upload_record *records;
    size_t record_count;
    struct span ending;
    uint32_t origin; /* the address of image.system: 0 in every known form */
    struct image image;
    uint16_t checksum;        /* of the whole image, as the prologue gives it */
    uint16_t stored_checksum; /* the one inside the image; the other again if none was found */
    bool stores_checksum;     /* one was found */
};

bool upload_write(const struct upload_target *target, struct span name, const struct image *image,
                  struct buffer *out, struct error *error);
/* Appends a write record with no progress command. */
void upload_add_record(struct buffer *out, uint8_t area, size_t address, struct span data);
/* Whether these bytes begin like an upload file. */
bool upload_detect(struct span bytes);
/* Takes `file` over, and checks its records, lengths and both checksums. The caller frees `upload`
 * whatever the result; after a failure, `soundness` says what it holds, which is SOUND_IMAGE if
 * only the prologue's wording is unusual. */
bool upload_parse(struct buffer *file, struct upload *upload, struct error *error);
/* Whether the records have the length and checksum that the prologue gives. */
bool upload_matches_prologue(const struct upload *upload);
/* The image's bytes at an address of the display, as far as their area goes. */
struct span upload_bytes_at(const struct upload *upload, size_t address);
void upload_free(struct upload *upload);

#endif
