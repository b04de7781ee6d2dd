/* The memory that a camera's largest photograph takes on its way to the screen's size. */
#include "formats/base/numbers.h"
#include "tests/bench/bench.h"

#include <stdio.h>

#include <jpeglib.h>

enum {
    WIDTH = 8192,
    HEIGHT = 6144,
};

/* A gradient with a sensor's noise. `sampling` is 2 for 4:2:0, and 1 for 4:4:4. */
static void save_photo(bool progressive, int sampling)
{
    struct jpeg_compress_struct info;
    struct jpeg_error_mgr errors;
    JSAMPLE row[WIDTH * 3];
    uint64_t seed = 1;
    FILE *file = fopen("photo.jpg", "wb");
    if (!file)
        give_up("cannot write an input");
    info.err = jpeg_std_error(&errors);
    jpeg_create_compress(&info);
    jpeg_stdio_dest(&info, file);
    info.image_width = WIDTH;
    info.image_height = HEIGHT;
    info.input_components = 3;
    info.in_color_space = JCS_RGB;
    jpeg_set_defaults(&info);
    jpeg_set_quality(&info, 90, TRUE);
    info.comp_info[0].h_samp_factor = sampling;
    info.comp_info[0].v_samp_factor = sampling;
    if (progressive)
        jpeg_simple_progression(&info);
    jpeg_start_compress(&info, TRUE);
    for (int y = 0; y < HEIGHT; y++) {
        for (int i = 0; i < WIDTH * 3; i++)
            row[i] = (JSAMPLE)((i % 3 ? y / 32 : i / 128) + (int)random_below(&seed, 32));
        jpeg_write_scanlines(&info, (JSAMPROW[]){row}, 1);
    }
    jpeg_finish_compress(&info);
    jpeg_destroy_compress(&info);
    fclose(file);
}

bool bench_photo(void)
{
    static const struct {
        const char *work;
        bool progressive;
        int sampling;
        int make_transparent; /* has the picture decoded at a larger size */
    } cases[] = {
        {"a 50-megapixel JPEG: peak memory", false, 2, 0},
        {"the same, progressive 4:2:0", true, 2, 0},
        {"the same, progressive 4:4:4", true, 1, 0},
        {"the same, 4:4:4 with MakeTransparent", true, 1, 1},
    };

    struct buffer source = {0};
    bool met = true;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        buffer_print(&source, "eDIPTFT43-A \"bench\"\nMaxSize: 480,272\n");
        buffer_print(&source, "MakeTransparent: %d\nPicture: 1 <photo.jpg>\n",
                     cases[i].make_transparent);
        save("photo.kmc", &source);
        save_photo(cases[i].progressive, cases[i].sampling);
        met &= report(cases[i].work, (double)RUN("edipc", "build", "photo.kmc").peak_kb / 1024,
                      "MB", 256, true);
    }
    return met;
}
