/* A shock tube of cold plasma that lies across the tracks, far out on the equator. Its shock must
 * heat the gas, though that heat is a small part of the energy, and its rarefaction hardly at all.
 */
#include "base/units.h"
#include "physics/magnetic.h"
#include "reference/magnetic_riemann.h"
#include "verify/magnetic.h"
#include "verify/norms.h"
#include "verify/trial.h"

static const double adiabatic_index = 4.0 / 3;
static const double radius = 1e4;
static const double duration = 0.45;
static const ref_plasma north = {1, 1e-6, 0, 0, 4};
static const ref_plasma south = {1, 1e-6, 0, 0, 1};

static tj_prim at_rest(const void *context, double time, tj_point at) {
    (void)context;
    (void)time;
    const ref_plasma gas = at.theta < TJ_PI / 2 ? north : south;
    return (tj_prim){.rho = gas.rho, .pressure = gas.pressure, .b = gas.field};
}

typedef struct {
    ref_magnetic_riemann exact;
    double l1; /* of the density */
    /* The largest errors away from all the edges: of the density, and of the gas's pressure behind
     * the shock, and behind the rarefaction over the field's. */
    double density, shocked, expanded;
} watch;

static bool is_amid(const ref_magnetic_wave *wave, double speed) {
    return fabs(speed - 0.5 * (wave->tail + wave->star.v)) < 0.25 * fabs(wave->tail - wave->star.v);
}

static void observe(void *context, const tj_sim *sim, bool last) {
    watch *seen = context;
    for (int j = 0; last && j < sim->mesh.n_tracks; j++) {
        const tj_probe cell = tj_probe_at(sim, j, sim->mesh.tracks[j].count / 2);
        const double speed = cell.r * (cell.theta - TJ_PI / 2) / duration;
        const ref_plasma exact = ref_magnetic_riemann_at(&seen->exact, speed);
        const double excess = fabs(cell.prim.pressure - exact.pressure);
        const bool expanded = is_amid(&seen->exact.left, speed);
        const bool shocked = is_amid(&seen->exact.right, speed);
        seen->l1 += fabs(cell.prim.rho - exact.rho) / sim->mesh.n_tracks;
        seen->density = tj_worst(
            seen->density, expanded || shocked ? tj_relative_error(cell.prim.rho, exact.rho) : 0);
        seen->shocked = tj_worst(seen->shocked, shocked ? excess / exact.pressure : 0);
        seen->expanded =
            tj_worst(seen->expanded, expanded ? excess / tj_magnetic_pressure(cell.prim.b) : 0);
    }
}

static void run(tj_trial *trial, tj_tier tier) {
    (void)tier;
    watch seen = {0};
    trial->gas = at_rest;
    if (!ref_magnetic_riemann_solve(&seen.exact, adiabatic_index, north, south)) {
        tj_trial_fail(trial, "the tube has no exact solution");
    } else if (tj_trial_run(trial, "stream", observe, &seen,
                            "hydro.field=toroidal hydro.eos=ideal hydro.gamma=4/3 mesh.n_theta=400 "
                            "mesh.n_r=4 "
                            "mesh.spacing=uniform mesh.r_min=%g mesh.r_max=%g mesh.theta_min=%.17g "
                            "mesh.theta_max=%.17g time.end=%g",
                            radius - 20, radius + 20, TJ_PI / 2 - 0.5 / radius,
                            TJ_PI / 2 + 0.5 / radius, duration)) {
        tj_check_margin(tj_record_norm(trial, seen.l1, "L1 of density"), 0.25);
        tj_check_margin(
            tj_check_at_most(trial, seen.density, 0.03, "error of the density beside the contact"),
            1);
        tj_check_margin(tj_check_at_most(trial, seen.shocked, 0.1,
                                         "error of the gas pressure behind the shock"),
                        1);
        /* Ejecta with more would pass for shocked, and shine. */
        tj_check_margin(
            tj_check_at_most(trial, seen.expanded, 3e-4,
                             "false heat behind the rarefaction, over the field's pressure"),
            1);
    }
}

const tj_case tj_magnetic_sideways_case = {
    .name = "magnetic_sideways",
    .summary = "a tube of cold plasma across the tracks, against the exact Riemann solver",
    .cost = {0.5},
    .run = run,
    .part = &tj_magnetic_part,
};
