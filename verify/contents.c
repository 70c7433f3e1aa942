#include "verify/contents.h"

#include <math.h>
#include <string.h>

#include "verify/norms.h"
#include "verify/scratch.h"

static void add_cell(const tj_sim *sim, const tj_probe *cell, ref_inventory *sum) {
    const tj_cons held = tj_state_cons(&sim->mesh.tracks[cell->track].now, cell->index);
    const tj_metric_point metric = tj_spacetime_at(&sim->spacetime, cell->r, cell->theta);
    sum->of[REF_MASS] += held.q[TJ_MASS];
    sum->of[REF_MOMENTUM_R] += held.q[TJ_S_R];
    sum->of[REF_MOMENTUM_THETA] += held.q[TJ_S_THETA];
    sum->of[REF_ANGULAR_MOMENTUM] += held.q[TJ_S_PHI];
    sum->of[REF_ENERGY] += held.q[TJ_TAU];
    sum->of[REF_PRESSURE] += cell->prim.pressure * cell->volume * tj_metric_volume(&metric);
    sum->of[REF_TRACER_MASS] += held.q[TJ_TRACER_MASS];
    sum->of[REF_ENERGY_LORENTZ] += held.q[TJ_TAU] * tj_metric_lorentz(&metric, cell->prim.u);
}

ref_inventory tj_contents_of(const tj_sim *sim, ref_region *region, bool rotating) {
    ref_inventory sum = {{0}};
    ref_region faces = {INFINITY, 0, INFINITY, 0};
    for (int j = 0; j < sim->mesh.n_tracks; j++) {
        const double theta = sim->mesh.tracks[j].wedge.centre;
        const bool within = region->theta_lower <= theta && theta <= region->theta_upper;
        for (int i = 0; within && i < sim->mesh.tracks[j].count; i++) {
            const tj_probe cell = tj_probe_at(sim, j, i);
            if (cell.r < region->inner || cell.r > region->outer ||
                (rotating && cell.prim.u[TJ_PHI] == 0)) {
                continue;
            }
            add_cell(sim, &cell, &sum);
            faces = (ref_region){fmin(faces.inner, cell.r_inner), fmax(faces.outer, cell.r_outer),
                                 fmin(faces.theta_lower, cell.theta_lower), cell.theta_upper};
        }
    }
    *region = faces;
    return sum;
}

double tj_contents_error(ref_inventory held, ref_inventory exact) {
    const double mass = exact.of[REF_MASS];
    const double sonic = sqrt(mass * exact.of[REF_PRESSURE]);
    const double usual[REF_CONTENTS] = {[REF_MOMENTUM_R] = sonic,
                                        [REF_MOMENTUM_THETA] = sonic,
                                        [REF_ANGULAR_MOMENTUM] = sonic,
                                        [REF_TRACER_MASS] = mass};
    double error = 0;
    for (int k = 0; k < REF_CONTENTS; k++) {
        const double scale = fabs(exact.of[k]) > 1e-9 * usual[k] ? fabs(exact.of[k]) : usual[k];
        error = tj_worst(error, fabs(held.of[k] - exact.of[k]) / scale);
    }
    return error;
}

void tj_check_contents(tj_trial *trial, const tj_sim *sim, const ref_body *body, ref_region region,
                       const char *name) {
    const ref_inventory held = tj_contents_of(sim, &region, false);
    tj_check_at_most(trial, tj_contents_error(held, ref_inventory_of(body, region)), 0.01, "%s",
                     name);
}

const char *tj_trial_gas_table(tj_trial *trial, const ref_body *body,
                               const double radii[TJ_GAS_TABLE_SIDE],
                               const double angles[TJ_GAS_TABLE_SIDE]) {
    enum { ROWS = TJ_GAS_TABLE_SIDE * TJ_GAS_TABLE_SIDE, COLUMNS = 8 };
    double values[ROWS * COLUMNS];
    for (size_t k = 0; k < ROWS; k++) {
        const double r = radii[k / TJ_GAS_TABLE_SIDE];
        const double theta = angles[k % TJ_GAS_TABLE_SIDE];
        const ref_fluid gas = body->at(body->context, r, theta);
        const double w = hypot(hypot(1, gas.u_r), hypot(gas.u_theta, gas.u_phi));
        const double row[COLUMNS] = {r,           theta,           gas.rho,       gas.pressure,
                                     gas.u_r / w, gas.u_theta / w, gas.u_phi / w, gas.tracer};
        memcpy(values + k * COLUMNS, row, sizeof row);
    }
    return tj_trial_table(trial, "gas.csv", "r,theta,rho,pressure,v_r,v_theta,v_phi,tracer", ROWS,
                          values);
}

typedef struct {
    tj_trial *trial;
    tj_inspector inspect;
    const void *context;
} inspection;

static void observe(void *context, const tj_sim *sim, bool last) {
    (void)last;
    const inspection *of = context;
    of->inspect(of->trial, sim, of->context);
}

bool tj_trial_start(tj_trial *trial, const char *preset, tj_inspector inspect, const void *context,
                    const char *overrides) {
    inspection of = {trial, inspect, context};
    return tj_trial_run(trial, preset, observe, &of, "time.max_steps=0 radiation.frequencies= %s",
                        overrides);
}
