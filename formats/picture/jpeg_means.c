#include "formats/picture/jpeg_means.h"

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

#include <jpeglib.h>

struct short_block {
    uint64_t nonzero; /* a bit for each coefficient */
    JCOEF mean;
};

/* Stands in for one of libjpeg's virtual arrays, of which it sees a few rows at a time. */
struct store {
    struct short_block *blocks;
    size_t width;
    JBLOCKARRAY window;
    size_t first_row;
    size_t written_rows; /* of the window */
};

static jvirt_barray_ptr request(j_common_ptr info, int pool, boolean zeroed, JDIMENSION width,
                                JDIMENSION height, JDIMENSION most_rows)
{
    (void)zeroed;
    const size_t size = (size_t)width * height * sizeof(struct short_block);
    struct store *store = info->mem->alloc_small(info, pool, sizeof *store);
    *store = (struct store){.blocks = info->mem->alloc_large(info, pool, size),
                            .width = width,
                            .window = info->mem->alloc_barray(info, pool, width, most_rows)};
    memset(store->blocks, 0, size);
    return (jvirt_barray_ptr)store;
}

static struct short_block shorten(const JCOEF *block)
{
    uint64_t nonzero = 0;
    for (int i = 1; i < DCTSIZE2; i++)
        nonzero |= (uint64_t)(block[i] != 0) << i;
    return (struct short_block){nonzero, block[0]};
}

static void widen(struct short_block from, JCOEF *block)
{
    memset(block, 0, sizeof(JBLOCK));
    block[0] = from.mean;
    for (uint64_t left = from.nonzero; left; left &= left - 1)
        block[__builtin_ctzll(left)] = 1;
}

static JBLOCKARRAY access_rows(j_common_ptr info, jvirt_barray_ptr array, JDIMENSION first_row,
                               JDIMENSION rows, boolean writable)
{
    (void)info;
    struct store *store = (struct store *)array;
    for (size_t y = 0; y < store->written_rows; y++)
        for (size_t x = 0; x < store->width; x++)
            store->blocks[(store->first_row + y) * store->width + x] = shorten(store->window[y][x]);
    for (size_t y = 0; y < rows; y++)
        for (size_t x = 0; x < store->width; x++)
            widen(store->blocks[(first_row + y) * store->width + x], store->window[y][x]);
    store->first_row = first_row;
    store->written_rows = writable ? rows : 0;
    return store->window;
}

/* A component that is subsampled both ways is drawn at 2 x 2 dots a block. */
static bool draws_only_means(const struct jpeg_decompress_struct *info)
{
    for (int c = 0; c < info->num_components; c++)
        if (info->comp_info[c].h_samp_factor < info->max_h_samp_factor &&
            info->comp_info[c].v_samp_factor < info->max_v_samp_factor)
            return false;
    return info->scale_denom == DCTSIZE * info->scale_num;
}

void jpeg_keep_only_means(struct jpeg_decompress_struct *info)
{
    if (!draws_only_means(info))
        return;
    info->do_block_smoothing = FALSE;
    info->mem->request_virt_barray = request;
    info->mem->access_virt_barray = access_rows;
}
