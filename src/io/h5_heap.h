/* Texts of variable length, read with care.
 *
 * They are the only kind that h5py gives a script as `str`. HDF5 keeps them in its global heap,
 * which alone among its structures has no checksum, and the library crashes or hangs on a damaged
 * one. So the library is asked only where a text lies, and the heap is read here, as section III.E
 * of the HDF5 File Format Specification lays it out. */
#ifndef TJ_IO_H5_HEAP_H
#define TJ_IO_H5_HEAP_H

#include <stdbool.h>
#include <stdint.h>

enum { TJ_HEAP_PLACE_SIZE = 16 };

/* What the attribute itself holds, under HDF5's checksum: a text's length, and where it is. */
typedef struct {
    unsigned char bytes[TJ_HEAP_PLACE_SIZE];
} tj_heap_place;

/* For an open attribute that holds one text of variable length. */
bool tj_heap_locate(int64_t attribute, tj_heap_place *place);

/* The text, for the caller to free; NULL if the heap does not hold one of that length there. The
 * file must have been opened with the POSIX driver. */
char *tj_heap_read(int64_t file, const tj_heap_place *place);

#endif
