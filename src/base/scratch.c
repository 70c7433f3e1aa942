#include "base/scratch.h"

#include <stdlib.h>

#include "base/simd.h"

double *tj_scratch_take(tj_scratch *scratch, size_t count) {
    if (count > scratch->capacity) {
        tj_scratch_free(scratch);
        const size_t capacity = 2 * count / TJ_LANES * TJ_LANES + TJ_LANES;
        scratch->values = aligned_alloc(TJ_ALIGNMENT, capacity * sizeof(double));
        if (scratch->values != NULL) {
            memset(scratch->values, 0, capacity * sizeof(double));
            scratch->capacity = capacity;
        }
    }
    return scratch->values;
}

void tj_scratch_free(tj_scratch *scratch) {
    free(scratch->values);
    *scratch = (tj_scratch){0};
}
