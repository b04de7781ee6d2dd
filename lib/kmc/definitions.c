/* The constants of -D. They are set before the first line, when no CodeTable is active yet, so each
 * is worked out again where the source first assigns or uses it. */
#include "formats/base/names.h"
#include "lib/kmc/compiler.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* NAME alone is 1, and a value in double quotes makes a string constant. */
static void compile_definition(struct compiler *compiler, const char *definition)
{
    const int length = (int)strcspn(definition, "=");
    const char *value = definition[length] ? definition + length + 1 : "1";
    const char *mark = *value == '"' && *definition != '!' ? "!" : "";
    struct named_file line = {0};
    const size_t source_bytes = compiler->source_bytes;
    buffer_print(&line.path, "<command line>");
    buffer_print(&line.bytes, "%s%.*s%s=%s", mark, length, definition, mark, value);
    compiler->source_bytes = 0; /* a command line is no source text */
    compile_source(compiler, &line);
    compiler->source_bytes = source_bytes;
    file_close(&line);
}

static bool defines(struct compiler *compiler, const char *definition,
                    const struct kmc_constant *constant)
{
    struct buffer name = {0};
    struct buffer folded[2] = {{0}, {0}};
    definition += strspn(definition, "! ");
    buffer_add(&name, definition, strcspn(definition, "!=+-*/&|^<> "));
    text_fold(&folded[0], buffer_text(&name));
    text_fold(&folded[1], buffer_text(&constant->name));
    const bool same = span_equal(buffer_span(&folded[0]), buffer_span(&folded[1]));
    if (name.failed || folded[0].failed || folded[1].failed)
        report_memory(compiler);
    buffer_free(&name);
    buffer_free(&folded[0]);
    buffer_free(&folded[1]);
    return same;
}

/* Only the characters of `wanted`, which may be NULL, need to have a code. */
static void compile_all(struct compiler *compiler, const struct kmc_constant *wanted)
{
    for (size_t i = 0; i < compiler->options->definition_count; i++) {
        const char *definition = compiler->options->definitions[i];
        compiler->codes_can_wait = !wanted || !defines(compiler, definition, wanted);
        compile_definition(compiler, definition);
    }
    compiler->codes_can_wait = false;
}

void definitions_compile(struct compiler *compiler)
{
    compile_all(compiler, NULL);
    for (size_t i = 0; i < compiler->project->constant_count; i++)
        compiler->project->constants[i].pinned = true;
    compiler->definitions_failed = compiler->errors > 0;
}

/* A compiler of its own sees the code tables, and none of the source's constants. */
static void work_out_again(struct compiler *compiler, struct kmc_constant *constant)
{
    struct kmc_project project = {.model = compiler->project->model};
    struct compiler scratch = {.options = compiler->options,
                               .project = &project,
                               .here = compiler->here,
                               .errors = compiler->errors,
                               .code_tables = compiler->code_tables,
                               .code_table = compiler->code_table,
                               .windows_1252 = compiler->windows_1252,
                               .coding = compiler->coding,
                               .surveying = compiler->surveying,
                               .macro = NO_MACRO};
    compile_all(&scratch, constant);
    const struct kmc_constant *fresh =
        constant_find(&scratch, buffer_text(&constant->name), constant->is_string);
    if (fresh) {
        constant->value = fresh->value;
        typed_text_truncate(&constant->text, 0);
        typed_text_append(&constant->text, &fresh->text);
        if (typed_text_failed(&constant->text))
            report_memory(&scratch);
    }
    compiler->errors = scratch.errors;
    compiler->stopped |= scratch.stopped;
    compiler->code_tables = scratch.code_tables;
    scratch.code_tables = (struct map){0};
    compiler_free(&scratch);
    kmc_project_free(&project);
}

void definition_settle(struct compiler *compiler, struct kmc_constant *constant)
{
    if (constant->pinned && compiler->codes_wait && !compiler->definitions_failed)
        work_out_again(compiler, constant);
    constant->pinned = false;
}

/* Whether the value of some -D holds this constant's name. */
static bool feeds_a_definition(const struct compiler *compiler, const struct kmc_constant *constant)
{
    const char *name = buffer_text(&constant->name);
    for (size_t i = 0; i < compiler->options->definition_count; i++) {
        const char *value = strchr(compiler->options->definitions[i], '=');
        for (; value && *value; value++)
            if (!isalnum((uint8_t)value[0]) &&
                strncasecmp(value + 1, name, constant->name.size) == 0 &&
                !isalnum((uint8_t)value[1 + constant->name.size]))
                return true;
    }
    return false;
}

static void warn_of_unused(struct compiler *compiler, const struct kmc_constant *unused)
{
    const struct kmc_project *project = compiler->project;
    const char *name = buffer_text(&unused->name);
    struct suggestion suggestion = {.typed = name};
    struct buffer remedy = {0};
    for (size_t i = 0; i < project->constant_count; i++)
        if (!project->constants[i].pinned)
            suggestion_offer(&suggestion, buffer_text(&project->constants[i].name));
    if (constant_find(compiler, name, !unused->is_string))
        buffer_print(&remedy, "%s",
                     unused->is_string ? "the source's is a number, so leave out the quotes"
                                       : "the source's is a string, so give it in double quotes");
    else if (suggestion.best)
        buffer_print(&remedy, "did you mean '%s'?", suggestion.best);
    else
        buffer_print(&remedy, "check the name, or leave it out");
    report_warning(compiler, WARNING_UNUSED_DEFINE, compiler->here,
                   "-D %s has no effect, since no line uses it; %s", name, buffer_text(&remedy));
    buffer_free(&remedy);
}

void definitions_settle_rest(struct compiler *compiler)
{
    const bool read_whole = compiler->errors == 0;
    struct kmc_project *project = compiler->project;
    for (size_t i = 0; read_whole && i < project->constant_count; i++)
        if (project->constants[i].pinned && !feeds_a_definition(compiler, &project->constants[i]))
            warn_of_unused(compiler, &project->constants[i]);
    for (size_t i = 0; i < project->constant_count; i++)
        definition_settle(compiler, &project->constants[i]);
}
