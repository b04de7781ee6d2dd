#include "lib/sim/firmware/text.h"

#include "formats/base/numbers.h"
#include "lib/sim/firmware/paints.h"
#include "lib/sim/firmware/screen.h"
#include "lib/sim/firmware/store.h"

static struct span find_string(const void *context, int number)
{
    return store_find(context, KIND_STRING, number);
}

void expand_text(const struct firmware *firmware, struct span text, struct buffer *out)
{
    string_expand(
        text, &(struct string_table){find_string, firmware, firmware->styles->string_code}, out);
}

void show_value(struct firmware *firmware, const struct style *style, const struct scale *scale,
                int value, int x, int y, struct rect *box)
{
    struct lettering lettering;
    struct buffer text = {0};
    if (!style_lettering(firmware, style, &lettering))
        return;
    scale_format(scale, value, &text);
    canvas_fill(&firmware->screen->canvas, *box, lettering.inks[0].back);
    *box = draw_text(&firmware->screen->canvas, &lettering, x, y, ALIGN_RIGHT, buffer_span(&text));
    buffer_free(&text);
}

void run_text(struct firmware *firmware, const struct call *call)
{
    struct lettering lettering;
    struct buffer text = {0};
    if (!style_lettering(firmware, &firmware->styles->of[STYLE_TEXT], &lettering))
        return;
    expand_text(firmware, call->tail, &text);
    draw_text(&firmware->screen->canvas, &lettering, call_value(call, "x"), call_value(call, "y"),
              (enum alignment)call->command->variant, buffer_span(&text));
    buffer_free(&text);
}

void run_text_box(struct firmware *firmware, const struct call *call)
{
    static const enum alignment alignments[] = {ALIGN_LEFT, ALIGN_CENTER, ALIGN_RIGHT};
    const struct rect area = screen_area(firmware, call);
    const int position = clamp_int(call_value(call, "position"), 1, 9) - 1;
    struct lettering lettering;
    struct buffer text = {0};
    if (!style_lettering(firmware, &firmware->styles->of[STYLE_TEXT], &lettering))
        return;
    expand_text(firmware, call->tail, &text);
    canvas_fill(&firmware->screen->canvas, area, lettering.inks[0].back);
    draw_text_in(&firmware->screen->canvas, &lettering, area, alignments[position % 3],
                 alignments[position / 3], buffer_span(&text));
    buffer_free(&text);
}
