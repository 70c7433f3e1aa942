/* The exact Blandford-McKee wave, as a flow for the radiation code to watch. */
#ifndef TJ_VERIFY_STAGED_WAVE_H
#define TJ_VERIFY_STAGED_WAVE_H

#include "reference/explosion.h"
#include "verify/staging.h"

typedef struct {
    ref_explosion explosion;
    int cells;
    double step; /* in ln chi */
    int shocked; /* cells */
} tj_staged_wave;

/* Between two Lorentz factors of the shock. `wave` must outlast the flow. */
tj_staged_flow tj_staged_wave_flow(const tj_staged_wave *wave, double from, double to);

#endif
