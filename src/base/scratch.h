/* Working space that only grows, so that a steady step allocates nothing. */
#ifndef TJ_BASE_SCRATCH_H
#define TJ_BASE_SCRATCH_H

#include <stddef.h>

/* Zeroed, it is ready for use. */
typedef struct {
    double *values;
    size_t capacity;
} tj_scratch;

/* Room for `count` values, aligned for vectors, whatever it held before. NULL if memory runs out.
 */
double *tj_scratch_take(tj_scratch *scratch, size_t count);
void tj_scratch_free(tj_scratch *scratch);

#endif
