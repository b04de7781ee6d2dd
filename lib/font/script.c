/* The Windows character sets that WinFont names by number. */
#include "lib/font/font.h"

const struct font_script *font_script_find(int64_t number)
{
    static const struct font_script scripts[] = {
        {0, "ANSI", "CP1252"},         {1, "DEFAULT", "CP1252"},   {2, "SYMBOL", NULL},
        {77, "MAC", "MACINTOSH"},      {161, "GREEK", "CP1253"},   {162, "TURKISH", "CP1254"},
        {163, "VIETNAMESE", "CP1258"}, {177, "HEBREW", "CP1255"},  {178, "ARABIC", "CP1256"},
        {186, "BALTIC", "CP1257"},     {204, "RUSSIAN", "CP1251"}, {222, "THAI", "CP874"},
        {238, "EASTEUROPE", "CP1250"}, {255, "OEM", "CP437"},
    };
    for (size_t i = 0; i < COUNT_OF(scripts); i++)
        if (scripts[i].number == number)
            return &scripts[i];
    return NULL;
}
