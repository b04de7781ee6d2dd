# Prints "[name] bytes" for each object. The first input is an upload file as decimal bytes, whose
# write records are replayed here; the second is `edipc info --json`, for the objects' places.

function number(at, width,    value) {
    while (width-- > 0)
        value = value * 256 + stream[at + width]
    return value
}

function replay(    at, width, address, size, i) {
    for (at = 0; at < count; at++) {
        if (stream[at] != 27 || stream[at + 1] != 38)
            continue
        width = stream[at + 2] == 69 ? 2 : 3
        address = number(at + 3, width)
        size = number(at + 3 + width, width)
        at += 3 + 2 * width
        for (i = 0; i < size; i++)
            memory[address + i] = stream[++at]
    }
}

function field(name,    rest) {
    rest = substr($0, index($0, "\"" name "\":") + length(name) + 3)
    return rest + 0
}

NR == FNR {
    for (i = 1; i <= NF; i++)
        stream[count++] = $i
    next
}

FNR == 1 { replay() }

/"name":/ {
    split($0, quoted, "\"")
    printf "[%s]", quoted[4]
    for (i = 0; i < field("size"); i++)
        printf " %02X", memory[field("address") + i]
    print ""
}
