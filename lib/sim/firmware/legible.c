#include "lib/sim/firmware/legible.h"

#include "formats/base/charset.h"
#include "formats/base/numbers.h"
#include "formats/base/utf8.h"
#include "lib/sim/firmware/areas.h"
#include "lib/sim/firmware/clipboard.h"
#include "lib/sim/firmware/display.h"
#include "lib/sim/firmware/menu.h"
#include "lib/sim/firmware/notices.h"
#include "lib/sim/firmware/screen.h"
#include "lib/sim/firmware/terminal.h"

#include <stdlib.h>

enum {
    LEAST_TIDIED = 20000,
    NO_BREAK_SPACE = 0xA0,
};

/* What is left of one character. */
struct remains {
    int dots;
    bool stands_out;
    struct rect box;
};

void legible_tidy(struct firmware *firmware)
{
    struct screen *screen = firmware->screen;
    struct journal *journal = &screen->journal;
    const struct canvas *canvases[] = {&screen->canvas, &screen->overlay};
    const struct snapshot *snapshots[] = {&firmware->clipboard->contents, &firmware->menu->beneath};
    if (journal->count < 2 * screen->journal_kept + LEAST_TIDIED)
        return;
    for (size_t i = 0; i < COUNT_OF(canvases); i++)
        journal_keep(journal, canvases[i]->notes,
                     canvases[i]->panel_width * canvases[i]->panel_height);
    for (size_t i = 0; i < COUNT_OF(snapshots); i++)
        journal_keep(journal, snapshots[i]->notes,
                     snapshots[i]->area.width * snapshots[i]->area.height);
    journal_sweep(journal);
    screen->journal_kept = journal->count;
}

static void add_character(const struct firmware *firmware, int font, int page, int code,
                          struct buffer *out)
{
    const struct source_map *sources = firmware->notices->sources;
    struct charset dos;
    uint32_t character = code == TOKEN_NEW_LINE ? '|' : 0;
    if (!character && sources && font != BUILT_IN_FONT)
        character = source_map_character(sources, font, page, (uint8_t)code);
    charset_load_display(&dos);
    character = character ? character : dos.characters[code];
    utf8_add(out, character == NO_BREAK_SPACE ? ' ' : character);
}

static void find_remains(const struct journal *journal, const struct canvas *canvas,
                         struct remains *remains)
{
    const int width = canvas->panel_width;
    for (int i = 0; i < width * canvas->panel_height; i++) {
        const struct journal_entry *entry = journal_find(journal, canvas->notes[i].character);
        if (!entry)
            continue;
        struct remains *found = &remains[entry - journal->entries];
        const uint16_t dot = canvas->dots[i];
        found->dots++;
        found->stands_out |= canvas->dots[max_int(i - 1, 0)] != dot ||
                             canvas->dots[max_int(i - width, 0)] != dot ||
                             canvas->dots[min_int(i + 1, width * canvas->panel_height - 1)] != dot;
        found->box = rect_union(found->box, (struct rect){i % width, i / width, 1, 1});
    }
}

/* A line through a character leaves it legible. */
static bool is_legible(const struct journal_entry *entry, const struct remains *remains)
{
    return remains->stands_out && 5 * remains->dots >= 3 * entry->ink;
}

/* Adds the text that begins with this legible character, and returns the index after it. */
static size_t add_text(const struct firmware *firmware, const struct remains *remains, size_t first,
                       struct sim_text *text)
{
    const struct journal *journal = &firmware->screen->journal;
    size_t inked_size = 0;
    size_t end = first;
    for (; end < journal->count && journal->entries[end].text == journal->entries[first].text;
         end++) {
        const struct journal_entry *entry = &journal->entries[end];
        if (entry->ink > 0 && !is_legible(entry, &remains[end]))
            break;
        add_character(firmware, entry->font, entry->page, entry->code, &text->text);
        text->box = rect_union(text->box, remains[end].box);
        inked_size = entry->ink > 0 ? text->text.size : inked_size;
    }
    buffer_truncate(&text->text, inked_size);
    return end;
}

static bool list_texts(const struct firmware *firmware, struct sim_sight *sight)
{
    const struct screen *screen = firmware->screen;
    const struct journal *journal = &screen->journal;
    struct remains *remains = calloc(journal->count + 1, sizeof *remains);
    bool ok = remains;
    if (ok && !display_is_blank(firmware) && !firmware->clipboard->shown) {
        find_remains(journal, &screen->canvas, remains);
        if (firmware->terminal->on)
            find_remains(journal, &screen->overlay, remains);
    }
    for (size_t i = 0; ok && i < journal->count;) {
        if (!is_legible(&journal->entries[i], &remains[i])) {
            i++;
            continue;
        }
        struct sim_text *texts = array_grow(sight->texts, sight->text_count, sizeof *texts);
        ok = texts;
        if (ok) {
            sight->texts = texts;
            i = add_text(firmware, remains, i, &texts[sight->text_count++]);
        }
    }
    free(remains);
    return ok;
}

static void add_label(const struct firmware *firmware, const struct touch_area *area,
                      struct span text, struct buffer *out)
{
    for (int code = string_next(firmware->model, &text); code != TOKEN_END;
         code = string_next(firmware->model, &text))
        if (code >= 0 || code == TOKEN_NEW_LINE)
            add_character(firmware, area->label_style.font, area->page, code, out);
}

static void read_labels(const struct firmware *firmware, const struct touch_area *area,
                        struct sim_area *listed)
{
    struct span pressed = buffer_span(&area->label);
    string_take_alignment(&pressed);
    const struct span normal = firmware->model->color ? string_split(&pressed, '~') : pressed;
    const bool swapped = area->shown_pressed && pressed.size > 0;
    add_label(firmware, area, swapped ? pressed : normal, &listed->label);
    add_label(firmware, area, swapped ? normal : pressed, &listed->other_label);
}

/* From the middle outwards. */
static void find_spot(const struct firmware *firmware, int index, struct sim_area *listed)
{
    const struct canvas *canvas = &firmware->screen->canvas;
    const struct rect area = rect_overlap(firmware->areas->list[index].area, canvas_bounds(canvas));
    const int count = area.width * area.height;
    for (int i = 0; i < count && !listed->reachable; i++) {
        const int dot = (area.height / 2 * area.width + area.width / 2 + i) % count;
        const struct rect spot = {area.x + dot % area.width, area.y + dot / area.width, 1, 1};
        const struct rect on_panel = canvas_on_panel(canvas, spot);
        listed->reachable = areas_find(firmware->areas, spot.x, spot.y) == index;
        listed->spot = (struct point){on_panel.x, on_panel.y};
    }
}

static bool list_areas(const struct firmware *firmware, struct sim_sight *sight)
{
    static const char *const kinds[] = {
        [AREA_KEY] = "key",         [AREA_SWITCH] = "switch", [AREA_MENU] = "menu",
        [AREA_DRAWING] = "drawing", [AREA_FREE] = "free",     [AREA_GAUGE] = "bar"};
    const struct areas *areas = firmware->areas;
    sight->areas = calloc((size_t)areas->count + 1, sizeof *sight->areas);
    for (int i = 0; sight->areas && i < areas->count; i++) {
        const struct touch_area *area = &areas->list[i];
        const bool is_gauge = area->kind == AREA_GAUGE;
        struct sim_area *listed = &sight->areas[sight->area_count++];
        listed->kind =
            is_gauge && area->gauge_kind == GAUGE_INSTRUMENT ? "instrument" : kinds[area->kind];
        listed->box = canvas_on_panel(&firmware->screen->canvas, area->area);
        listed->down = is_gauge ? area->gauge : area->down;
        listed->up = area->up;
        read_labels(firmware, area, listed);
        find_spot(firmware, i, listed);
    }
    return sight->areas;
}

bool legible_list(const struct firmware *firmware, struct sim_sight *sight, struct error *error)
{
    *sight = (struct sim_sight){0};
    return (list_texts(firmware, sight) && list_areas(firmware, sight)) || fail_memory(error);
}

void sim_sight_free(struct sim_sight *sight)
{
    for (size_t i = 0; i < sight->text_count; i++)
        buffer_free(&sight->texts[i].text);
    for (size_t i = 0; i < sight->area_count; i++) {
        buffer_free(&sight->areas[i].label);
        buffer_free(&sight->areas[i].other_label);
    }
    free(sight->texts);
    free(sight->areas);
    *sight = (struct sim_sight){0};
}
