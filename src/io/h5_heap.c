#include "io/h5_heap.h"

#include <hdf5.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* A number in the file, with its least significant byte first. */
typedef struct {
    int offset, size;
} field;

/* The heap is made of collections. Each is a header and then objects, which are each a header of
 * the same size and then padded bytes. */
enum { HEADER_SIZE = 16, PADDED_TO = 8 };
static const char collection_signature[] = "GCOL\1";
static const field place_length = {0, 4}, place_collection = {4, 8}, place_index = {12, 4};
static const field collection_size = {8, 8};
static const field object_index = {0, 2}, object_size = {8, 8};

static uint64_t decode(const unsigned char *bytes, field where) {
    uint64_t value = 0;
    for (int k = where.size - 1; k >= 0; k--)
        value = value << 8 | bytes[where.offset + k];
    return value;
}

#define UNUSED __attribute__((unused))

/* A conversion that leaves the stored bytes as they are. It declines unless they are a place. */
static herr_t keep_bytes(hid_t from, hid_t to, H5T_cdata_t *state, UNUSED size_t count,
                         UNUSED size_t stride, UNUSED size_t background_stride, UNUSED void *values,
                         UNUSED void *background, UNUSED hid_t transfer) {
    if (state->command != H5T_CONV_INIT)
        return 0;
    state->need_bkg = H5T_BKG_NO;
    return H5Tget_size(from) == TJ_HEAP_PLACE_SIZE && H5Tget_size(to) == TJ_HEAP_PLACE_SIZE ? 0
                                                                                            : -1;
}

bool tj_heap_locate(int64_t attribute, tj_heap_place *place) {
    static bool registered; /* the library keeps a conversion for the life of the process */
    const hid_t text = H5Aget_type(attribute);
    const hid_t bytes = H5Tcreate(H5T_OPAQUE, sizeof place->bytes);
#pragma omp critical(heap_conversion)
    if (!registered)
        registered = H5Tregister(H5T_PERS_SOFT, "place", text, bytes, keep_bytes) >= 0;
    const bool found = H5Aread(attribute, bytes, place->bytes) >= 0;
    H5Tclose(bytes);
    H5Tclose(text);
    return found;
}

typedef struct {
    int descriptor;
    uint64_t base; /* addresses count from the end of the user block */
} raw_file;

static bool raw_file_of(hid_t file, raw_file *raw) {
    void *handle = NULL;
    hsize_t base = 0;
    const hid_t creation = H5Fget_create_plist(file);
    const bool known = H5Pget_userblock(creation, &base) >= 0 &&
                       H5Fget_vfd_handle(file, H5P_DEFAULT, &handle) >= 0 && handle;
    H5Pclose(creation);
    if (known)
        *raw = (raw_file){*(const int *)handle, base};
    return known;
}

static bool fetch(raw_file file, uint64_t address, void *bytes, size_t size) {
    return pread(file.descriptor, bytes, size, (off_t)(file.base + address)) == (ssize_t)size;
}

/* The address of the text's first byte, or 0. Each pass moves on, so no damage can trap it. */
static uint64_t find_object(raw_file file, const tj_heap_place *place) {
    const uint64_t start = decode(place->bytes, place_collection);
    unsigned char header[HEADER_SIZE];
    if (!fetch(file, start, header, sizeof header) ||
        memcmp(header, collection_signature, strlen(collection_signature)) != 0)
        return 0;
    const uint64_t end = decode(header, collection_size);
    for (uint64_t at = HEADER_SIZE; at < end && fetch(file, start + at, header, sizeof header);) {
        const uint64_t index = decode(header, object_index);
        const uint64_t size = decode(header, object_size);
        at += HEADER_SIZE;
        if (index == 0 || size > UINT32_MAX) /* object 0 is the free space, which comes last */
            return 0;
        if (index == decode(place->bytes, place_index))
            return size == decode(place->bytes, place_length) ? start + at : 0;
        at += (size + PADDED_TO - 1) / PADDED_TO * PADDED_TO;
    }
    return 0;
}

char *tj_heap_read(int64_t file, const tj_heap_place *place) {
    const size_t length = decode(place->bytes, place_length);
    if (length == 0)
        return strdup("");
    raw_file raw;
    const uint64_t address = raw_file_of(file, &raw) ? find_object(raw, place) : 0;
    char *text = address ? calloc(length + 1, 1) : NULL;
    if (text && fetch(raw, address, text, length) && strlen(text) == length)
        return text;
    free(text);
    return NULL;
}
