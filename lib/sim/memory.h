/* The display's memory, and the records that write it. */
#ifndef EDIP_SIM_MEMORY_H
#define EDIP_SIM_MEMORY_H

#include "formats/memory/image.h"
#include "lib/sim/firmware/firmware.h"

struct memory {
    struct firmware *firmware;
    struct buffer bytes;
    bool write_protect;
    int store_rate; /* bytes a second; 0: at once */
    size_t write_address;
    size_t write_left;
    uint64_t stored;
    uint64_t last_stored_at;
    bool uploading; /* records have been stored since the last restart */
};

/* What lies past the end of the memory is lost. */
void memory_store(struct memory *memory, size_t address, struct span bytes);
void memory_erase(struct memory *memory);
/* As a restart does. */
void memory_end_upload(struct memory *memory);

bool memory_is_restart(struct span input);
/* Takes a record's header off the input. Returns the bytes used: 0 while it is unfinished. */
size_t memory_take_record(struct memory *memory, struct span input, bool *restart);
size_t memory_take_data(struct memory *memory, struct span input);

#endif
