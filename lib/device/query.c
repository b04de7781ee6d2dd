#include "lib/device/query.h"

#include "formats/base/reader.h"

static const struct {
    enum operation operation;
    int variant;
    char letter;
    bool numbered; /* the reply repeats the command's first value */
    bool also_event;
} queries[] = {
    {OP_GAUGE_SEND, GAUGE_BAR, 'B', true, true}, {OP_GAUGE_SEND, GAUGE_INSTRUMENT, 'F', true, true},
    {OP_MENU_SEND, 0, 'N', false, true},         {OP_SWITCH_SEND, 0, 'X', true, false},
    {OP_GROUP_SEND, 0, 'G', true, false},        {OP_PORT_READ, 0, 'Y', true, false},
    {OP_ANALOG_SEND, 0, 'D', true, false},       {OP_ANALOG_SEND_TEXT, 0, 'W', true, false},
    {OP_SEND_VERSION, 0, 'V', false, false},     {OP_SEND_NAME, 0, 'J', false, false},
    {OP_SEND_INFO, 0, 'I', false, false},        {OP_HARD_COPY, 0, 'U', false, false},
};

bool query_of(const struct call *call, struct query *query)
{
    const struct command *command = call->command;
    *query = (struct query){.number = -1, .bytes = call->tail};
    for (size_t i = 0; i < COUNT_OF(queries); i++) {
        if (queries[i].operation != command->operation || queries[i].variant != command->variant)
            continue;
        query->letter = queries[i].letter;
        query->number = queries[i].numbered ? call->values[0] : -1;
        query->also_event = queries[i].also_event;
        return true;
    }
    return command->operation == OP_SEND_BYTES && call->tail.size > 0;
}

bool query_is_answered_by(const struct query *query, const struct reply *reply)
{
    return query->letter && reply->type->letter == query->letter &&
           (query->number < 0 || (int)number_at(reply->data, 0, 1) == query->number);
}
