#include "formats/picture/jpeg_store.h"

#include "formats/base/error.h"
#include "formats/base/numbers.h"

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

#include <jpeglib.h>

/* The coefficients behind a block of 2 x 2 dots. The first alone gives a block of one dot. */
static const uint8_t drawn[] = {0,  1,  3,  5,  7,  8,  9,  11, 13, 15, 24, 25, 27,
                                29, 31, 40, 41, 43, 45, 47, 56, 57, 59, 61, 63};

/* Stands in for one of libjpeg's virtual arrays, of which it sees a few rows at a time. */
struct store {
    uint64_t *nonzero; /* for each block, a bit for each coefficient */
    JCOEF *values;     /* for each block, the first `kept` of `drawn` */
    size_t kept;
    size_t width;
    size_t height;
    JBLOCKARRAY window;
    size_t window_rows;
    size_t first_row;
    size_t written_rows; /* of the window */
};

/* 0 if all are needed. A component that is subsampled both ways is drawn at twice the size. */
static size_t count_kept(const struct jpeg_decompress_struct *info)
{
    for (int c = 0; c < info->num_components; c++)
        if (info->comp_info[c].h_samp_factor < info->max_h_samp_factor &&
            info->comp_info[c].v_samp_factor < info->max_v_samp_factor)
            return 0;
    if (info->scale_denom == 8 * info->scale_num)
        return 1;
    return info->scale_denom == 4 * info->scale_num ? COUNT_OF(drawn) : 0;
}

static void *allocate_zeroed(j_common_ptr info, int pool, size_t size)
{
    return memset(info->mem->alloc_large(info, pool, size), 0, size);
}

static jvirt_barray_ptr request(j_common_ptr info, int pool, boolean zeroed, JDIMENSION width,
                                JDIMENSION height, JDIMENSION most_rows)
{
    (void)zeroed;
    const size_t blocks = (size_t)width * height;
    const size_t kept = count_kept((j_decompress_ptr)info);
    struct store *store = info->mem->alloc_small(info, pool, sizeof *store);
    *store = (struct store){.nonzero = allocate_zeroed(info, pool, blocks * sizeof(uint64_t)),
                            .values = allocate_zeroed(info, pool, blocks * kept * sizeof(JCOEF)),
                            .kept = kept,
                            .width = width,
                            .height = height,
                            .window_rows = most_rows,
                            .window = info->mem->alloc_barray(info, pool, width, most_rows)};
    return (jvirt_barray_ptr)store;
}

static void put_block(struct store *store, size_t index, const JCOEF *block)
{
    uint64_t nonzero = 0;
    for (int i = 1; i < DCTSIZE2; i++)
        nonzero |= (uint64_t)(block[i] != 0) << i;
    store->nonzero[index] = nonzero;
    for (size_t i = 0; i < store->kept; i++)
        store->values[index * store->kept + i] = block[drawn[i]];
}

static void get_block(const struct store *store, size_t index, JCOEF *block)
{
    memset(block, 0, sizeof(JBLOCK));
    for (uint64_t left = store->nonzero[index]; left; left &= left - 1)
        block[__builtin_ctzll(left)] = 1;
    for (size_t i = 0; i < store->kept; i++)
        block[drawn[i]] = store->values[index * store->kept + i];
}

static JBLOCKARRAY access_rows(j_common_ptr info, jvirt_barray_ptr array, JDIMENSION first_row,
                               JDIMENSION rows, boolean writable)
{
    (void)info;
    struct store *store = (struct store *)array;
    for (size_t y = 0; y < store->written_rows; y++)
        for (size_t x = 0; x < store->width; x++)
            put_block(store, (store->first_row + y) * store->width + x, store->window[y][x]);
    /* Where scans are missing, libjpeg's smoothing reads more rows than it asks for. */
    const size_t shown = writable ? rows : min_size(store->window_rows, store->height - first_row);
    for (size_t y = 0; y < shown; y++)
        for (size_t x = 0; x < store->width; x++)
            get_block(store, (first_row + y) * store->width + x, store->window[y][x]);
    store->first_row = first_row;
    store->written_rows = writable ? rows : 0;
    return store->window;
}

static bool is_within_limit(const struct jpeg_decompress_struct *info, size_t kept)
{
    uint64_t blocks = 0;
    for (int c = 0; c < info->num_components; c++)
        blocks +=
            (uint64_t)info->comp_info[c].width_in_blocks * info->comp_info[c].height_in_blocks;
    return blocks * (sizeof(uint64_t) + kept * sizeof(JCOEF)) <=
           (uint64_t)info->mem->max_memory_to_use;
}

void jpeg_store_only_what_shows(struct jpeg_decompress_struct *info)
{
    const size_t kept = count_kept(info);
    if (kept == 0 || !is_within_limit(info, kept))
        return;
    if (kept == 1)
        info->do_block_smoothing = FALSE;
    info->mem->request_virt_barray = request;
    info->mem->access_virt_barray = access_rows;
}
