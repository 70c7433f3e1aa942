/* The little of HDF5 that snapshots and checkpoints need: root attributes and flat datasets.
 * The first failure sticks and later calls do nothing, so only the close needs checking.
 * All that is written has a checksum, and damage to it is a failure when it is read. */
#ifndef TJ_IO_H5_H
#define TJ_IO_H5_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef enum { TJ_H5_REAL, TJ_H5_INTEGER, TJ_H5_SINGLE } tj_h5_type; /* double, int64_t, float */

enum { TJ_H5_NAME_SIZE = 96 };

typedef struct {
    int64_t id;
    bool failed;
    int cause;                     /* errno at the first failure */
    char culprit[TJ_H5_NAME_SIZE]; /* what was then being read or written */
} tj_h5;

/* Leaves `preamble` bytes free at the start of the file: 0, or a power of two from 512. */
tj_h5 tj_h5_create(const char *path, size_t preamble);
tj_h5 tj_h5_open(const char *path);

/* A file that ignores every call, for the ranks that do not write. */
tj_h5 tj_h5_none(void);

/* Whether everything since the file was opened has worked. */
bool tj_h5_close(tj_h5 *file);

/* Records a failure unless `condition` holds, and returns whether the file is still sound. */
bool tj_h5_require(tj_h5 *file, bool condition, const char *name);

void tj_h5_set_real(tj_h5 *file, const char *name, double value);
void tj_h5_set_integer(tj_h5 *file, const char *name, int64_t value);
void tj_h5_set_text(tj_h5 *file, const char *name, const char *value);
void tj_h5_write(tj_h5 *file, const char *name, tj_h5_type type, int64_t count, const void *values);

/* A dataset of `rows` x 2 reals. */
void tj_h5_write_pairs(tj_h5 *file, const char *name, int64_t rows, const double *values);

/* Writes values that are never all in memory. `source` is asked for every one of them, in order and
 * a few thousand at a time, whatever fails. */
typedef void (*tj_h5_source)(void *context, int64_t count, void *values);
void tj_h5_stream(tj_h5 *file, const char *name, tj_h5_type type, int64_t count,
                  tj_h5_source source, void *context);

/* These give 0 or NULL on failure. The caller frees a text. */
double tj_h5_real(tj_h5 *file, const char *name);
int64_t tj_h5_integer(tj_h5 *file, const char *name);
char *tj_h5_text(tj_h5 *file, const char *name);

/* A file too damaged to tell is a failure, here and for a dataset. */
bool tj_h5_has_attribute(tj_h5 *file, const char *name);

/* The length of a dataset; -1, which is no failure, if there is none of that name. */
int64_t tj_h5_length(tj_h5 *file, const char *name);

/* Fails unless the dataset has exactly `count` values. */
void tj_h5_read(tj_h5 *file, const char *name, tj_h5_type type, int64_t count, void *values);

/* `count` reals from `start`, of a flat dataset that must have `length`. */
void tj_h5_read_part(tj_h5 *file, const char *name, int64_t length, int64_t start, int64_t count,
                     double *values);

/* The same `count` values from `start` in each row, of a flat dataset that must have `rows` rows of
 * `width`. */
typedef struct {
    int64_t rows, width, start, count;
} tj_h5_slab;
void tj_h5_read_slab(tj_h5 *file, const char *name, tj_h5_type type, tj_h5_slab slab, void *values);

#endif
