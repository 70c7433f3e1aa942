/* A 64-bit checksum (FNV-1a). It detects accidents, not forgery. */
#ifndef TJ_BASE_CHECKSUM_H
#define TJ_BASE_CHECKSUM_H

#include <stddef.h>
#include <stdint.h>

#define TJ_CHECKSUM_START UINT64_C(0xcbf29ce484222325)

/* Continues `sum`, which begins as TJ_CHECKSUM_START, over `size` more bytes. */
uint64_t tj_checksum(uint64_t sum, const void *data, size_t size);

#endif
