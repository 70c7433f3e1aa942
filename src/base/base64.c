#include "base/base64.h"

void tj_base64_finish(tj_base64 *encoder) {
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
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
