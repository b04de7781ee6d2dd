#include "lib/sim/memory.h"

#include "formats/base/numbers.h"
#include "formats/base/reader.h"
#include "lib/sim/firmware/notices.h"
#include "lib/sim/firmware/power.h"
#include "lib/sim/firmware/store.h"
#include "lib/sim/firmware/traits.h"

#include <string.h>

/* With a store rate, this many bytes are stored at a time. */
enum {
    PAGE_BYTES = 64
};

void memory_store(struct memory *memory, size_t address, struct span bytes)
{
    const size_t size = span_part(buffer_span(&memory->bytes), address, bytes.size).size;
    if (size > 0)
        memcpy(memory->bytes.data + address, bytes.data, size);
    store_forget(memory->firmware->store);
}

void memory_erase(struct memory *memory)
{
    memset(memory->bytes.data, 0xFF, memory->bytes.size);
}

void memory_end_upload(struct memory *memory)
{
    memory->write_left = 0;
    memory->uploading = false;
}

static int field_width(struct span input)
{
    return number_at(input, 2, 1) == 'E' ? 2 : 3;
}

bool memory_is_restart(struct span input)
{
    return span_starts(input, UPLOAD_RECORD) &&
           number_at(input, 3 + 2 * (size_t)field_width(input), 1) == 'J';
}

static void erase_pages(struct memory *memory, size_t address, size_t size)
{
    const size_t page = (size_t)memory->firmware->traits->unknowns.erase_page;
    if (page == 0 || size == 0 || memory->write_protect)
        return;
    const size_t start = address / page * page;
    const size_t end = (address + size + page - 1) / page * page;
    const size_t erased = span_part(buffer_span(&memory->bytes), start, end - start).size;
    if (erased > 0)
        memset(memory->bytes.data + start, 0xFF, erased);
}

size_t memory_take_record(struct memory *memory, struct span input, bool *restart)
{
    struct reader reader = reader_at(input, 2);
    const int area = read_u8(&reader);
    const size_t address = read_number(&reader, field_width(input));
    const size_t size = read_number(&reader, field_width(input));
    const int action = read_u8(&reader);
    const bool own =
        memory->firmware->model->format == FORMAT_EEP ? area == 'E' : area == 'D' || area == 'X';
    if (reader.overrun)
        return 0;
    if (own && action == 'W') {
        memory->write_address = address;
        memory->write_left = size;
        erase_pages(memory, address, size);
        trace(memory->firmware, "record: %zu byte%s at 0x%zX%s", size, plural(size), address,
              memory->write_protect ? ", but the memory is write-protected" : "");
    }
    *restart = own && action == 'J';
    if (*restart)
        trace(memory->firmware, "record: restart");
    if (!own || (action != 'W' && action != 'J'))
        complain(memory->firmware, "ignored a write record that is damaged or for another model");
    return reader.position;
}

size_t memory_take_data(struct memory *memory, struct span input)
{
    const uint64_t rate = (uint64_t)memory->store_rate;
    const struct span data =
        span_part(input, 0, min_size(memory->write_left, rate ? PAGE_BYTES : SIZE_MAX));
    if (!memory->write_protect) {
        memory_store(memory, memory->write_address, data);
        memory->stored += data.size;
        memory->last_stored_at = memory->firmware->now;
        memory->uploading = true;
        memory->firmware->notices->sources = NULL;
    }
    memory->write_address += data.size;
    memory->write_left -= data.size;
    if (rate)
        power_pause(memory->firmware, (uint64_t)data.size * 1000000 / rate);
    return data.size;
}
