#include "formats/base/utf8.h"

uint32_t utf8_next(const char **cursor)
{
    static const uint32_t least[] = {0, 0x80, 0x800, 0x10000};
    const uint8_t *bytes = (const uint8_t *)(*cursor)++;
    if (bytes[0] < 0x80)
        return bytes[0];
    if (bytes[0] < 0xC2 || bytes[0] > 0xF4)
        return TEXT_INVALID;
    const int extra = 1 + (bytes[0] >= 0xE0) + (bytes[0] >= 0xF0);
    uint32_t character = bytes[0] & (0x3FU >> extra);
    for (int i = 1; i <= extra; i++) {
        if ((bytes[i] & 0xC0) != 0x80)
            return TEXT_INVALID;
        character = character << 6 | (bytes[i] & 0x3FU);
    }
    if (character < least[extra] || character > 0x10FFFF)
        return TEXT_INVALID;
    *cursor += extra;
    return character;
}

void utf8_add(struct buffer *out, uint32_t character)
{
    static const uint8_t leads[] = {0x00, 0xC0, 0xE0, 0xF0};
    const int extra = (character >= 0x80) + (character >= 0x800) + (character >= 0x10000);
    buffer_u8(out, leads[extra] | character >> (6 * extra));
    for (int i = extra - 1; i >= 0; i--)
        buffer_u8(out, 0x80 | ((character >> (6 * i)) & 0x3F));
}

/* The letter with its accent, or 0. Covers what the Latin, Greek and Cyrillic code pages hold. */
static uint32_t compose(uint32_t letter, uint32_t accent)
{
    static const struct {
        uint32_t accent;
        const char *letters;
        const char *composed;
    } table[] = {
        {0x300, "AEIOUaeiou", "ÀÈÌÒÙàèìòù"},
        {0x301, "AEIOUYaeiouyCcLlNnRrSsZz", "ÁÉÍÓÚÝáéíóúýĆćĹĺŃńŔŕŚśŹź"},
        {0x301, "ΑΕΗΙΟΥΩαεηιουωГгКк", "ΆΈΉΊΌΎΏάέήίόύώЃѓЌќ"},
        {0x302, "AEIOUaeiou", "ÂÊÎÔÛâêîôû"},
        {0x303, "ANOano", "ÃÑÕãñõ"},
        {0x304, "AEIOUaeiou", "ĀĒĪŌŪāēīōū"},
        {0x306, "AaGgИиУу", "ĂăĞğЙйЎў"},
        {0x307, "EeZzI", "ĖėŻżİ"},
        {0x308, "AEIOUYaeiouyЕеІіΙΥιυ", "ÄËÏÖÜŸäëïöüÿЁёЇїΪΫϊϋ"},
        {0x30A, "AaUu", "ÅåŮů"},
        {0x30B, "OoUu", "ŐőŰű"},
        {0x30C, "CcDdEeLlNnRrSsTtZz", "ČčĎďĚěĽľŇňŘřŠšŤťŽž"},
        {0x327, "CcSsTtGgKkLlNnRr", "ÇçŞşŢţĢģĶķĻļŅņŖŗ"},
        {0x328, "AaEeIiUu", "ĄąĘęĮįŲų"},
    };

    for (size_t row = 0; row < COUNT_OF(table); row++) {
        const char *letters = table[row].letters;
        const char *composed = table[row].composed;
        while (table[row].accent == accent && *letters) {
            const uint32_t result = utf8_next(&composed);
            if (utf8_next(&letters) == letter)
                return result;
        }
    }
    return 0;
}

uint32_t utf8_next_composed(const char **cursor)
{
    const uint32_t letter = utf8_next(cursor);
    if (letter == 0 || (uint8_t) * *cursor != 0xCC)
        return letter;
    const char *after = *cursor;
    const uint32_t composed = compose(letter, utf8_next(&after));
    if (!composed)
        return letter;
    *cursor = after;
    return composed;
}
