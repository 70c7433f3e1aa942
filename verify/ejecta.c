#include "verify/ejecta.h"

#include <math.h>
#include <string.h>

#include "base/units.h"
#include "verify/scratch.h"

enum { ROWS = 16500, ANGLES = 33, COLUMNS = 6 };

/* Of the edge's rapidity. */
static const double innermost = 0.02;

double tj_ejecta_slowest(ref_coasting ejecta) {
    return tanh(innermost * atanh(ejecta.edge));
}

const char *tj_ejecta_overrides(tj_trial *trial, ref_coasting ejecta, double ambient_rho) {
    return tj_scaled_ejecta_overrides(trial, ejecta, (tj_ejecta_scale){1, 1}, ambient_rho);
}

const char *tj_scaled_ejecta_overrides(tj_trial *trial, ref_coasting ejecta, tj_ejecta_scale scale,
                                       double ambient_rho) {
    const double pressure_scale = scale.rho * scale.temperature;
    const int angles = ejecta.polarity > 0 ? ANGLES : 2;
    const int radii = ROWS / angles;
    double(*rows)[COLUMNS] = tj_trial_alloc(trial, ROWS, sizeof *rows);
    if (rows == NULL) {
        return "";
    }
    for (int j = 0; j < angles; j++) {
        const double theta = 0.5 * TJ_PI * j / (angles - 1);
        for (int i = 0; i < radii; i++) {
            const double r = tanh(atanh(ejecta.edge) * pow(innermost, 1 - i / (radii - 1.0)));
            const ref_coasting_gas gas = ref_coasting_at(ejecta, 1, r, theta);
            const double row[COLUMNS] = {
                r, theta, scale.rho * gas.rho, pressure_scale * gas.pressure, gas.v, 1};
            memcpy(rows[j * radii + i], row, sizeof row);
        }
    }
    const char *path = tj_trial_table(trial, "ejecta.csv", "r,theta,rho,pressure,v_r,tracer",
                                      radii * angles, rows[0]);
    return tj_trial_text(trial,
                         "problem.file=%s problem.ambient_rho=%.17g problem.ambient_pressure=%.17g "
                         "time.start=1",
                         path != NULL ? path : "", scale.rho * ambient_rho,
                         1e-9 * ejecta.edge * ejecta.edge * ambient_rho * scale.rho);
}

tj_ejecta_error tj_ejecta_error_of(ref_coasting ejecta, double time, const tj_probe *cell) {
    const ref_coasting_gas exact = ref_coasting_at(ejecta, time, cell->r, cell->theta);
    const double rho = log(cell->prim.rho / exact.rho);
    return (tj_ejecta_error){fabs(rho),
                             fabs(log(cell->prim.pressure / exact.pressure) - 5.0 / 3 * rho)};
}

double tj_energy_unexplained(const tj_sim *sim) {
    const tj_totals totals = tj_sim_totals(sim);
    const double(*account)[TJ_MOST_VARIABLES] = totals.ledger.account;
    return (fabs(tj_totals_residual(&totals, TJ_TAU)) + fabs(account[TJ_ACCOUNT_FLOOR][TJ_TAU])) /
           fmax(totals.held.q[TJ_TAU], account[TJ_ACCOUNT_INITIAL][TJ_TAU]);
}
