#include "lib/device/model.h"

#include <strings.h>

#define BIT(kind) (1U << (kind))
#define MONO_KINDS                                                                                 \
    (BIT(KIND_FONT) | BIT(KIND_PICTURE) | BIT(KIND_MACRO) | BIT(KIND_TOUCH) | BIT(KIND_MENU) |     \
     BIT(KIND_SYSTEM))
#define TFT_KINDS ((BIT(KIND_COUNT) - 1) & ~BIT(KIND_MENU))

#define TABLES_240                                                                                 \
    [PART_FONTS] = {0x002, 15}, [PART_PICTURES] = {0x020, 256}, [PART_SYSTEM] = {0x220, 4},        \
    [PART_MACROS] = {0x230, 256}, [PART_TOUCH] = {0x630, 256}, [PART_MENU] = {0xA30, 256}

static const struct eep_layout layout_240 = {{TABLES_240, [PART_OBJECTS] = {0xE30, 0}}};

/* Inferred: the eDIP240-7's layout, with this model's further tables after it. */
static const struct eep_layout layout_128 = {{
    TABLES_240,
    [PART_PORT] = {0xE30, 256},
    [PART_BIT] = {0x1230, 256},
    [PART_WAKE_UP] = {0x1630, 3},
    [PART_NAME] = {0x163C, IMAGE_NAME_SIZE},
    [PART_OBJECTS] = {0x165C, 0},
}};

#define TFT_FAMILY                                                                                 \
    .color = true, .paged = true, .coordinate_width = 2, .touch_report_width = 2,                  \
    .format = FORMAT_DF, .memory_kb = 4128, .name_length = 32, .kinds = TFT_KINDS,                 \
    .system_macros = 4, .packet_limit = 255, .send_limit = 128, .lowest_baud = 2400,               \
    .highest_baud = 230400, .raw_rate = 10000, .write_protect = "pin 19 (WP) low",                 \
    .bargraphs = 20, .output_lines = 8, .version_names_touch = true, .flashing_marks = ""

static const struct model models[] = {
    {
        .name = "eDIP128-6",
        .bits = MODELS_MONO | MODEL_128,
        .width = 128,
        .height = 64,
        .coordinate_width = 1,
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
        .bargraphs = 32,
        .version_names_touch = true,
        .menu_uses_clipboard = true,
        .touch_report_width = 2,
        .flashing_marks = "~@&",
    },
    {
        .name = "eDIP240-7",
        .bits = MODELS_MONO | MODEL_240,
        .width = 240,
        .height = 128,
        .coordinate_width = 1,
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
        .bargraphs = 32,
        .output_lines = 7,
        .touch_ends_automatic = true,
        .flashing_marks = "~@",
    },
    {.name = "eDIPTFT32-A",
     .bits = MODELS_TFT | MODEL_TFT32,
     .width = 320,
     .height = 240,
     .firmware = 12,
     .touch_areas = 40,
     .default_fonts = {5, 5},
     TFT_FAMILY},
    {.name = "eDIPTFT43-A",
     .bits = MODELS_TFT | MODEL_TFT43,
     .width = 480,
     .height = 272,
     .firmware = 15,
     .touch_areas = 60,
     .default_fonts = {3, 5},
     TFT_FAMILY},
};

int model_count(void)
{
    return (int)COUNT_OF(models);
}

const struct model *model_at(int index)
{
    return &models[index];
}

const struct model *model_find(const char *name)
{
    for (int i = 0; i < model_count(); i++)
        if (strcasecmp(name, models[i].name) == 0)
            return &models[i];
    return NULL;
}

bool model_require(const char *name, const struct model **model, struct error *error)
{
    struct buffer names = {0};
    *model = model_find(name);
    if (*model)
        return true;
    for (int i = 0; i < model_count(); i++) {
        const char *joint = i + 1 < model_count() ? ", " : " and ";
        buffer_print(&names, "%s%s", i ? joint : "", models[i].name);
    }
    error_set(error, FAILURE_INPUT, "the model %.40s is not supported; the supported models are %s",
              name, buffer_text(&names));
    buffer_free(&names);
    return false;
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
