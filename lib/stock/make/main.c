/* make-stock OUT.c FILE...: writes the stock library as C, from include files and font files. */
#include "formats/base/file.h"
#include "formats/base/outputs.h"
#include "lib/stock/make/library.h"

#include <stdio.h>

static void add_file(struct library *library, const char *folder, const char *name,
                     struct span bytes, const char *characters)
{
    buffer_print(&library->arrays, "static const uint8_t file%d[] = {", library->count);
    for (size_t i = 0; i < bytes.size; i++)
        buffer_print(&library->arrays, "%s%d,", i % 32 ? "" : "\n", bytes.data[i]);
    buffer_print(&library->arrays, "\n};\n");
    buffer_print(&library->table, "{\"%s\", \"%s\", {file%d, %zu}, %s},\n", folder, name,
                 library->count++, bytes.size, characters);
}

void library_add(struct library *library, const char *folder, const char *name, struct span bytes)
{
    add_file(library, folder, name, bytes, "NULL");
}

void library_add_font(struct library *library, const char *name, struct span bytes,
                      const uint32_t *characters)
{
    struct buffer list = {0};
    buffer_print(&list, "(const uint32_t[]){");
    for (int code = 0; code <= UINT8_MAX; code++)
        buffer_print(&list, "%u,", (unsigned)characters[code]);
    buffer_u8(&list, '}');
    add_file(library, "any", name, bytes, buffer_text(&list));
    buffer_free(&list);
}

static bool add_include(struct library *library, const char *path, struct error *error)
{
    struct buffer text = {0};
    struct buffer folder = {0};
    const bool ok = file_read(path, &text, error);
    path_add_folder(&folder, path);
    buffer_truncate(&folder, folder.size - 1);
    library_add(library, path_name(buffer_text(&folder)), path_name(path), buffer_span(&text));
    buffer_free(&text);
    buffer_free(&folder);
    return ok;
}

static bool make_library(int argc, char **argv, struct library *library, struct error *error)
{
    if (argc < 3)
        return fail(error, "usage: make-stock OUT.c FILE...");
    buffer_print(&library->arrays, "#include \"lib/stock/stock.h\"\n");
    for (int i = 2; i < argc; i++)
        if (path_has_extension(argv[i], ".kmi") && !add_include(library, argv[i], error))
            return false;
    if (!library_add_fonts(library, argv + 2, argc - 2, error) ||
        !library_add_tiles(library, error) || !library_add_pictures(library, error))
        return false;
    buffer_print(
        &library->arrays,
        "const struct stock_file stock_files[] = {\n%s};\nconst size_t stock_file_count = %d;\n",
        buffer_text(&library->table), library->count);
    return buffer_check(&library->arrays, error) &&
           outputs_write_claimed(argv[1], buffer_span(&library->arrays), error);
}

int main(int argc, char **argv)
{
    struct library library = {0};
    struct error error;
    const bool ok = make_library(argc, argv, &library, &error);
    if (!ok)
        fprintf(stderr, "make-stock: %s\n", error.text);
    buffer_free(&library.arrays);
    buffer_free(&library.table);
    return !ok;
}
