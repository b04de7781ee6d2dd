/* Seeded random projects survive extract and build unchanged. */
#include "lib/inspect/extract.h"

#include "formats/base/file.h"
#include "formats/base/numbers.h"
#include "tests/unit/support.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

static uint64_t state;

static int pick(int bound)
{
    return (int)random_below(&state, (uint64_t)bound);
}

static void add_text(struct buffer *source, int least)
{
    static const char *const awkward[] = {"34",  "0",   "10",  "13",  "27",   "\"; <..\\x>\"",
                                          "'#'", "200", "132", "'!'", "\"'\""};
    for (int count = least + pick(5); count > 0; count--) {
        if (pick(2))
            buffer_print(source, ",%s", awkward[pick(COUNT_OF(awkward))]);
        else
            buffer_print(source, ",%d", pick(256));
    }
}

static void add_command(const struct model *model, struct buffer *source)
{
    const struct command *command = NULL;
    while (!command)
        command = command_find(
            model->bits,
            (struct span){(const uint8_t[]){(uint8_t)('@' + pick(27)), (uint8_t)('@' + pick(27))},
                          2});
    const enum parameter_type tail = command_tail(command)->type;
    buffer_print(source, "#%s ", command->letters);
    for (int i = 0; i < command_number_count(command); i++)
        buffer_print(source, ",%d", pick(1 << 8 * parameter_width(model, &command->parameters[i])));
    if (tail == PARAMETER_X_LIST || tail == PARAMETER_Y_LIST)
        buffer_print(source, ",%d,%d", pick(500), pick(500));
    else if (tail != PARAMETER_NONE)
        add_text(source, 1);
    buffer_u8(source, '\n');
}

static void add_object(const struct model *model, struct buffer *source)
{
    static const char *const pictures[] = {"corner.blh",
                                           "flag.g16",
                                           "three.g16",
                                           "../../../examples/panel/key.png",
                                           "../../../examples/panel/face.png",
                                           "../../../examples/panel/rotor.gif"};
    const enum object_kind kind = (enum object_kind)pick(KIND_SYSTEM);
    if (!model_has_kind(model, kind) || kind == KIND_SPARE)
        return;
    buffer_print(source,
                 "DoRLE %d\nMaxColorDepth %d\nMakeTransparent %d\nCompress %d\nMaxSize %d,30\n",
                 pick(3), (const int[]){1, 4, 8, 16}[pick(4)], pick(2), pick(2), 20 + pick(20));
    buffer_print(source, "%s %d[%d] ", kind_directive(kind), 1 + pick(15),
                 model->color ? pick(3) : 0);
    if (kind == KIND_STRING)
        add_text(source, 1);
    else if (kind == KIND_FONT)
        buffer_print(source, "<%s>", model->color && pick(2) ? "flag.g16" : "tiny.fxt");
    else if (kind == KIND_PATTERN || kind == KIND_BORDER)
        buffer_print(source, "<stock:%s%02d.bmp>", kind_word(kind), 1 + pick(20));
    else if (kind == KIND_INSTRUMENT)
        buffer_print(source, "<gauge_?.png>");
    else if (!kind_is_macro(kind))
        buffer_print(
            source, "<%s>",
            pictures[kind == KIND_ANIMATION ? pick(6) : (const int[]){0, 1, 3, 4, 5}[pick(5)]]);
    buffer_u8(source, '\n');
    for (int count = kind_is_macro(kind) ? pick(8) : 0; count > 0; count--)
        add_command(model, source);
}

static void make_source(const struct model *model, struct buffer *source)
{
    static const char *const layouts[] = {"", "", "Layout \"button=4,string=15\"\n",
                                          "Layout \"touch=15,process=14\"\n",
                                          "Layout \"analog=7,animation=4\"\n"};
    buffer_print(source, "%s \"../a\",34,%d,\"ä\"\n%s", model->name, 32 + pick(224),
                 model->color ? layouts[pick(5)] : "");
    for (int count = pick(14); count > 0; count--)
        add_object(model, source);
}

/* Writes the files into `folder`, or removes them again. */
static void place_files(const struct extracted_files *list, const char *folder, bool remove)
{
    for (size_t i = 0; i < list->count; i++) {
        char path[256];
        snprintf(path, sizeof path, "%s/%s", folder, list->files[i].name);
        FILE *file = remove ? NULL : fopen(path, "wb");
        if (file)
            fwrite(list->files[i].bytes.data, 1, list->files[i].bytes.size, file);
        ck_assert_int_eq(file ? fclose(file) : unlink(path), 0);
    }
}

START_TEST(a_random_project_builds_again_to_the_same_bytes)
{
    char folder[] = "/tmp/edip-extract-XXXXXX";
    ck_assert_ptr_nonnull(mkdtemp(folder));
    for (int seed = 0; seed < 50; seed++) {
        struct buffer source = {0};
        struct upload upload;
        struct upload again;
        struct contents contents;
        struct extracted_files list = {0};
        state = 100 * (uint64_t)_i + (uint64_t)seed;
        make_source(model_at(_i), &source);
        build_upload(buffer_text(&source), &upload);
        ASSERT_OK(contents_open(&upload.file, &(struct layout){0}, &contents, &error) &&
                  extract_project(&contents, &list, &error));
        place_files(&list, folder, false);
        buffer_truncate(&source, 0);
        buffer_print(&source, "Include <%s/main.kmc>\n", folder);
        build_upload(buffer_text(&source), &again);
        place_files(&list, folder, true);
        ck_assert_msg(span_equal(buffer_span(&again.file), buffer_span(&contents.upload.file)),
                      "seed %d", seed);
        buffer_free(&source);
        upload_free(&upload);
        upload_free(&again);
        contents_free(&contents);
        extracted_free(&list);
    }
    rmdir(folder);
}

END_TEST

void add_extract_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_random_project_builds_again_to_the_same_bytes, 0, model_count());
}
