#include "cmd/common/diagnostic.h"

#include "cmd/common/cli.h"
#include "formats/base/harmless.h"

/* How many bytes of a long line are shown on each side of the column. */
enum {
    CONTEXT = 120
};

static bool continues_character(uint8_t byte)
{
    return (byte & 0xC0) == 0x80;
}

static void add_excerpt(struct buffer *out, struct span line, size_t offset, bool color)
{
    size_t start = offset > CONTEXT ? offset - CONTEXT : 0;
    size_t end = line.size > offset + CONTEXT ? offset + CONTEXT : line.size;
    while (start > 0 && continues_character(line.data[start]))
        start--;
    while (end < line.size && continues_character(line.data[end]))
        end++;
    buffer_print(out, "%s", start > 0 ? "..." : "");
    harmless_add(out, span_part(line, start, end - start));
    buffer_print(out, "%s\n%s", end < line.size ? "..." : "", start > 0 ? "   " : "");
    for (size_t i = start; i < offset; i++)
        if (!continues_character(line.data[i]))
            buffer_u8(out, line.data[i] == '\t' ? '\t' : ' ');
    buffer_print(out, "%s\n", color ? "\033[1;32m^\033[m" : "^");
}

void diagnostic_print(void *context, const struct kmc_diagnostic *diagnostic)
{
    (void)context;
    const bool color = cli_color();
    const char *tint = diagnostic->is_error ? "\033[31m" : "\033[35m";
    struct buffer out = {0};
    buffer_print(&out, "%s", color ? "\033[1m" : "");
    harmless_add(&out, span_of_text(diagnostic->file));
    if (diagnostic->line > 0)
        buffer_print(&out, ":%zu:%zu", diagnostic->line, diagnostic->column);
    buffer_print(&out, ": %s%s:%s ", color ? tint : "", diagnostic->is_error ? "error" : "warning",
                 color ? "\033[m" : "");
    harmless_add(&out, span_of_text(diagnostic->text));
    if (diagnostic->option)
        buffer_print(&out, " [-W%s]", diagnostic->option);
    buffer_u8(&out, '\n');
    if (diagnostic->source_line.size > 0)
        add_excerpt(&out, diagnostic->source_line, diagnostic->offset, color);
    fputs(buffer_text(&out), stderr);
    buffer_free(&out);
}
