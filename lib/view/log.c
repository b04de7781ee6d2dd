#include "lib/view/log.h"

#include "formats/base/file.h"
#include "formats/base/numbers.h"
#include "lib/view/json.h"

#include <inttypes.h>
#include <stdio.h>

void log_add(struct log *log, uint64_t time, const char *kind, const char *text)
{
    struct log_entry *entry = &log->entries[log->count++ % LOG_ENTRIES];
    *entry = (struct log_entry){.time = time, .kind = kind};
    snprintf(entry->text, sizeof entry->text, "%s", text);
}

void log_add_report(struct log *log, const struct sim_report *report)
{
    static const char *const kinds[] = {
        [REPORT_COMPLAINT] = "warning", [REPORT_MENTION] = "note", [REPORT_TRACE] = "trace"};
    struct log_entry *entry = &log->entries[log->count % LOG_ENTRIES];
    if (report->kind == REPORT_WIRE)
        return;
    log_add(log, report->time, kinds[report->kind], report->text);
    if (report->file)
        snprintf(entry->place, sizeof entry->place, "%.60s:%zu", path_name(report->file),
                 report->line);
}

void log_describe(const struct log *log, uint64_t after, struct buffer *out)
{
    const uint64_t dropped = log->count > LOG_ENTRIES ? log->count - LOG_ENTRIES : 0;
    buffer_u8(out, '[');
    for (uint64_t i = max_u64(after, dropped); i < log->count; i++) {
        const struct log_entry *entry = &log->entries[i % LOG_ENTRIES];
        json_separate(out);
        buffer_print(out, "{\"number\":%" PRIu64 ",\"milliseconds\":%" PRIu64 ",\"kind\":\"%s\",",
                     i + 1, entry->time / 1000, entry->kind);
        json_add_field(out, "place", entry->place);
        buffer_u8(out, ',');
        json_add_field(out, "text", entry->text);
        buffer_u8(out, '}');
    }
    buffer_u8(out, ']');
}
