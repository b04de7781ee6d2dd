#include "lib/kmc/check/labels.h"

#include "formats/base/utf8.h"
#include "lib/device/markup.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>
#include <utf8proc.h>

/* Labels that are often written in lower case, and would pass for the rest of a word. */
static const char small_labels[] = " on off ok up exit edit esc escape info help home hold auto "
                                   "open yes left right run reset load lock add abort apply aus "
                                   "ein ab auf an ende ";

/* Case tells nothing in capitals, so these are the beginnings of usual labels. */
static const char *const capital_stems[] = {
    "CAL",  "CANC", "CHA",  "CHE",  "CLE",  "CLO",  "CLR",  "COD",  "COL",  "COM",  "CONF",
    "CONN", "CONT", "COOL", "COPY", "COUN", "CUR",  "CUT",  "CYC",  "LAD",  "LAM",  "LAN",
    "LAS",  "LEA",  "LEFT", "LES",  "LEV",  "LIC",  "LIG",  "LIM",  "LINE", "LINK", "LIS",
    "LOA",  "LOC",  "LOG",  "LOO",  "LOW",  "RAM",  "RAN",  "RAT",  "REA",  "REB",  "REC",
    "REF",  "REL",  "REM",  "REP",  "RESE", "REST", "RESU", "RET",  "REV",  "REW",  "RIG",
    "ROT",  "RPM",  "RST",  "RUN",  "OPEN", "OPT",  "OUT",  "UNIT", "USER",
};

static const char short_capitals[] = " LED LCD RED CE OK ON OFF UP USB ";

static bool is_listed(const char *list, struct span text)
{
    char word[16] = " ";
    size_t length = 0;
    for (; length < text.size && isalpha(text.data[length]); length++)
        if (length + 3 < sizeof word)
            word[length + 1] = (char)text.data[length];
    snprintf(word + strlen(word), 2, " ");
    return strstr(list, word);
}

/* Whether a word can begin with these two letters. `second` is in lower case. */
static bool can_follow(char first, uint32_t second)
{
    if (second >= 0x80)
        return second >= 0xE0 && second < 0x250; /* Latin, with an accent */
    if (first == 'O' || first == 'U')
        return true;
    return strchr("aeiouy", (int)second) || (first == 'C' && strchr("hlrtz", (int)second)) ||
           (first == 'R' && second == 'h');
}

/* `second` is the character that was typed after the first letter. */
static bool begins_word(struct span label, uint32_t second)
{
    if (utf8proc_islower((utf8proc_int32_t)second))
        return can_follow((char)label.data[0], second) &&
               !is_listed(small_labels, span_from(label, 1));
    for (size_t i = 0; i < COUNT_OF(capital_stems); i++)
        if (span_starts(label, capital_stems[i]))
            return true;
    /* A lone C is a usual way to give no label. */
    return is_listed(short_capitals, label) || (label.size == 1 && label.data[0] != 'C');
}

static bool check_letter(const struct checked_project *project, const struct checked_call *at,
                         struct span text, size_t offset, const char *letters)
{
    const struct span label = span_from(text, offset);
    if (label.size == 0 || label.data[0] == 0 || !strchr(letters, label.data[0]))
        return false;
    const uint32_t typed = character_at(&at->site->characters, offset + 1);
    const uint32_t plain = label.size > 1 && label.data[1] < 0x80 ? label.data[1] : 0;
    if (!begins_word(label, typed ? typed : plain))
        return false;
    struct buffer rest = {0};
    for (size_t i = offset + 1; i < text.size && text.data[i] != '|'; i++) {
        const uint32_t character = character_at(&at->site->characters, i);
        const uint32_t ascii = isprint(text.data[i]) ? text.data[i] : '?';
        utf8_add(&rest, character ? character : ascii);
    }
    const bool is_direction = strchr(letters, 'U');
    project_warn(project, WARNING_ALIGNMENT, tail_place(at),
                 "the first '%c' %s, so the label reads \"%.200s\"; put %s before it",
                 label.data[0],
                 is_direction ? "says where the menu opens" : "is taken as the alignment",
                 buffer_text(&rest), is_direction ? "UC" : "a C");
    buffer_free(&rest);
    return true;
}

void check_label(const struct checked_project *project, const struct checked_call *at,
                 struct span text)
{
    struct span label = text;
    if (at->call.command->operation == OP_KEY_MENU) {
        if (check_letter(project, at, text, 0, "RLOU"))
            return;
        string_take_direction(&label);
    } else if (command_tail(at->call.command)->type != PARAMETER_LABEL)
        return;
    check_letter(project, at, text, text.size - label.size, "CLR");
}
