/* Base64, written as the bytes come. Start from `tj_base64 encoder = {.out = stream}`. */
#ifndef TJ_BASE_BASE64_H
#define TJ_BASE_BASE64_H

#include <stdio.h>

typedef struct {
    FILE *out;
    unsigned bits;
    unsigned count; /* bytes held in `bits` */
} tj_base64;

void tj_base64_write(tj_base64 *encoder, const void *bytes, size_t size);

/* Writes what is held back, with its padding. */
void tj_base64_finish(tj_base64 *encoder);

/* Decodes `text` up to its padding or any other character, and returns the number of bytes. */
size_t tj_base64_read(const char *text, void *bytes);

#endif
