/* The part of `tetrajet bench` that times an observation. */
#ifndef TJ_CLI_BENCH_OBSERVE_H
#define TJ_CLI_BENCH_OBSERVE_H

#include <stdbool.h>

#include "base/error.h"

/* Prints the CPU time of one call of tj_observe, on the record in a run's `folder`. If that is
 * NULL it first runs a Gaussian jet, which is a token one if `quick`. */
tj_status tj_bench_observe(const char *folder, bool quick, tj_error *error);

#endif
