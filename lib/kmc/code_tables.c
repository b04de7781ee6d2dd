/* From characters to codes: by a CodeTable, or by AutoCodeTable's plan. */
#include "formats/base/utf8.h"
#include "lib/kmc/compiler.h"

/* A character under the current code table. */
struct code_key {
    uint8_t bytes[4];
};

static struct span code_key(const struct compiler *compiler, uint32_t character,
                            struct code_key *key)
{
    *key = (struct code_key){{(uint8_t)compiler->code_table, (uint8_t)character,
                              (uint8_t)(character >> 8), (uint8_t)(character >> 16)}};
    return (struct span){key->bytes, sizeof key->bytes};
}

static int table_code(const struct compiler *compiler, uint32_t character)
{
    struct code_key key;
    size_t code = 0;
    return map_get(&compiler->code_tables, code_key(compiler, character, &key), &code) ? (int)code
                                                                                       : NO_CODE;
}

static bool reject_one_too_many(struct compiler *compiler, const char *at, int length)
{
    const struct model *model = compiler->project->model;
    const char *remedy =
        model && model->paged
            ? "Put each language's texts on a page of its own from 1 to 15, as in String: 5[1] or "
              "Macro: 5[1], and "
              "choose it with #MK; each page then has these codes, less those that page 0 uses"
            : "This model has no pages to split them over; draw some texts as pictures, or switch "
              "to "
              "AutoCodeTable: 0 and give each script a CodeTable and a WinFont of its own";
    report_error(compiler, place_at(compiler, at),
                 "too many different characters: a font has %d codes beside ASCII, and none is "
                 "left for '%.*s'. %s",
                 SPARE_CODES, length, at, remedy);
    compiler->stopped = true;
    return false;
}

static int planned_code(struct compiler *compiler, uint32_t character)
{
    struct code_plan *plan = &compiler->coding->plan;
    if (compiler->surveying) {
        code_plan_note_typed(plan, character, table_code(compiler, character));
        return character < 0x80 ? (int)character : CODE_COUNT - 1;
    }
    const struct planned_character *planned = code_plan_find(plan, character);
    return planned ? planned->code : NO_CODE;
}

static bool encode_character(struct compiler *compiler, const char **cursor, struct typed_text *out)
{
    const char *at = *cursor;
    const uint32_t character = utf8_next(cursor);
    const int length = (int)(*cursor - at);
    const bool automatic = compiler->coding->automatic && !compiler->codes_can_wait;
    int code = automatic ? planned_code(compiler, character) : table_code(compiler, character);
    compiler->codes_wait |= compiler->codes_can_wait;
    if (code == NO_CODE && automatic && character >= 0x80)
        return reject_one_too_many(compiler, at, length);
    if (code == NO_CODE)
        code = charset_find(&compiler->windows_1252, character);
    if (code == NO_CODE && !compiler->codes_can_wait)
        return reject(compiler, at,
                      "'%.*s' (U+%04X) is neither in the active CodeTable nor in Windows-1252; "
                      "AutoCodeTable gives any character a code",
                      length, at, (unsigned)character);
    typed_text_add(out, code == NO_CODE ? '?' : (size_t)code, character);
    return true;
}

bool encode_quoted(struct compiler *compiler, struct span text, struct typed_text *out)
{
    const char *cursor = (const char *)text.data;
    const char *end = cursor + text.size;
    while (cursor < end)
        if (!encode_character(compiler, &cursor, out))
            return false;
    return true;
}

void survey_text(struct compiler *compiler, const struct typed_text *text, int page)
{
    for (size_t i = 0; compiler->surveying && i < text->bytes.size; i++) {
        const uint32_t character = character_at(&text->characters, i);
        if (character)
            code_plan_note_use(&compiler->coding->plan, character, page);
        else
            compiler->coding->plan.numeric[text->bytes.data[i]] = true;
    }
}

/* auto-code-table := ('0' | '1')? */
bool parse_auto_code_table(struct compiler *compiler)
{
    struct coding *coding = compiler->coding;
    int on = 1;
    if (lex_more(compiler) && !parse_bounded(compiler, "the choice", 0, 1, &on))
        return false;
    if (on && !compiler->surveying && !coding->planned)
        survey_project(compiler);
    coding->automatic = on;
    return !coding->plan.failed || reject_memory(compiler);
}

/* code-entries := quoted '=' one code for each character */
bool parse_code_entries(struct compiler *compiler)
{
    const char *at = lex_cursor(compiler);
    struct span characters;
    if (!lex_quoted(compiler, &characters) || !lex_expect(compiler, "="))
        return false;
    if (compiler->code_table == 0)
        return reject(compiler, at, "these codes need a table: put 'CodeTable: 1' before them");
    const char *cursor = (const char *)characters.data;
    const char *end = cursor + characters.size;
    while (cursor < end) {
        struct code_key key;
        int code = 0;
        if (!parse_bounded(compiler, "a code for each character", 0, 255, &code))
            return false;
        if (!map_put(&compiler->code_tables, code_key(compiler, utf8_next(&cursor), &key),
                     (size_t)code))
            return reject_memory(compiler);
    }
    return !lex_more(compiler) ||
           reject(compiler, compiler->here.at, "there are more codes than characters");
}
