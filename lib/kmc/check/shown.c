#include "lib/kmc/check/shown.h"

#include "formats/object/g16.h"
#include "lib/device/markup.h"
#include "lib/device/stored.h"
#include "lib/stock/stock.h"

#include <stdlib.h>

int text_runs(const struct model *model, const struct command *command, struct span text,
              struct text_run runs[MOST_RUNS])
{
    switch (command->operation) {
    case OP_TEXT:
    case OP_TEXT_BOX:
        runs[0] = (struct text_run){STYLE_TEXT, text};
        return 1;
    case OP_TERMINAL_TEXT:
        runs[0] = (struct text_run){STYLE_TERMINAL, text};
        return 1;
    case OP_MENU_OPEN:
        runs[0] = (struct text_run){STYLE_MENU, text};
        return 1;
    case OP_KEY_MENU:
        string_take_direction(&text);
        string_take_alignment(&text);
        runs[0] = (struct text_run){STYLE_LABEL, string_split(&text, '|')};
        runs[1] = (struct text_run){STYLE_MENU, text};
        return 2;
    case OP_KEY:
    case OP_KEY_PICTURE:
    case OP_KEY_BUTTON:
        /* On the colour models, the label of the pressed key follows a '~'. */
        string_take_alignment(&text);
        runs[0] = (struct text_run){STYLE_LABEL, model->color ? string_split(&text, '~') : text};
        runs[1] = (struct text_run){STYLE_LABEL, text};
        return model->color ? 2 : 1;
    default:
        return 0;
    }
}

bool font_cache_start(struct font_cache *cache, const struct checked_project *project)
{
    *cache = (struct font_cache){
        .project = project,
        .fonts = calloc(project->objects->count + 1, sizeof(struct frame_set *))};
    return cache->fonts;
}

const struct frame_set *font_cache_get(struct font_cache *cache, const struct object *font)
{
    if (!font)
        return NULL;
    struct frame_set **set = &cache->fonts[font - cache->project->objects->objects];
    struct error error;
    if (!*set) {
        *set = calloc(1, sizeof **set);
        if (*set && !stored_read(cache->project->model, KIND_FONT, buffer_span(&font->bytes), *set,
                                 &error)) {
            frames_free(*set);
            **set = (struct frame_set){0};
        }
    }
    return *set && (*set)->count > 0 ? *set : NULL;
}

const struct frame_set *font_cache_built_in(struct font_cache *cache)
{
    struct error error;
    const bool ok =
        cache->built_in.count > 0 ||
        g16_read(stock_find(cache->project->model, "8x8.FXT")->bytes, &cache->built_in, &error);
    return ok ? &cache->built_in : NULL;
}

void font_cache_free(struct font_cache *cache)
{
    frames_free(&cache->built_in);
    for (size_t i = 0; cache->fonts && i < cache->project->objects->count; i++) {
        if (cache->fonts[i])
            frames_free(cache->fonts[i]);
        free(cache->fonts[i]);
    }
    free(cache->fonts);
}
