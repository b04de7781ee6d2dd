#include "lib/device/query.h"

#include "formats/base/reader.h"

static const struct {
    enum operation operation;
    int variant;
    char letter;
    const char *number; /* the argument that the reply repeats, or NULL */
    bool also_event;
} queries[] = {
    {OP_GAUGE_SEND, GAUGE_BAR, 'B', "bar", true},
    {OP_GAUGE_SEND, GAUGE_INSTRUMENT, 'F', "instrument", true},
    {OP_MENU_SEND, 0, 'N', NULL, true},
    {OP_SWITCH_SEND, 0, 'X', "code", false},
    {OP_GROUP_SEND, 0, 'G', "group", false},
    {OP_PORT_READ, 0, 'Y', "input", false},
    {OP_ANALOG_SEND, 0, 'D', "channel", false},
    {OP_ANALOG_SEND_TEXT, 0, 'W', "channel", false},
    {OP_SEND_VERSION, 0, 'V', NULL, false},
    {OP_SEND_NAME, 0, 'J', NULL, false},
    {OP_SEND_INFO, 0, 'I', NULL, false},
    {OP_HARD_COPY, 0, 'U', NULL, false},
};

bool query_of(const struct call *call, struct query *query)
{
    const struct command *command = call->command;
    *query = (struct query){.number = -1, .bytes = call->tail};
    for (size_t i = 0; i < COUNT_OF(queries); i++) {
        if (queries[i].operation != command->operation || queries[i].variant != command->variant)
            continue;
        query->letter = queries[i].letter;
        query->number = queries[i].number ? call_value(call, queries[i].number) : -1;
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
