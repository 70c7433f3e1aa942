/* The coasting ejecta of reference/coasting.h, as the table preset runs them. */
#ifndef TJ_VERIFY_EJECTA_H
#define TJ_VERIFY_EJECTA_H

#include "reference/coasting.h"
#include "verify/case.h"
#include "verify/norms.h"

/* The speed at which their table begins. */
double tj_ejecta_slowest(ref_coasting ejecta);

/* Overrides that start the table preset from the ejecta at t = 1, with tracer 1, in a cold medium
 * of this density. They leave the domain to the preset. */
const char *tj_ejecta_overrides(tj_trial *trial, ref_coasting ejecta, double ambient_rho);

/* The same with every density, the medium's too, and every P / rho multiplied by these. */
typedef struct {
    double rho, temperature;
} tj_ejecta_scale;

const char *tj_scaled_ejecta_overrides(tj_trial *trial, ref_coasting ejecta, tj_ejecta_scale scale,
                                       double ambient_rho);

/* |ln| of a cell's density and of its entropy, over those of the ejecta there. */
typedef struct {
    double rho, entropy;
} tj_ejecta_error;

tj_ejecta_error tj_ejecta_error_of(ref_coasting ejecta, double time, const tj_probe *cell);

/* The energy that the ledger does not explain, or that floors made, over the most there has been.
 */
double tj_energy_unexplained(const tj_sim *sim);

#endif
