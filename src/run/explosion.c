#include "run/explosion.h"

#include <stdlib.h>

#include "base/units.h"
#include "diagnostics/core.h"
#include "problems/jet_profile.h"

/* The figures change slowly, and a look at every cell after each step would not be cheap,
 * unless that is a split one. */
enum { STEPS_BETWEEN_LOOKS = 16 };

static double tabled_angle(const tj_jet_profile *profile) {
    enum { RINGS = 256 };
    const double edge = fmin(2 * tj_grid_last(&profile->grid, 0), 0.5 * TJ_PI);
    tj_jet_ring rings[RINGS];
    for (int k = 0; k < RINGS; k++) {
        const tj_wedge wedge = tj_wedge_make(edge * tj_square((double)k / RINGS),
                                             edge * tj_square((double)(k + 1) / RINGS));
        rings[k] = (tj_jet_ring){wedge.lower, wedge.upper, wedge.solid_angle,
                                 tj_profile_mean(profile, &wedge).energy};
    }
    return tj_jet_core_fit(rings, RINGS).angle;
}

static tj_explosion stated(const tj_setup *setup) {
    const tj_jet_profile *profile = setup->problem->jet_profile(setup->problem_self);
    const tj_wedge north = tj_wedge_make(0, 0.5 * TJ_PI);
    tj_explosion explosion = TJ_UNKNOWN_EXPLOSION;
    explosion.energy_iso = profile->peak.energy * TJ_UNIT_ENERGY;
    explosion.energy = tj_profile_mean(profile, &north).energy * TJ_UNIT_ENERGY;
    explosion.opening_angle = profile->shape == TJ_PROFILE_TABLE ? tabled_angle(profile)
                                                                 : fmin(profile->core, 0.5 * TJ_PI);
    return explosion;
}

void tj_explosion_watch(tj_bookmark *bookmark, const tj_setup *setup, const tj_sim *sim) {
    if (!setup->problem->production || setup->problem->jet_profile || bookmark->explosion_kept ||
        (sim->clock.step % STEPS_BETWEEN_LOOKS != 0 && !tj_plan_is_split(sim)) ||
        !tj_explosion_is_ripe(sim))
        return;
    /* A snapshot that is already ripe may be long past it. */
    const bool missed = sim->clock.step == 0 && sim->config.initial.from_snapshot;
    bookmark->explosion = missed ? TJ_UNKNOWN_EXPLOSION : tj_explosion_measure(sim);
    bookmark->explosion_kept = true;
}

/* Inside the starting mesh, the initial state may hold the explosion itself. */
static void add_medium(tj_explosion *explosion, const tj_setup *setup, const tj_sim *sim) {
    const double step = 1.01;
    const tj_medium *medium = sim->config.initial.general_medium ? tj_setup_medium(setup) : NULL;
    const double nearest =
        fmax(TJ_MEDIUM_RADIUS / TJ_UNIT_LENGTH, medium ? 0 : step * sim->config.mesh.r_max);
    const tj_wedge axis = tj_tiling_wedge(&sim->mesh.tiling, 0);
    const double r[] = {nearest, step * nearest};
    double rho[2];
    for (int k = 0; k < 2; k++)
        rho[k] = medium ? tj_power_law_rho(tj_medium_law_at(medium, nearest), r[k])
                        : tj_initial_at(&sim->boundary.initial, 0, tj_wedge_point(&axis, r[k])).rho;
    tj_explosion_set_medium(explosion, r, rho);
}

tj_explosion tj_explosion_of_run(const tj_bookmark *bookmark, const tj_setup *setup,
                                 const tj_sim *sim) {
    tj_explosion explosion = TJ_UNKNOWN_EXPLOSION;
    if (!setup->problem->production)
        return explosion;
    if (setup->problem->jet_profile)
        explosion = stated(setup);
    else if (bookmark->explosion_kept)
        explosion = bookmark->explosion;
    else if (!(sim->clock.time < tj_engine_stop(sim)))
        explosion = tj_explosion_measure(sim);
    add_medium(&explosion, setup, sim);
    return explosion;
}

/* The run's own sample in which the first track's front is nearest to a radius; -1 if none. */
static int sample_near(const tj_record *record, double radius, double *found) {
    int nearest = -1;
    for (int k = record->past; k < record->count; k++) {
        const double r = (double)tj_record_column(record, k, 0)->front * record->samples[k].time;
        if (r > 0 && (nearest < 0 || fabs(log(r / radius)) < fabs(log(*found / radius)))) {
            nearest = k;
            *found = r;
        }
    }
    return nearest;
}

/* The front is placed to within a cell, so the slope is taken over a doubling of the radius. */
static void add_recorded_medium(tj_explosion *explosion, const tj_record *record) {
    double r[2] = {0};
    int samples[2] = {sample_near(record, TJ_MEDIUM_RADIUS / TJ_UNIT_LENGTH, &r[0])};
    if (samples[0] < 0)
        return;
    samples[1] = sample_near(record, 2 * r[0], &r[1]);
    if (r[1] < 1.2 * r[0])
        samples[1] = sample_near(record, 0.5 * r[0], &r[1]);
    double rho[2];
    for (int k = 0; k < 2; k++)
        rho[k] = exp((double)tj_record_column(record, samples[k], 0)->log_ambient);
    if (samples[0] != samples[1])
        tj_explosion_set_medium(explosion, r, rho);
}

tj_explosion tj_explosion_of_record(const tj_record *record, const tj_provenance *provenance) {
    tj_explosion explosion = TJ_UNKNOWN_EXPLOSION;
    const tj_problem *problem = tj_problem_find(provenance->problem);
    if (problem && problem->jet_profile) {
        tj_error unused = {0};
        tj_setup *setup = tj_setup_resume(provenance->parameters, (const char *[]){NULL}, &unused);
        /* A table may have changed since. */
        if (setup && problem->jet_profile(setup->problem_self)->shape != TJ_PROFILE_TABLE)
            explosion = stated(setup);
        tj_setup_free(setup);
    }
    add_recorded_medium(&explosion, record);
    return explosion;
}
