/* Adding objects to the project: their numbers and pages, macro headings, strings, raw bytes. */
#include "lib/kmc/compiler.h"

static bool require_kind(struct compiler *compiler, const char *at, enum object_kind kind)
{
    if (!require_model(compiler, at))
        return false;
    const struct model *model = compiler->project->model;
    return model_has_kind(model, kind) ||
           reject(compiler, at, "the %s cannot store %ss", model->name, kind_name(kind));
}

bool parse_object_id(struct compiler *compiler, const char *at, enum object_kind kind,
                     struct object_id *id)
{
    if (!require_kind(compiler, at, kind))
        return false;
    const struct model *model = compiler->project->model;
    int first = 0;
    int last = NUMBER_COUNT - 1;
    if (model->eep_layout && kind == KIND_FONT) {
        first = eep_table_of(PART_FONTS)->first;
        last = first + (int)model->eep_layout->places[PART_FONTS].count - 1;
    }
    *id = (struct object_id){kind, 0, 0};
    if (!parse_bounded(compiler, "the number", first, last, &id->number))
        return false;
    const char *bracket = lex_cursor(compiler);
    if (!lex_accept(compiler, "["))
        return true;
    if (!parse_bounded(compiler, "the page", 0, PAGE_COUNT - 1, &id->page) ||
        !lex_expect(compiler, "]"))
        return false;
    return model->paged || id->page == 0 ||
           reject(compiler, bracket, "the %s has no pages", model->name);
}

bool count_object_bytes(struct compiler *compiler, size_t size)
{
    compiler->object_bytes += size;
    if (compiler->object_bytes <= LIMIT_OBJECT_BYTES)
        return true;
    report_error(compiler, compiler->user_place,
                 "the objects overflow the memory, and are past the limit of %d MB for one build",
                 LIMIT_OBJECT_BYTES >> 20);
    compiler->stopped = true;
    return false;
}

static void warn_if_defined(struct compiler *compiler, const char *at, struct object_id id)
{
    const struct object_table *table = &compiler->project->objects;
    const struct object *earlier = objects_find(table, id);
    char name[OBJECT_NAME_SIZE];
    if (!earlier)
        return;
    const struct place *place = &compiler->definitions[earlier - table->objects];
    report_warning(compiler, WARNING_REDEFINED, place_at(compiler, at),
                   "%s is defined twice; this replaces the one at %s:%zu", object_name(id, name),
                   buffer_text(&place->source->path), place->line);
}

bool define_object(struct compiler *compiler, const char *at, struct object_id id,
                   struct span bytes)
{
    struct object_table *table = &compiler->project->objects;
    warn_if_defined(compiler, at, id);
    struct place *definitions =
        array_grow(compiler->definitions, table->count, sizeof *definitions);
    if (!definitions)
        return reject_memory(compiler);
    compiler->definitions = definitions;
    struct buffer *characters = array_grow(compiler->characters, table->count, sizeof *characters);
    if (!characters)
        return reject_memory(compiler);
    compiler->characters = characters;
    definitions[table->count] = place_at(compiler, at);
    struct object *object = objects_add(table, id);
    if (object && bytes.size > 0)
        buffer_append(&object->bytes, bytes);
    if (!object || object->bytes.failed)
        return reject_memory(compiler);
    return count_object_bytes(compiler, bytes.size);
}

void keep_characters(struct compiler *compiler, struct buffer *characters)
{
    compiler->characters[compiler->project->objects.count - 1] = *characters;
    *characters = (struct buffer){0};
}

bool parse_macro_heading(struct compiler *compiler, const char *at, enum object_kind kind,
                         int system_number)
{
    struct object_id id = {kind, system_number, 0};
    export_open_macro(compiler);
    compiler->macro = DISCARDED_MACRO;
    if (!(kind == KIND_SYSTEM ? require_model(compiler, at)
                              : parse_object_id(compiler, at, kind, &id)))
        return false;
    if (system_number >= compiler->project->model->system_macros)
        return reject(compiler, at, "the %s has no %s", compiler->project->model->name,
                      system_macro_name(system_number));
    if (!define_object(compiler, at, id, span_of_text("")))
        return false;
    compiler->macro = (long)compiler->project->objects.count - 1;
    return true;
}

bool parse_string_object(struct compiler *compiler, const char *at, struct object_id id)
{
    struct typed_text text = {0};
    const bool ok = (lex_more(compiler) || reject_unexpected(compiler, "the string")) &&
                    parse_text(compiler, &text) &&
                    define_object(compiler, at, id, buffer_span(&text.bytes));
    survey_text(compiler, &text, id.page);
    if (ok)
        keep_characters(compiler, &text.characters);
    typed_text_free(&text);
    return ok;
}

/* raw := kind id file-name */
bool parse_raw_object(struct compiler *compiler, const char *at)
{
    char word[NAME_SIZE];
    struct object_id id;
    struct named_file file;
    lex_more(compiler);
    const char *word_at = compiler->here.at;
    if (!lex_name(compiler, word))
        return false;
    const enum object_kind kind = kind_from_word(word);
    if (kind == KIND_SYSTEM || kind == KIND_COUNT)
        return reject(compiler, word_at, "'%s' is no kind of object; try font, picture or macro",
                      word);
    if (!parse_object_id(compiler, at, kind, &id))
        return false;
    const bool ok =
        file_open(compiler, &file) && define_object(compiler, at, id, buffer_span(&file.bytes));
    file_close(&file);
    return ok;
}
