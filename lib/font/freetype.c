#include "lib/font/freetype.h"

#include <stdlib.h>

static void *allocate(FT_Memory memory, long size)
{
    (void)memory;
    return malloc((size_t)size);
}

static void release(FT_Memory memory, void *block)
{
    (void)memory;
    free(block);
}

static void *reallocate(FT_Memory memory, long old_size, long size, void *block)
{
    (void)memory;
    (void)old_size;
    return realloc(block, (size_t)size);
}

/* FT_Init_FreeType would let FREETYPE_PROPERTIES change the hinting. */
bool freetype_start(struct FT_MemoryRec_ *memory, FT_Library *library, struct error *error)
{
    *memory = (struct FT_MemoryRec_){.alloc = allocate, .free = release, .realloc = reallocate};
    if (FT_New_Library(memory, library) != 0)
        return fail_memory(error);
    FT_Add_Default_Modules(*library);
    return true;
}
