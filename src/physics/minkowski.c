/* Flat spacetime. The kernels know it by its kind, so there is nothing to sample. */
#include "physics/spacetime.h"

static double inner_limit(const tj_spacetime_config *config) {
    (void)config;
    return -1;
}

static tj_status prepare(tj_spacetime *spacetime, tj_error *error) {
    (void)error;
    spacetime->mass = 0;
    return TJ_OK;
}

const tj_metric tj_metric_minkowski = {
    .name = "minkowski", .kind = TJ_FLAT, .inner_limit = inner_limit, .prepare = prepare};
