/* Strings, and the numbers of bargraphs, instruments and analogue inputs. */
#include "lib/sim/machine.h"

static struct span find_string(const void *context, int number)
{
    return memory_find(context, KIND_STRING, number);
}

void expand_text(const struct sim *sim, struct span text, struct buffer *out)
{
    string_expand(text, &(struct string_table){find_string, sim, sim->firmware.string_code}, out);
}

void show_value(struct sim *sim, const struct style *style, const struct scale *scale, int value,
                int x, int y, struct rect *box)
{
    struct lettering lettering;
    struct buffer text = {0};
    if (!style_lettering(sim, style, &lettering))
        return;
    scale_format(scale, value, &text);
    canvas_fill(&sim->screen, *box, lettering.inks[0].back);
    *box = draw_text(&sim->screen, &lettering, x, y, ALIGN_RIGHT, buffer_span(&text));
    buffer_free(&text);
}

static void draw_in_area(struct sim *sim, const struct call *call,
                         const struct lettering *lettering, struct span text)
{
    const struct rect area = call_area(sim, call, 0);
    const int position = clamp_int(call->values[4], 1, 9) - 1;
    canvas_fill(&sim->screen, area, lettering->inks[0].back);
    draw_text_in(&sim->screen, lettering, area, (enum alignment)(position % 3),
                 (enum alignment)(position / 3), text);
}

bool run_text(struct sim *sim, const struct call *call)
{
    const enum operation operation = call->command->operation;
    struct lettering lettering;
    struct buffer text = {0};
    if (operation != OP_TEXT && operation != OP_TEXT_BOX)
        return false;
    if (!style_lettering(sim, &sim->firmware.styles[STYLE_TEXT], &lettering))
        return true;
    expand_text(sim, call->tail, &text);
    if (operation == OP_TEXT_BOX)
        draw_in_area(sim, call, &lettering, buffer_span(&text));
    else
        draw_text(&sim->screen, &lettering, call->values[0], call->values[1],
                  (enum alignment)call->command->variant, buffer_span(&text));
    buffer_free(&text);
    return true;
}
