#include "lib/device/reply.h"

#include "formats/base/reader.h"

#include <stdlib.h>
#include <string.h>

// clang-format off
#define U8(name)  {name, 1, FIELD_NUMBER}
#define U16(name) {name, 2, FIELD_NUMBER}
#define HEX(name) {name, 2, FIELD_HEX}
#define TEXT      {"text", 0, FIELD_TEXT}
#define ACTION    {"action", 1, FIELD_TOUCH_ACTION}
#define FIRMWARE  U8("firmware"), U8("revision"), HEX("touch"), HEX("rom_checksum"), HEX("rom_checksum_due")

static const struct reply_type types[] = {
    {'A', 1, REPLY_EVENT, "touch", {U8("code")}},
    {'B', 2, REPLY_OTHER, "bargraph", {U8("number"), U8("value")}},
    {'F', 2, REPLY_OTHER, "instrument", {U8("number"), U8("value")}},
    {'N', 1, REPLY_OTHER, "menu", {U8("item")}},
    {'T', 0, REPLY_EVENT, "menu-request", {{0}}},
    {'P', 1, REPLY_EVENT, "port", {U8("value")}},
    {'M', 1, REPLY_EVENT, "matrix-key", {U8("number")}},
    {'H', 3, REPLY_EVENT, "touch-area", {ACTION, U8("x"), U8("y")}},
    {'H', 5, REPLY_EVENT, "touch-area", {ACTION, U16("x"), U16("y")}},
    {'X', 2, REPLY_OTHER, "switch", {U8("code"), U8("value")}},
    {'G', 2, REPLY_OTHER, "radio-group", {U8("group"), U8("code")}},
    {'Y', 2, REPLY_OTHER, "input", {U8("number"), U8("value")}},
    {'D', 3, REPLY_OTHER, "analog", {U8("channel"), U16("millivolts")}},
    {'W', -1, REPLY_OTHER, "analog-text", {U8("channel"), TEXT}},
    {'V', -1, REPLY_VERSION, "version", {TEXT}},
    {'J', -1, REPLY_OTHER, "project", {TEXT}},
    {'I', 14, REPLY_INFO, "info", {U8("width"), U8("height"), FIRMWARE, HEX("checksum"), HEX("checksum_due")}},
    {'I', 21, REPLY_INFO, "info", {U16("width"), U16("height"), FIRMWARE, U16("memory_kb"), HEX("checksum"),
                                   HEX("checksum_due"), {"used", 3, FIELD_NUMBER}}},
};
// clang-format on

static const struct reply_type data_type = {0, -1, REPLY_DATA, "data", {TEXT}};
static const struct reply_type hard_copy_type = {'U', -1, REPLY_HARD_COPY, "hard-copy", {{0}}};

/* No reply of numbers is longer. A greater length byte is the user's own text after an ESC. */
enum {
    LONGEST_FIXED = 31
};

/* The row with this length; else, since firmware differs, the longest one that the reply covers. */
static const struct reply_type *find_type(int letter, int length)
{
    const struct reply_type *best = NULL;
    for (size_t i = 0; i < COUNT_OF(types); i++) {
        if (types[i].letter == letter && types[i].length <= length &&
            (types[i].length < 0 || length <= LONGEST_FIXED))
            best = &types[i];
    }
    return best;
}

static enum call_status read_reply(const struct model *model, struct span bytes,
                                   struct reply *reply)
{
    struct reader reader = reader_at(bytes, 0);
    struct call call;
    if (read_u8(&reader) != ESCAPE)
        return CALL_INVALID;
    if (model && span_starts(bytes, "\033UL")) {
        const enum call_status status = call_decode(model, bytes, &call);
        *reply = (struct reply){&hard_copy_type, call_picture(model, &call), call.bytes.size};
        return status;
    }
    const int letter = read_u8(&reader);
    const int length = read_u8(&reader);
    reply->type = find_type(letter, length);
    if (!reader.overrun && !reply->type)
        return CALL_INVALID;
    reply->data = read_span(&reader, (size_t)length);
    reply->size = reader.position;
    return reader.overrun ? CALL_PARTIAL : CALL_WHOLE;
}

bool reply_next(const struct model *model, struct span bytes, bool flush, struct reply *reply)
{
    if (bytes.size == 0)
        return false;
    const enum call_status status = read_reply(model, bytes, reply);
    if (status == CALL_WHOLE || (status == CALL_PARTIAL && !flush))
        return status == CALL_WHOLE;
    const size_t next = span_find(span_from(bytes, 1), "\033");
    const struct span data = span_part(bytes, 0, next == SIZE_MAX ? next : next + 1);
    *reply = (struct reply){&data_type, data, data.size};
    return true;
}

bool reply_number(const struct reply *reply, const char *name, uint32_t *value)
{
    struct reader reader = reader_at(reply->data, 0);
    for (const struct reply_field *field = reply->type->fields; field->name; field++) {
        const uint32_t number = read_number(&reader, field->width);
        if (strcmp(field->name, name) == 0) {
            *value = number;
            return !reader.overrun;
        }
    }
    return false;
}

static void describe_field(const struct reply_field *field, struct reader *reader,
                           const struct charset *charset, bool json, struct buffer *out)
{
    static const char *const actions[] = {"release", "press", "drag"};
    const unsigned value = read_number(reader, field->width);
    const char *quote = json ? "\"" : "";
    buffer_print(out, "%s%s%s%s", json ? ",\"" : " ", field->name, quote, json ? ":" : "=");
    if (field->type == FIELD_TEXT)
        text_add_quoted(out, read_span(reader, reader_left(reader)), charset);
    else if (field->type == FIELD_TOUCH_ACTION && value < COUNT_OF(actions))
        buffer_print(out, "%s%s%s", quote, actions[value], quote);
    else if (field->type == FIELD_HEX && !json)
        buffer_print(out, "0x%04X", value);
    else
        buffer_print(out, "%u", value);
}

void reply_describe(const struct reply *reply, const struct charset *charset, bool json,
                    struct buffer *out)
{
    struct span data = reply->data;
    const bool is_string = reply->type->length < 0 && reply->type->kind != REPLY_DATA &&
                           reply->type->kind != REPLY_HARD_COPY;
    while (is_string && data.size > 0 && data.data[data.size - 1] == 0)
        data.size--;
    struct reader reader = reader_at(data, 0);
    buffer_print(out, "%s%s%s", json ? "{\"type\":\"" : "", reply->type->name, json ? "\"" : "");
    for (const struct reply_field *field = reply->type->fields; field->name; field++)
        describe_field(field, &reader, charset, json, out);
    if (reply->type->kind == REPLY_HARD_COPY)
        buffer_print(out, "%s%zu", json ? ",\"size\":" : " size=", data.size);
    if (reply->type->kind == REPLY_DATA) {
        buffer_print(out, "%s", json ? ",\"hex\":\"" : " hex=");
        for (size_t i = 0; i < data.size; i++)
            buffer_print(out, "%02X", data.data[i]);
        buffer_print(out, "%s", json ? "\"" : "");
    }
    buffer_print(out, "%s", json ? "}" : "");
}
