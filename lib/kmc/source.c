/* Source files, line by line, and the includes between them. */
#include "formats/base/file.h"
#include "formats/base/text.h"
#include "lib/kmc/compiler.h"

#include <stdlib.h>
#include <string.h>

/* line := command | string-assignment | code-entries | assignment | directive */
static bool parse_line(struct compiler *compiler)
{
    if (*compiler->here.at == '#')
        return refuse_preprocessor_line(compiler) && parse_command(compiler);
    if (*compiler->here.at == '!')
        return parse_string_assignment(compiler);
    if (lex_at_quote(compiler))
        return parse_code_entries(compiler);
    if (at_assignment(compiler))
        return parse_assignment(compiler);
    if (lex_at_name(compiler))
        return parse_directive(compiler);
    return reject_unexpected(compiler, "a command, a directive or a constant");
}

static void compile_lines(struct compiler *compiler, const struct source *source)
{
    const char *line = buffer_text(&source->text);
    const char *end = line + source->text.size;
    for (size_t number = 1; line < end && !compiler->stopped; number++, line += strlen(line) + 1) {
        compiler->here = (struct place){source, number, line, line};
        if (lex_at_end(compiler))
            continue;
        if (!source->stock)
            compiler->user_place = compiler->here;
        if (parse_line(compiler))
            lex_finish(compiler);
    }
}

static bool decode_source(struct compiler *compiler, const struct named_file *file,
                          struct source *source)
{
    struct error error;
    if (!text_decode(buffer_span(&file->bytes), &source->text, &error)) {
        if (error_is_memory(&error))
            return reject_memory(compiler);
        if (source->parent)
            return reject(compiler, file->at, "%s: %s", buffer_text(&file->path), error.text);
        report_error(compiler, (struct place){.source = source}, "%s", error.text);
        return false;
    }
    for (size_t i = 0; i < source->text.size; i++)
        source->text.data[i] = source->text.data[i] == '\n' ? 0 : source->text.data[i];
    compiler->source_bytes += source->text.size;
    if (compiler->source_bytes <= LIMIT_SOURCE_BYTES)
        return true;
    report_error(compiler, place_at(compiler, file->at),
                 "past the limit of %d MB of source text in one build", LIMIT_SOURCE_BYTES >> 20);
    compiler->stopped = true;
    return false;
}

bool compile_source(struct compiler *compiler, const struct named_file *file)
{
    struct source *source = calloc(1, sizeof *source);
    if (!source)
        return reject_memory(compiler);
    const struct place outer = compiler->here;
    *source = (struct source){.stock = file->stock != NULL,
                              .stock_only = file->stock_only,
                              .parent = compiler->include_depth ? outer.source : NULL,
                              .next = compiler->sources};
    compiler->sources = source;
    buffer_append(&source->path, buffer_span(&file->path));
    if (!check_memory(compiler, &source->path) || !check_memory(compiler, &file->bytes) ||
        !decode_source(compiler, file, source))
        return false;
    compiler->include_depth++;
    compile_lines(compiler, source);
    compiler->include_depth--;
    compiler->here = outer;
    return true;
}

static bool check_loop(struct compiler *compiler, const struct named_file *file)
{
    const char *path = buffer_text(&file->path);
    for (const struct source *source = compiler->here.source; source; source = source->parent) {
        if (file_same(path, buffer_text(&source->path)))
            return reject(compiler, file->at, "include loop: %s is included again by %s",
                          buffer_text(&source->path), buffer_text(&compiler->here.source->path));
    }
    return true;
}

/* These end the build, since each further include would only meet them again. */
static bool check_limits(struct compiler *compiler, const char *at)
{
    const struct place place = place_at(compiler, at);
    if (compiler->include_depth > LIMIT_INCLUDE_DEPTH)
        report_error(compiler, place, "includes are nested past the limit of %d levels",
                     LIMIT_INCLUDE_DEPTH);
    else if (++compiler->include_count > LIMIT_INCLUDES)
        report_error(compiler, place, "past the limit of %d includes in one build", LIMIT_INCLUDES);
    else
        return true;
    compiler->stopped = true;
    return false;
}

bool parse_include(struct compiler *compiler)
{
    struct named_file file;
    const bool ok = file_open(compiler, &file) && check_loop(compiler, &file) &&
                    check_limits(compiler, file.at) && compile_source(compiler, &file);
    file_close(&file);
    return ok;
}
