#include "lib/device/palette.h"

const struct named_color named_colors[NAMED_COLOR_COUNT] = {
    {"BLACK", 0x000000},    {"BLUE", 0x0000FF},      {"RED", 0xFF0000},     {"GREEN", 0x00FF00},
    {"MAGENTA", 0xFF00FF},  {"CYAN", 0x00FFFF},      {"YELLOW", 0xFFFF00},  {"WHITE", 0xFFFFFF},
    {"DARKGREY", 0x6F6F6F}, {"ORANGE", 0xFF8F00},    {"PURPLE", 0x8F00FF},  {"DEEPPINK", 0xFF008F},
    {"MINT", 0x00FF8F},     {"LAWNGREEN", 0x8FFF00}, {"SKYBLUE", 0x008FFF}, {"GREY", 0xAFAFAF},
};
