#include "lib/device/model.h"

#include <strings.h>

#define BIT(kind) (1U << (kind))
#define MONO_KINDS                                                                                 \
    (BIT(KIND_FONT) | BIT(KIND_PICTURE) | BIT(KIND_MACRO) | BIT(KIND_TOUCH) | BIT(KIND_MENU) |     \
     BIT(KIND_SYSTEM))
#define TFT_KINDS ((BIT(KIND_COUNT) - 1) & ~BIT(KIND_MENU))

static const struct eep_table tables_240[] = {
    {KIND_FONT, 1, 15, 0x002},   {KIND_PICTURE, 0, 256, 0x020}, {KIND_SYSTEM, 0, 4, 0x220},
    {KIND_MACRO, 0, 256, 0x230}, {KIND_TOUCH, 0, 256, 0x630},   {KIND_MENU, 0, 256, 0xA30},
};
static const struct eep_layout layout_240 = {tables_240, COUNT_OF(tables_240), 0, 0xE30};

/* Inferred: the eDIP240-7's layout, with this model's further tables after it. */
static const struct eep_table tables_128[] = {
    {KIND_FONT, 1, 15, 0x002},
    {KIND_PICTURE, 0, 256, 0x020},
    {KIND_SYSTEM, 0, 4, 0x220},
    {KIND_MACRO, 0, 256, 0x230},
    {KIND_TOUCH, 0, 256, 0x630},
    {KIND_MENU, 0, 256, 0xA30},
    {KIND_PORT, 0, 256, 0xE30},
    {KIND_BIT, 0, 256, 0x1230},
    {KIND_SYSTEM, SYSTEM_WAKE_PIN, 3, 0x1630},
};
static const struct eep_layout layout_128 = {tables_128, COUNT_OF(tables_128), 0x163C, 0x165C};

#define TFT_FAMILY                                                                                 \
    .color = true, .touch_report_width = 2, .format = FORMAT_DF, .memory_kb = 4128,                \
    .name_length = 32, .kinds = TFT_KINDS, .system_macros = 4, .packet_limit = 255,                \
    .send_limit = 128, .lowest_baud = 2400, .highest_baud = 230400, .raw_rate = 10000,             \
    .write_protect = "pin 19 (WP) low", .touch_areas = 60, .flashing_marks = "",                   \
    .default_fonts = {3, 5}

static const struct model models[MODEL_COUNT] = {
    {
        .name = "eDIP128-6",
        .bit = MODEL_128,
        .width = 128,
        .height = 64,
        .format = FORMAT_EEP,
        .eep_layout = &layout_128,
        .layout_inferred = true,
        .memory_kb = 64,
        .name_length = 30,
        .kinds = MONO_KINDS | BIT(KIND_PORT) | BIT(KIND_BIT),
        .system_macros = 7,
        .packet_limit = 255,
        .send_limit = 128,
        .lowest_baud = 2400,
        .highest_baud = 230400,
        .raw_rate = 4000,
        .firmware = 10,
        .touch_areas = 40,
        .touch_report_width = 2,
        .flashing_marks = "~@&",
    },
    {
        .name = "eDIP240-7",
        .bit = MODEL_240,
        .width = 240,
        .height = 128,
        .format = FORMAT_EEP,
        .eep_layout = &layout_240,
        .memory_kb = 32,
        .expanded_memory_kb = 64,
        .name_length = 30,
        .kinds = MONO_KINDS,
        .system_macros = 4,
        .packet_limit = 64,
        .send_limit = 64,
        .lowest_baud = 1200,
        .highest_baud = 115200,
        .raw_rate = 4000,
        .write_protect = "pin 19 (EEP_WP) high",
        .firmware = 16,
        .long_info_since = 14,
        .settings_since = 15,
        .terminal_only_hides = true,
        .touch_report_width = 1,
        .touch_areas = 60,
        .flashing_marks = "~@",
    },
    {.name = "eDIPTFT32-A",
     .bit = MODEL_TFT32,
     .width = 320,
     .height = 240,
     .firmware = 12,
     TFT_FAMILY},
    {.name = "eDIPTFT43-A",
     .bit = MODEL_TFT43,
     .width = 480,
     .height = 272,
     .firmware = 15,
     TFT_FAMILY},
};

const struct model *model_at(int index)
{
    return &models[index];
}

const struct model *model_find(const char *name)
{
    for (int i = 0; i < MODEL_COUNT; i++)
        if (strcasecmp(name, models[i].name) == 0)
            return &models[i];
    return NULL;
}

bool model_require(const char *name, const struct model **model, struct error *error)
{
    *model = model_find(name);
    return *model ||
           fail(error,
                "the model %.40s is not supported; the supported models are %s, %s, %s and %s",
                name, models[0].name, models[1].name, models[2].name, models[3].name);
}

bool model_has_kind(const struct model *model, enum object_kind kind)
{
    return model->kinds & BIT(kind);
}

bool model_check_memory(const struct model *model, int memory_kb, struct error *error)
{
    const int most = model->expanded_memory_kb ? model->expanded_memory_kb : model->memory_kb;
    return memory_kb <= most ||
           fail(error, "an %s has at most %d kB of memory, not %d", model->name, most, memory_kb);
}

int model_memory_for(const struct model *model, const struct image *image)
{
    const bool too_large = image_end(image) > (size_t)model->memory_kb * 1024;
    return too_large && model->expanded_memory_kb ? model->expanded_memory_kb : model->memory_kb;
}

const int *model_baud_rates(void)
{
    static const int rates[] = {115200, 230400, 57600, 38400, 19200, 9600, 4800, 2400, 1200, 0};
    return rates;
}
