#include "evolve/wave_speeds.h"

#include "mesh/domain.h"

/* A step is also begun again if the signals have grown by more than this factor. */
static const double courant_tolerance = 2;

/* No Courant number is planned to be higher, whatever time.cfl is. */
static const double highest_courant = 0.9;

/* A cell that a moving boundary eats away would keep the errors of all that it has lost. So it
 * takes this many times the steps. */
static const double overrun_haste = 4;

/* Each of the three rates is compared as the speed across theta that would give it. */
static void count_phi(bool summed, const tj_wedge *wedge, const double *face, const double *radial,
                      const double *around, int count, double *in_theta) {
    const double height = wedge->upper - wedge->lower;
    const double per_sides = 0.5 * height / (wedge->breadth * tj_wedge_side_sin(wedge));
#pragma omp simd
    for (int i = 0; i < count; i++) {
        const double per_width = 1 / (face[i + 1] - face[i]);
        const double along =
            (summed ? 0 : radial[i]) * 0.5 * height * (face[i + 1] + face[i]) * per_width;
        const double round = around[i] * per_sides * per_width;
        in_theta[i] = summed
                          ? in_theta[i] + round
                          : tj_max(tj_max(in_theta[i], round), 0.5 * (along + in_theta[i] + round));
    }
}

/* Marks the cells that a signal has crossed, or that have all but lost their width. */
static void find_radial(const tj_stage *stage, const tj_radial_faces *faces, const tj_track *track,
                        int start, int count, double reach, double *radial, double *too_long) {
    const double *face = tj_stage_input(stage, track)->face + start;
    const double *moved = faces->moved + start;
    const double *from_inside = faces->signal_right + start;
    const double *from_outside = faces->signal_left + start + 1;
#pragma omp simd
    for (int i = 0; i < count; i++) {
        const double width = face[i + 1] - face[i];
        radial[i] = tj_max(from_inside[i], from_outside[i]);
        const double room = width - reach * radial[i];
        too_long[i] = tj_min(room, moved[i + 1] - moved[i] - 0.05 * width) < 0 ? 1 : 0;
    }
}

int tj_wave_speeds_record(const tj_stage *stage, const tj_radial_faces *faces,
                          const tj_transverse_block *transverse, const double *weight,
                          const tj_track *track, int start, int count) {
    const tj_wedge *wedge = &track->wedge;
    const tj_integrator *integrator = stage->sim->integrator;
    const double planned = integrator->stride * stage->sim->config.hydro.cfl;
    const double reach = stage->dt / tj_min(courant_tolerance * planned, integrator->most_courant);
    const int padded = tj_padded(count);
    const size_t size = (size_t)count * sizeof(double); /* the next cells may not be the stage's */
    TJ_ALIGNED double radial[TJ_BLOCK];
    TJ_ALIGNED double too_long[TJ_BLOCK];
    if (stage->radial) {
        find_radial(stage, faces, track, start, padded, reach, radial, too_long);
        memcpy(track->signal[TJ_R] + start, radial, size);
    } else {
        memset(too_long, 0, sizeof too_long);
    }
    if (stage->transverse) {
        const double *face = tj_stage_input(stage, track)->face + start;
        const double open_faces = tj_on_axis(wedge->lower) || tj_on_axis(wedge->upper) ? 1 : 2;
        const double half_angle = 0.5 * (wedge->upper - wedge->lower);
        TJ_ALIGNED double in_theta[TJ_BLOCK];
#pragma omp simd
        for (int i = 0; i < padded; i++) {
            in_theta[i] = transverse->signal[0][i] / (open_faces * (face[i + 1] - face[i]));
        }
        if (!tj_wedge_is_ring(wedge)) {
            count_phi(integrator->stride > 1, wedge, face, radial, transverse->signal[1], padded,
                      in_theta);
        }
        memcpy(track->signal[TJ_THETA] + start, in_theta, size);
#pragma omp simd
        for (int i = 0; i < padded; i++) {
            const double across = reach * in_theta[i] * (weight != NULL ? weight[i] : 1);
            too_long[i] = half_angle * (face[i + 1] + face[i]) < across ? 1 : too_long[i];
        }
    }
    const int cell = tj_last_marked(too_long, count);
    return cell >= 0 ? start + cell : -1;
}

/* What a speed over a width is multiplied by, to give a rate that is over time.cfl. */
static double courant_share(const tj_sim *sim) {
    return tj_max(0.5, sim->config.hydro.cfl / highest_courant);
}

/* Near the origin, a cell has more area for its volume than its width suggests. */
TJ_INLINE double mean_area(const double *face) {
    return 0.5 * (tj_square(face[0]) + tj_square(face[1]));
}

/* Gas that moves with its faces may have next to no signal, and yet changes as it goes. So it takes
 * no longer steps than it would on the starting mesh, unless the whole mesh does. */
void tj_wave_speeds_radial_rates(const tj_sim *sim, const tj_track *track, int start, int count,
                                 double *rate) {
    const double *face = track->now.face + start;
    const double *radial = track->signal[TJ_R] + start;
    const double *u = track->now.prim[TJ_U_R] + start;
    const double factor = courant_share(sim) / sim->config.hydro.cfl;
    const double unit_fixed = tj_mesh_unit_width(&sim->mesh, 0);
    const double unit_per_r = tj_mesh_unit_width(&sim->mesh, 1) - unit_fixed;
    const double whole = sim->stats.rate / sim->config.hydro.cfl;
    const int padded = tj_padded(count);
#pragma omp simd
    for (int i = 0; i < padded; i++) {
        const double volume = tj_shell_volume(face[i], face[i + 1]);
        const double unit = unit_fixed + unit_per_r * face[i + 1];
        const double per_both = factor / (volume * unit);
        const double crossing = radial[i] * mean_area(face + i) * unit * per_both;
        const double passing = tj_min(fabs(u[i]), 1) * volume * per_both;
        rate[i] = tj_max(crossing, tj_min(passing, whole));
    }
    if (start == 0 && tj_track_ends(track, TJ_END_INNER) &&
        tj_domain_follows(&sim->config.boundary, sim->clock.time)) {
        rate[0] = tj_hastened(rate[0], overrun_haste, whole);
    }
}

void tj_wave_speeds_transverse_rates(const tj_sim *sim, const tj_track *track, int start, int count,
                                     double *rate) {
    const double *face = track->now.face + start;
    const double *in_theta = track->signal[TJ_THETA] + start;
    const double half_angle = 0.5 * (track->wedge.upper - track->wedge.lower);
    const double factor = courant_share(sim) / (sim->config.hydro.cfl * half_angle);
    const int padded = tj_padded(count);
#pragma omp simd
    for (int i = 0; i < padded; i++) {
        rate[i] = factor * in_theta[i] / (face[i + 1] + face[i]);
    }
}

static void find_rates(const tj_sim *sim, const tj_track *track, int start, int count,
                       double *rate) {
    const double *face = track->now.face + start;
    const double *radial = track->signal[TJ_R] + start;
    const double *in_theta = track->signal[TJ_THETA] + start;
    const double half_angle = 0.5 * (track->wedge.upper - track->wedge.lower);
    const int padded = tj_padded(count);
    if (sim->integrator->stride == 1) {
#pragma omp simd
        for (int i = 0; i < padded; i++) {
            const double width = face[i + 1] - face[i];
            const double breadth = half_angle * (face[i + 1] + face[i]);
            rate[i] = tj_max(radial[i] * breadth, in_theta[i] * width) / (width * breadth);
        }
        return;
    }
    const double share = courant_share(sim);
#pragma omp simd
    for (int i = 0; i < padded; i++) {
        const double breadth = half_angle * (face[i + 1] + face[i]);
        const double volume = tj_shell_volume(face[i], face[i + 1]);
        const double per_both = share / (volume * breadth);
        rate[i] = (radial[i] * mean_area(face + i) * breadth + in_theta[i] * volume) * per_both;
    }
}

tj_fastest_cell tj_wave_speeds_fastest(const tj_sim *sim, const tj_track *track) {
    tj_fastest_cell fastest = {0};
    for (int start = 0; start < track->count; start += TJ_BLOCK) {
        const int count = tj_block_size(start, track->count);
        TJ_ALIGNED double rate[TJ_BLOCK];
        find_rates(sim, track, start, count, rate);
        const double largest = tj_largest(rate, count);
        for (int i = 0; largest > fastest.rate; i++) {
            if (rate[i] == largest) {
                fastest = (tj_fastest_cell){start + i, largest};
            }
        }
    }
    return fastest;
}
