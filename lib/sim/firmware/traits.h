/* What sets one display apart from another of its model. */
#ifndef EDIP_SIM_FIRMWARE_TRAITS_H
#define EDIP_SIM_FIRMWARE_TRAITS_H

#include "formats/memory/layout.h"

/* What the datasheets leave open, so that a real display may do either. */
struct sim_unknowns {
    int send_buffer;    /* 0: endless */
    int send_waits;     /* for room there, instead of dropping what does not fit */
    int deaf_at_start;  /* while the power-on macro runs */
    int checksum_ms;    /* that #SI takes */
    int whole_checksum; /* #SI gives that of the whole image, not the stored one */
    int short_length;   /* #SI counts neither a DF's system area nor an EEP's checksum */
    int print_nuls;
    int erase_page; /* a write erases each page of this size that it touches; 0: none */
    int pressed_first;
    int narrow_touch; /* a free area of a monochrome model sends one byte a coordinate */
};

struct traits {
    int version; /* of the firmware: 14 is V1.4 */
    int address; /* as the pins set it */
    int baud;
    struct sim_unknowns unknowns;
    struct slot_layout slots;
    struct eep_layout parts; /* of a monochrome model */
    uint64_t dot_budget;
};

#endif
