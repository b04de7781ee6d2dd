# Prints a BMP file, given as decimal bytes, as one "blue green red" a pixel, whatever its depth.

function number(at) {
    return file[at] + 256 * (file[at + 1] + 256 * file[at + 2])
}

{
    for (i = 1; i <= NF; i++)
        file[count++] = $i
}

END {
    width = number(18)
    height = number(22)
    bits = file[28]
    print width, height
    for (y = 0; y < height; y++) {
        row = number(10) + y * int((width * bits + 31) / 32) * 4
        for (x = 0; x < width; x++) {
            at = row + int(x * bits / 8)
            if (bits < 24)
                at = 54 + 4 * (int(file[at] / 2 ^ (8 - bits - x * bits % 8)) % 2 ^ bits)
            print file[at], file[at + 1], file[at + 2]
        }
    }
}
