/* Picture files, written out byte by byte or by the libraries' own encoders. */
#include "formats/base/file.h"
#include "lib/picture/picture.h"
#include "tests/unit/support.h"

#include <gif_lib.h>
#include <png.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <jpeglib.h>

static struct raster_list list;
static struct buffer file;

/* Dots as k r g b w, or . for transparent; rows parted by spaces. */
static void assert_frame(size_t index, const char *rows)
{
    const struct raster *raster = &list.rasters[index];
    struct buffer seen = {0};
    for (int i = 0; i < raster->width * raster->height; i++) {
        const struct rgba dot = raster->pixels[i];
        buffer_print(&seen, "%s%c", i && i % raster->width == 0 ? " " : "",
                     dot.a < 128 ? '.'
                                 : "kbgcrmyw"[dot.r / 128 * 4 + dot.g / 128 * 2 + dot.b / 128]);
    }
    ck_assert_str_eq(buffer_text(&seen), rows);
    buffer_free(&seen);
}

static void assert_read(struct span bytes, const char *rows)
{
    rasters_free(&list);
    ASSERT_OK(picture_read(bytes, false, &list, &error));
    assert_frame(0, rows);
}

static void assert_cut_is_refused(struct span bytes, size_t cut)
{
    rasters_free(&list);
    ASSERT_FAILS(picture_read(span_part(bytes, 0, bytes.size - cut), false, &list, &error),
                 "cut off");
}

#define BMP(offset) "'BM' 00000000 00000000 " offset "000000 "
#define INFO(width, height, bits, packing, colors)                                                 \
    "28000000 " width "000000 " height " 0100 " bits "00 " packing                                 \
    "000000 000000000000000000000000 " colors "000000 00000000 "

static const char *const literal_files[][2] = {
    {BMP("3E") INFO("02", "02000000", "01", "00", "00") "00000000 FFFFFF00  80000000 40000000",
     "kw wk"},
    {BMP("3E") INFO("02", "02000000", "01", "00", "00") "FFFFFF00 00000000  80000000 40000000",
     "wk kw"},
    {BMP("20") "0C000000 0200 0100 0100 0100  0000FF 00FF00  40000000", "rg"},
    {BMP("3E") INFO("03", "01000000", "04", "00", "02") "0000FF00 FF000000  01100000", "rbb"},
    {BMP("3E") INFO("04", "02000000", "08", "01",
                    "02") "0000FF00 FF000000  0003 010001 00 0101 0000 0002 0200 0201 0001",
     "rrbb brbb"},
    {BMP("3E") INFO("05", "02000000", "04", "02",
                    "02") "0000FF00 FF000000  0501 0000 0003 1100 0210 0001",
     "bbrbr rbrbr"},
    {BMP("36") INFO("02", "01000000", "10", "00", "00") "007C E003", "rg"},
    {BMP("42") INFO("02", "01000000", "10", "03", "00") "00F80000 E0070000 1F000000  1F00 E007",
     "bg"},
    {BMP("36") INFO("01", "FEFFFFFF", "18", "00", "00") "0000FF00 FF000000", "r b"},
    {BMP("36") INFO("01", "01000000", "20", "00", "00") "00FF0000", "g"},
    {BMP("46") "38000000 02000000 01000000 0100 2000 03000000 "
               "0000000000000000000000000000000000000000 FF000000 00FF0000 0000FF00 000000FF  "
               "FF0000FF FF000000",
     "r."},
    {"00 00 02 0000 0000 00 00000000 0200 0200 18 00  0000FF 00FF00 FF0000 FFFFFF", "bw rg"},
    {"01 00 0A 0000 0000 00 00000000 0300 0100 20 28 'x'  81 0000FFFF 00 00FF0000", "rr."},
    {"00 01 01 0100 0200 18 00000000 0200 0100 08 30  0000FF FF0000  01 02", "br"},
    {"00 00 02 0000 0000 00 00000000 0200 0100 10 20  007C 1F00", "rb"},
    {"00 00 03 0000 0000 00 00000000 0200 0100 08 20  00 FF", "kw"},
    {"03 02 A0 40", "kwk wkw"},
    {"1B 'UL' 00000000 'G16' 04 01 01 02 00 03 01 01 0300 0100 00F8 1F00 0300 0100 220000 00 0100",
     "r.r"},
};

START_TEST(literal_file)
{
    assert_read(hex(literal_files[_i][0]), literal_files[_i][1]);
    if (hex(literal_files[_i][0]).size > 4)
        assert_cut_is_refused(hex(literal_files[_i][0]), 4 - 3 * (*literal_files[_i][0] != '\''));
}

END_TEST

START_TEST(huge_claims_name_the_limit)
{
    ASSERT_FAILS(picture_read(hex(BMP("36") "28000000 FFFFFF7F 00000080 0100 1800 "
                                            "000000000000000000000000000000000000000000000000"),
                              true, &list, &error),
                 "limit");
    ASSERT_FAILS(
        picture_read(hex("00 00 0A 0000 0000 00 00000000 0040 0040 18 00"), true, &list, &error),
        "limit");
    ASSERT_FAILS(picture_read(hex("'GIF89a' FFFF FFFF 80 00 00 000000 FFFFFF 2C 0000 0000 0100 "
                                  "0100 00 02 02 4401 00 3B"),
                              true, &list, &error),
                 "limit");
}

END_TEST

static void on_png_write(png_structp png, png_bytep bytes, size_t size)
{
    (void)png;
    buffer_add(&file, bytes, size);
}

/* Each holds a black dot and then a white one, which is transparent where the type can say so. */
static const struct {
    int type;
    int depth;
    bool keyed;
    const char *row;
} pngs[] = {
    {PNG_COLOR_TYPE_GRAY, 1, false, "40"},
    {PNG_COLOR_TYPE_GRAY, 2, true, "30"},
    {PNG_COLOR_TYPE_GRAY, 4, false, "0F"},
    {PNG_COLOR_TYPE_GRAY, 8, true, "00 FF"},
    {PNG_COLOR_TYPE_GRAY, 16, false, "00FF FF00"},
    {PNG_COLOR_TYPE_PALETTE, 1, false, "40"},
    {PNG_COLOR_TYPE_PALETTE, 8, true, "00 01"},
    {PNG_COLOR_TYPE_RGB, 8, true, "000000 FFFFFF"},
    {PNG_COLOR_TYPE_RGB, 16, false, "000000000000 FFFFFFFFFFFF"},
    {PNG_COLOR_TYPE_GA, 8, false, "00FF FF00"},
    {PNG_COLOR_TYPE_GA, 16, false, "0000FFFF FFFF0000"},
    {PNG_COLOR_TYPE_RGBA, 8, false, "000000FF FFFFFF00"},
    {PNG_COLOR_TYPE_RGBA, 16, false, "000000000000FFFF FFFFFFFFFFFF0000"},
};

START_TEST(png_of_each_type)
{
    const int index = _i / 2;
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, NULL, NULL);
    png_infop info = png_create_info_struct(png);
    const png_uint_16 white = (png_uint_16)((1 << pngs[index].depth) - 1);
    png_bytep row = (png_bytep)hex(pngs[index].row).data;
    png_set_write_fn(png, NULL, on_png_write, NULL);
    png_set_IHDR(png, info, 2, 2, pngs[index].depth, pngs[index].type, _i % 2, 0, 0);
    if (pngs[index].type == PNG_COLOR_TYPE_PALETTE)
        png_set_PLTE(png, info, (png_color[]){{0, 0, 0}, {255, 255, 255}}, 2);
    if (pngs[index].keyed)
        png_set_tRNS(png, info, (png_byte[]){255, 0}, 2,
                     &(png_color_16){0, white, white, white, white});
    png_set_rows(png, info, (png_bytep[]){row, row});
    png_write_png(png, info, 0, NULL);
    png_destroy_write_struct(&png, &info);
    assert_read(buffer_span(&file),
                pngs[index].keyed || pngs[index].type & PNG_COLOR_MASK_ALPHA ? "k. k." : "kw kw");
    assert_cut_is_refused(buffer_span(&file), 20);
    file.data[file.size - 20] ^= 1;
    ASSERT_FAILS(picture_read(buffer_span(&file), true, &list, &error), "damaged");
}

END_TEST

static int on_gif_write(GifFileType *gif, const GifByteType *bytes, int size)
{
    (void)gif;
    buffer_add(&file, bytes, (size_t)size);
    return size;
}

static void add_gif_frame(GifFileType *gif, GraphicsControlBlock control, GifImageDesc area,
                          const char *dots)
{
    GifByteType extension[4];
    EGifGCBToExtension(&control, extension);
    EGifPutExtension(gif, GRAPHICS_EXT_FUNC_CODE, 4, extension);
    GifFreeMapObject(gif->Image.ColorMap); /* giflib would leak it */
    gif->Image.ColorMap = NULL;
    EGifPutImageDesc(gif, area.Left, area.Top, area.Width, area.Height, area.Interlace,
                     area.ColorMap);
    EGifPutLine(gif, (GifPixelType *)hex(dots).data, area.Width * area.Height);
}

START_TEST(gif_frames_are_composed)
{
    ColorMapObject *global = GifMakeMapObject(2, (GifColorType[]){{255, 0, 0}, {0, 255, 0}});
    ColorMapObject *local = GifMakeMapObject(2, (GifColorType[]){{0, 0, 255}, {0, 0, 0}});
    GifFileType *gif = EGifOpen(NULL, on_gif_write, NULL);
    EGifSetGifVersion(gif, true);
    EGifPutScreenDesc(gif, 2, 3, 1, 0, global);
    /* Interlaced rows come in the order 0, 2, 1. */
    add_gif_frame(gif, (GraphicsControlBlock){DISPOSE_DO_NOT, false, 25, -1},
                  (GifImageDesc){0, 0, 2, 3, true, NULL}, "0000 0001 0101");
    add_gif_frame(gif, (GraphicsControlBlock){DISPOSE_PREVIOUS, false, 10, 1},
                  (GifImageDesc){0, 1, 2, 1, false, local}, "0001");
    add_gif_frame(gif, (GraphicsControlBlock){DISPOSE_BACKGROUND, false, 9000, -1},
                  (GifImageDesc){1, 0, 1, 1, false, NULL}, "01");
    add_gif_frame(gif, (GraphicsControlBlock){DISPOSE_DO_NOT, false, 10, -1},
                  (GifImageDesc){0, 2, 1, 1, false, NULL}, "01");
    EGifCloseFile(gif, NULL);
    GifFreeMapObject(global);
    GifFreeMapObject(local);
    assert_read(buffer_span(&file), "rr gg rg");
    assert_frame(1, "rr bg rg");
    assert_frame(2, "rg gg rg");
    assert_frame(3, "r. gg gg");
    ck_assert(list.rasters[0].delay == 3 && list.rasters[1].delay == 1 &&
              list.rasters[2].delay == 127);
    assert_cut_is_refused(buffer_span(&file), 5);
}

END_TEST

/* 3 x 2 dots, of which only the first is black. */
static void write_jpeg(J_COLOR_SPACE space, int components, bool progressive, int orientation)
{
    struct jpeg_compress_struct info;
    struct jpeg_error_mgr errors;
    unsigned char *bytes = NULL;
    unsigned long size = 0;
    JSAMPLE rows[2][12];
    char exif[80];
    memset(rows, 255, sizeof rows);
    memset(rows, 0, (size_t)components);
    snprintf(exif, sizeof exif, "'Exif' 0000 'MM' 002A 00000008 0001 0112 0003 00000001 000%d 0000",
             orientation);
    info.err = jpeg_std_error(&errors);
    jpeg_create_compress(&info);
    jpeg_mem_dest(&info, &bytes, &size);
    info.image_width = 3;
    info.image_height = 2;
    info.input_components = components;
    info.in_color_space = space;
    jpeg_set_defaults(&info);
    jpeg_set_quality(&info, 100, TRUE);
    if (progressive)
        jpeg_simple_progression(&info);
    jpeg_start_compress(&info, TRUE);
    jpeg_write_marker(&info, JPEG_APP0 + 1, hex(exif).data, (unsigned)hex(exif).size);
    jpeg_write_scanlines(&info, (JSAMPROW[]){rows[0], rows[1]}, 2);
    jpeg_finish_compress(&info);
    jpeg_destroy_compress(&info);
    buffer_add(&file, bytes, size);
    free(bytes);
}

START_TEST(jpeg_of_each_kind_and_orientation)
{
    static const char *const turned[] = {"kww www",  "wwk www",  "www wwk",  "www kww",
                                         "kw ww ww", "wk ww ww", "ww ww wk", "ww ww kw"};
    static const J_COLOR_SPACE spaces[] = {JCS_GRAYSCALE, JCS_RGB, JCS_CMYK};
    write_jpeg(spaces[_i % 3], (const int[]){1, 3, 4}[_i % 3], _i % 2, _i + 1);
    assert_read(buffer_span(&file), turned[_i]);
    assert_cut_is_refused(buffer_span(&file), 6);
}

END_TEST

void add_picture_file_tests(TCase *tests)
{
    tcase_add_loop_test(tests, literal_file, 0, COUNT_OF(literal_files));
    tcase_add_test(tests, huge_claims_name_the_limit);
    tcase_add_loop_test(tests, png_of_each_type, 0, 2 * COUNT_OF(pngs));
    tcase_add_test(tests, gif_frames_are_composed);
    tcase_add_loop_test(tests, jpeg_of_each_kind_and_orientation, 0, 8);
}
