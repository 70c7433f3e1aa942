#include "base/base64.h"

#include <string.h>

static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

void tj_base64_finish(tj_base64 *encoder) {
    if (encoder->count == 0) {
        return;
    }
    char group[] = "====";
    for (unsigned i = 0; i <= encoder->count; i++) {
        group[i] = digits[encoder->bits >> (18 - 6 * i) & 63U];
    }
    fputs(group, encoder->out);
    *encoder = (tj_base64){.out = encoder->out};
}

void tj_base64_write(tj_base64 *encoder, const void *bytes, size_t size) {
    const unsigned char *byte = bytes;
    for (size_t i = 0; i < size; i++) {
        encoder->bits |= (unsigned)byte[i] << (16 - 8 * encoder->count);
        if (++encoder->count == 3) {
            tj_base64_finish(encoder);
        }
    }
}

size_t tj_base64_read(const char *text, void *bytes) {
    unsigned char *byte = bytes;
    size_t size = 0;
    unsigned bits = 0;
    unsigned held = 0;
    for (const char *digit; *text && (digit = strchr(digits, *text)) != NULL; text++) {
        bits = (bits << 6 | (unsigned)(digit - digits)) & 0xffffU;
        held += 6;
        if (held >= 8) {
            held -= 8;
            byte[size++] = (unsigned char)(bits >> held);
        }
    }
    return size;
}
