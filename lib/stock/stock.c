#include "lib/stock/stock.h"

#include <string.h>
#include <strings.h>

const struct stock_file *stock_find(const struct model *model, const char *name)
{
    for (size_t i = 0; i < stock_file_count; i++) {
        const struct stock_file *file = &stock_files[i];
        const bool for_model = strcmp(file->folder, "any") == 0 ||
                               strcmp(file->folder, model->name) == 0 ||
                               strcmp(file->folder, model->color ? "color" : "mono") == 0;
        if (for_model && strcasecmp(file->name, name) == 0)
            return file;
    }
    return NULL;
}
