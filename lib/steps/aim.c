#include "lib/steps/aim.h"

#include "lib/steps/quoted.h"

#include <string.h>

/* The places that answer to a label. */
struct finds {
    int count;
    struct point first;
    struct point second;
};

static void add_find(struct finds *finds, struct point place)
{
    *(finds->count == 0 ? &finds->first : &finds->second) = place;
    finds->count++;
}

static struct span without_outer_spaces(const char *text)
{
    struct span inner = span_of_text(text + strspn(text, " "));
    while (inner.size > 0 && inner.data[inner.size - 1] == ' ')
        inner.size--;
    return inner;
}

static bool reads(const struct buffer *text, const char *label)
{
    return text->size > 0 &&
           span_equal(without_outer_spaces(buffer_text(text)), without_outer_spaces(label));
}

static const struct sim_area *area_at(const struct sim_sight *sight, struct point place)
{
    for (size_t i = sight->area_count; i > 0; i--)
        if (rect_contains(sight->areas[i - 1].box, place.x, place.y))
            return &sight->areas[i - 1];
    return NULL;
}

/* Only upright lines are told apart. */
static void find_lines(const struct sim_text *text, const char *label, struct finds *finds)
{
    const char *all = buffer_text(&text->text);
    const struct rect box = text->box;
    int count = 1;
    if (strcmp(all, label) == 0) {
        add_find(finds, (struct point){box.x + box.width / 2, box.y + box.height / 2});
        return;
    }
    for (const char *bar = strchr(all, '|'); bar; bar = strchr(bar + 1, '|'))
        count++;
    for (int line = 0; line < count; line++, all += strcspn(all, "|") + 1)
        if (strcspn(all, "|") == strlen(label) && strncmp(all, label, strlen(label)) == 0)
            add_find(finds, (struct point){box.x + box.width / 2,
                                           box.y + box.height * (2 * line + 1) / (2 * count)});
}

static struct finds find_key(const struct sim_sight *sight, const char *label)
{
    struct finds shown = {0};
    struct finds other = {0};
    struct finds beneath = {0};
    for (const struct sim_area *area = sight->areas; area < sight->areas + sight->area_count;
         area++) {
        if (area->reachable && reads(&area->label, label))
            add_find(&shown, area->spot);
        else if (area->reachable && reads(&area->other_label, label))
            add_find(&other, area->spot);
    }
    for (size_t i = 0; i < sight->text_count; i++) {
        struct finds lines = {0};
        find_lines(&sight->texts[i], label, &lines);
        if (lines.count > 0 && area_at(sight, lines.first))
            add_find(&beneath, lines.first);
    }
    if (shown.count > 0)
        return shown;
    return beneath.count > 0 ? beneath : other;
}

void sight_describe_texts(const struct sim_sight *sight, struct buffer *out)
{
    buffer_print(out, "the screen shows%s", sight->text_count ? ": " : " no text");
    for (size_t i = 0; i < sight->text_count; i++) {
        buffer_print(out, "%s", i ? ", " : "");
        quoted_add(out, buffer_text(&sight->texts[i].text));
    }
    buffer_u8(out, '\n');
}

static void describe_keys(const struct sim_sight *sight, struct buffer *out)
{
    size_t count = 0;
    bool has_menu = false;
    for (const struct sim_area *area = sight->areas; area < sight->areas + sight->area_count;
         area++) {
        has_menu |= strcmp(area->kind, "menu") == 0;
        if (!area->reachable || area->label.size == 0)
            continue;
        buffer_print(out, "%s", count++ ? ", " : "the keys are: ");
        quoted_add(out, buffer_text(&area->label));
    }
    buffer_print(out, "%s\n", count ? "" : "no key has a label");
    if (has_menu)
        buffer_print(out, "for an item of a menu: press \"Menu\", press \"Item\", release\n");
}

static bool choose(struct finds finds, const char *what, const char *label, int *x, int *y,
                   struct error *error)
{
    if (finds.count == 0)
        return fail_as(error, FAILURE_VERIFY, "no %s reads \"%s\"", what, label);
    if (finds.count > 1)
        return fail(error,
                    "more than one %s reads \"%s\"; choose by its place, such as %d,%d or %d,%d",
                    what, label, finds.first.x, finds.first.y, finds.second.x, finds.second.y);
    *x = finds.first.x;
    *y = finds.first.y;
    return true;
}

bool aim_at_key(struct stage *stage, const char *argument, int *x, int *y, struct error *error)
{
    struct buffer label = {0};
    struct sim_sight sight = {0};
    bool ok = quoted_read(argument, &label, error) && sim_see(stage->sim, &sight, error);
    if (ok &&
        !choose(find_key(&sight, buffer_text(&label)), "key", buffer_text(&label), x, y, error)) {
        describe_keys(&sight, &stage->details);
        ok = false;
    }
    sim_sight_free(&sight);
    buffer_free(&label);
    return ok;
}

bool aim_at_text(struct stage *stage, const char *argument, int *x, int *y, struct error *error)
{
    struct buffer label = {0};
    struct sim_sight sight = {0};
    struct finds finds = {0};
    bool ok = quoted_read(argument, &label, error) && sim_see(stage->sim, &sight, error);
    for (size_t i = 0; ok && i < sight.text_count; i++)
        find_lines(&sight.texts[i], buffer_text(&label), &finds);
    if (ok && !choose(finds, "text", buffer_text(&label), x, y, error)) {
        sight_describe_texts(&sight, &stage->details);
        ok = false;
    }
    sim_sight_free(&sight);
    buffer_free(&label);
    return ok;
}

void aim_name_key(struct stage *stage, int x, int y, struct buffer *label)
{
    struct sim_sight sight;
    struct error ignored;
    const struct sim_area *area =
        sim_see(stage->sim, &sight, &ignored) ? area_at(&sight, (struct point){x, y}) : NULL;
    if (area && area->label.size > 0 && find_key(&sight, buffer_text(&area->label)).count == 1)
        buffer_append(label, buffer_span(&area->label));
    sim_sight_free(&sight);
}
