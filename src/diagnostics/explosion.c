#include "diagnostics/explosion.h"

#include <stdlib.h>

#include "base/units.h"
#include "diagnostics/breakout.h"
#include "diagnostics/core.h"
#include "diagnostics/jet.h"
#include "diagnostics/outflow.h"
#include "mesh/ranks.h"

/* The flow is ripe at this many times the engine's end, once the medium has this share of the
 * energy. */
static const double coasting_age = 10;
static const double ripe_share = 0.1;

const tj_explosion_field tj_explosion_fields[] = {
    {"explosion_energy_iso_erg", offsetof(tj_explosion, energy_iso)},
    {"explosion_energy_erg", offsetof(tj_explosion, energy)},
    {"explosion_opening_angle", offsetof(tj_explosion, opening_angle)},
    {"medium_density_cm3", offsetof(tj_explosion, density)},
    {"medium_slope", offsetof(tj_explosion, slope)},
    {0},
};

double *tj_explosion_figure(tj_explosion *explosion, const tj_explosion_field *field) {
    return (void *)((char *)explosion + field->offset);
}

void tj_explosion_set_medium(tj_explosion *explosion, const double r[2], const double rho[2]) {
    explosion->slope = log(rho[0] / rho[1]) / log(r[1] / r[0]);
    explosion->density = rho[0] * TJ_UNIT_NUMBER_DENSITY *
                         pow(r[0] * TJ_UNIT_LENGTH / TJ_MEDIUM_RADIUS, explosion->slope);
}

/* From 0 at `low` to 1 at `high`. Every choice is made by such a step, so that the figures vary
 * smoothly from one run to the next. */
static double smooth_step(double x, double low, double high) {
    const double t = fmin(fmax((x - low) / (high - low), 0), 1);
    return t * t * (3 - 2 * t);
}

/* Sums over a track. The last three, over the mesh, tell a jet from a slow or spherical outflow. */
enum { ALL, FAST, MEDIUM, FAST_MEDIUM, FAST_FAST, FAST_ALL, SOLID_ANGLE, SUMS };

static void sum_track(const tj_sim *sim, const tj_track *track, double sums[SUMS]) {
    const double heat = tj_medium_heat(sim, track);
    sums[ALL] = sums[FAST] = sums[MEDIUM] = sums[FAST_MEDIUM] = 0;
    for (int i = 0; i < track->count; i++) {
        const double energy = tj_outflow_energy(sim, track, i, heat);
        const double fast = energy * smooth_step(tj_terminal_lorentz(sim, track, i), 1.2, 2);
        const double medium = 1 - tj_state_fluid(&track->now, i).tracer;
        sums[ALL] += energy;
        sums[FAST] += fast;
        sums[MEDIUM] += medium * energy;
        sums[FAST_MEDIUM] += medium * fast;
    }
    sums[SOLID_ANGLE] = track->wedge.solid_angle;
    sums[FAST_FAST] = sums[FAST] * sums[FAST] / sums[SOLID_ANGLE];
    sums[FAST_ALL] = sums[FAST] * sums[ALL] / sums[SOLID_ANGLE];
}

static double *sums_of(const tj_sim *sim, int track) {
    return sim->terms + (ptrdiff_t)(track - sim->mesh.first) * SUMS;
}

/* Returns how much of the slow gas counts: none beside a jet, and all of it if the fast gas is the
 * lesser part even in its own directions, or is spread over the mesh. */
static double sum_mesh(const tj_sim *sim, double totals[SUMS]) {
    for (int j = sim->mesh.first; j < sim->mesh.last; j++) {
        sum_track(sim, &sim->mesh.tracks[j], sums_of(sim, j));
    }
    tj_ranks_sum(&sim->mesh, sim->terms, SUMS, totals);
    if (!(totals[FAST_FAST] > 0)) {
        return 1;
    }
    const double covering = tj_square(totals[FAST]) / (totals[FAST_FAST] * totals[SOLID_ANGLE]);
    return 1 - smooth_step(totals[FAST_FAST] / totals[FAST_ALL], 0.1, 0.4) *
                   (1 - smooth_step(covering, 0.5, 0.9));
}

static double counted(double all, double fast, double slow_share) {
    return fast + slow_share * (all - fast);
}

bool tj_explosion_is_ripe(const tj_sim *sim) {
    if (sim->clock.time < coasting_age * tj_engine_stop(sim)) {
        return false;
    }
    double totals[SUMS];
    const double slow = sum_mesh(sim, totals);
    const double energy = counted(totals[ALL], totals[FAST], slow);
    return energy > 0 && counted(totals[MEDIUM], totals[FAST_MEDIUM], slow) >= ripe_share * energy;
}

/* A ring's is its mean. */
static void direction_of(const tj_wedge *wedge, double n[TJ_DIMENSIONS]) {
    tj_wedge_direction(wedge, n);
    if (tj_wedge_is_ring(wedge)) {
        n[0] = n[1] = 0;
    }
}

static bool is_southern(const tj_wedge *wedge) {
    return tj_wedge_middle(wedge) > 0.5 * TJ_PI + 1e-6;
}

/* The mean direction of the stronger hemisphere, weighted by E_iso^2. */
static void find_axis(const tj_tiling *tiling, const tj_jet_ring *tracks, int count,
                      double axis[TJ_DIMENSIONS]) {
    double sums[2][TJ_DIMENSIONS] = {0};
    for (int j = 0; j < count; j++) {
        const tj_wedge wedge = tj_tiling_wedge(tiling, j);
        double n[TJ_DIMENSIONS];
        direction_of(&wedge, n);
        for (int k = 0; k < TJ_DIMENSIONS; k++) {
            sums[is_southern(&wedge)][k] +=
                n[k] * tracks[j].solid_angle * tj_square(tracks[j].energy_iso);
        }
    }
    /* The margin keeps round-off from choosing between twins. */
    const double *sum = sums[-sums[1][2] > 2 * sums[0][2]];
    const double length = hypot(hypot(sum[0], sum[1]), sum[2]);
    for (int k = 0; k < TJ_DIMENSIONS; k++) {
        axis[k] = length > 0 ? sum[k] / length : k == 2;
    }
}

/* Turns the tracks of the hemisphere about the jet's axis into rings, and returns how many. */
static int centre_on_jet(const tj_tiling *tiling, tj_jet_ring *tracks, int count) {
    double axis[TJ_DIMENSIONS];
    find_axis(tiling, tracks, count, axis);
    int kept = 0;
    for (int j = 0; j < count; j++) {
        const tj_wedge wedge = tj_tiling_wedge(tiling, j);
        const double half = 0.5 * (wedge.upper - wedge.lower);
        double n[TJ_DIMENSIONS];
        direction_of(&wedge, n);
        const double along = axis[0] * n[0] + axis[1] * n[1] + axis[2] * n[2];
        const double distance = acos(fmin(fmax(along, -1), 1));
        if (distance < 0.5 * TJ_PI + 1e-6) {
            tracks[kept++] = (tj_jet_ring){fmax(distance - half, 0), distance + half,
                                           tracks[j].solid_angle, tracks[j].energy_iso};
        }
    }
    return kept;
}

static tj_explosion describe(const tj_mesh *mesh, tj_jet_ring *tracks) {
    tj_explosion explosion = TJ_UNKNOWN_EXPLOSION;
    double energy = 0;
    for (int j = 0; j < mesh->n_tracks; j++) {
        const tj_wedge wedge = tj_tiling_wedge(&mesh->tiling, j);
        energy += tj_mirror_count(mesh, &wedge) * tracks[j].solid_angle * tracks[j].energy_iso;
    }
    const tj_jet_core core =
        tj_jet_core_fit(tracks, centre_on_jet(&mesh->tiling, tracks, mesh->n_tracks));
    explosion.energy = energy > 0 ? energy / (4 * TJ_PI) * TJ_UNIT_ENERGY : (double)NAN;
    explosion.energy_iso = core.energy_iso * TJ_UNIT_ENERGY;
    explosion.opening_angle = core.angle;
    return explosion;
}

tj_explosion tj_explosion_measure(const tj_sim *sim) {
    const tj_mesh *mesh = &sim->mesh;
    tj_explosion explosion = TJ_UNKNOWN_EXPLOSION;
    tj_jet_ring *tracks = calloc((size_t)mesh->n_tracks, sizeof *tracks);
    if (!tj_comm_max(mesh->comm, !tracks) && tracks) {
        double totals[SUMS];
        const double slow = sum_mesh(sim, totals);
        for (int j = mesh->first; j < mesh->last; j++) {
            const double *sums = sums_of(sim, j);
            tracks[j].solid_angle = sums[SOLID_ANGLE];
            tracks[j].energy_iso =
                4 * TJ_PI * fmax(counted(sums[ALL], sums[FAST], slow), 0) / sums[SOLID_ANGLE];
        }
        tj_ranks_gather(mesh, tracks, sizeof *tracks);
        if (tj_comm_leads(mesh->comm)) {
            explosion = describe(mesh, tracks);
        }
        tj_comm_broadcast(mesh->comm, 0, &explosion, sizeof explosion);
    }
    free(tracks);
    return explosion;
}
