/* The table of stored objects: what a project puts into a display, in the order of its source. */
#ifndef EDIP_FORMATS_MEMORY_OBJECTS_H
#define EDIP_FORMATS_MEMORY_OBJECTS_H

#include "formats/base/buffer.h"

enum object_kind {
    KIND_FONT,
    KIND_PATTERN,
    KIND_BORDER,
    KIND_BUTTON,
    KIND_ANIMATION,
    KIND_PICTURE,
    KIND_INSTRUMENT,
    KIND_STRING,
    KIND_SPARE, /* the one directory slot that no known kind needs */
    KIND_MACRO,
    KIND_TOUCH,
    KIND_MENU,
    KIND_PORT,
    KIND_BIT,
    KIND_MATRIX,
    KIND_PROCESS,
    KIND_ANALOG,
    KIND_SYSTEM, /* numbered as in system_macro_name() */
    KIND_COUNT,
};

enum {
    PAGE_COUNT = 16,
    NUMBER_COUNT = 256,
    SYSTEM_MACRO_COUNT = 7,
    OBJECT_NAME_SIZE = 48,
};

/* Numbered as they follow each other in a directory. */
enum system_macro {
    SYSTEM_POWER_ON = 0,
    SYSTEM_RESET = 1,
    SYSTEM_WATCHDOG = 2,
    SYSTEM_BROWN_OUT = 3,
    SYSTEM_WAKE_PIN = 4,
    SYSTEM_WAKE_TOUCH = 5,
    SYSTEM_WAKE_I2C = 6,
};

struct object_id {
    enum object_kind kind;
    int number;
    int page;
};

struct object {
    struct object_id id;
    struct buffer bytes; /* empty: not stored */
    uint32_t address;    /* set when an image is packed or unpacked */
};

struct object_table {
    struct object *objects;
    size_t count;
    uint32_t *index; /* by kind, page and number: the object's position + 1 */
};

/* One word, as in --layout and JSON: "font", "touch". */
const char *kind_word(enum object_kind kind);
/* As in a message: "font", "touch macro". */
const char *kind_name(enum object_kind kind);
/* As in a source: "Font", "TouchMacro". */
const char *kind_directive(enum object_kind kind);
/* The kind with this word in any case, or KIND_COUNT. */
enum object_kind kind_from_word(const char *word);
bool kind_is_macro(enum object_kind kind);
/* Whether it is made of dots, as a font or a picture is. */
bool kind_has_frames(enum object_kind kind);
const char *system_macro_name(int number);
/* Writes "picture 3[1]" or "PowerOnMacro", and returns `name`. */
const char *object_name(struct object_id id, char name[OBJECT_NAME_SIZE]);

/* Appends an empty object, emptying an earlier one with the same id. NULL if memory ran out. The
 * pointer holds until the next call. */
struct object *objects_add(struct object_table *table, struct object_id id);
/* The stored object with exactly this id, or NULL. */
const struct object *objects_find(const struct object_table *table, struct object_id id);
/* The same, falling back on page 0 as a display does. */
const struct object *objects_resolve(const struct object_table *table, struct object_id id);
/* Whether it was ever added, even if it stayed empty. */
bool objects_is_declared(const struct object_table *table, struct object_id id);
bool objects_have_kind(const struct object_table *table, enum object_kind kind);
/* Gives all objects of one kind another, which the table must not hold yet. */
void objects_change_kind(struct object_table *table, enum object_kind from, enum object_kind to);
void objects_free(struct object_table *table);

/* A directory entry of a memory image. */
struct object_place {
    struct object_id id;
    uint32_t address;
    uint32_t size;
    bool sized; /* without a size, the object runs to the next one */
};

struct object_places {
    struct object_place *places;
    size_t count;
    bool failed;
};

void places_add(struct object_places *list, struct object_place place);
/* Notes an address at which no object starts, but the one before it ends. */
void places_add_end(struct object_places *list, uint32_t address);

struct memory_area {
    uint32_t start;
    struct span bytes;
};

/* Copies the listed objects out of one or two areas by rising address, and frees the list. */
bool places_load(struct object_places *list, const struct memory_area areas[2],
                 struct object_table *table, struct error *error);

#endif
