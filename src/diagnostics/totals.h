/* Sums over the mesh, which do not depend on threads or ranks. */
#ifndef TJ_DIAGNOSTICS_TOTALS_H
#define TJ_DIAGNOSTICS_TOTALS_H

#include "diagnostics/magnetisation.h"

typedef struct {
    tj_cons held;
    tj_ledger ledger;
    double rho_max, lorentz_max;
    bool magnetised;
    tj_field_totals field; /* if so */
} tj_totals;

/* Every rank calls it. */
tj_totals tj_sim_totals(const tj_sim *sim);

/* What the mesh holds of a conserved variable beyond what the ledger accounts for. */
double tj_totals_residual(const tj_totals *totals, int variable);

#endif
