#include "evolve/wave_speeds.h"

#include "evolve/substeps.h"

/* A step is also begun again if the signals have grown by more than this factor. */
static const double courant_tolerance = 2;

/* No Courant number is planned to be higher, whatever time.cfl is. */
static const double highest_courant = 0.9;

/* Each of the three rates is compared as the speed across theta that would give it. */
static void count_phi(bool summed, const tj_wedge *wedge, const double *face, const double *radial,
                      const double *around, int count, double *in_theta) {
    const double height = wedge->upper - wedge->lower;
    const double per_sides = 0.5 * height / (wedge->breadth * tj_wedge_side_sin(wedge));
#pragma omp simd
    for (int i = 0; i < count; i++) {
        const double per_width = 1 / (face[i + 1] - face[i]);
        const double along = radial[i] * 0.5 * height * (face[i + 1] + face[i]) * per_width;
        const double round = around[i] * per_sides * per_width;
        in_theta[i] = summed
                          ? in_theta[i] + round
                          : tj_max(tj_max(in_theta[i], round), 0.5 * (along + in_theta[i] + round));
    }
}

int tj_wave_speeds_record(const tj_stage *stage, const tj_radial_faces *faces,
                          const tj_transverse_block *transverse, const tj_track *track, int start,
                          int count) {
    const tj_wedge *wedge = &track->wedge;
    const double *face = tj_stage_input(stage, track)->face + start;
    const double *moved = tj_stage_output(stage, track)->face + start;
    const double *from_inside = faces->signal_right + start;
    const double *from_outside = faces->signal_left + start + 1;
    double *radial = track->signal[TJ_R] + start;
    double *in_theta = track->signal[TJ_THETA] + start;
    const double open_faces = tj_on_axis(wedge->lower) || tj_on_axis(wedge->upper) ? 1 : 2;
    const double half_angle = 0.5 * (wedge->upper - wedge->lower);
    const tj_integrator *integrator = stage->sim->integrator;
    const double planned = integrator->stride * stage->sim->config.hydro.cfl;
    const double reach = stage->dt / tj_min(courant_tolerance * planned, integrator->most_courant);
    const double across = reach * stage->transverse;
    const int padded = tj_padded(count);
#pragma omp simd
    for (int i = 0; i < padded; i++) {
        radial[i] = tj_max(from_inside[i], from_outside[i]);
    }
    /* A radial substep leaves the transverse speeds as they were last seen. */
    const int seen = stage->transverse > 0 ? padded : 0;
#pragma omp simd
    for (int i = 0; i < seen; i++) {
        in_theta[i] = transverse->signal[0][i] / (open_faces * (face[i + 1] - face[i]));
    }
    if (!tj_wedge_is_ring(wedge)) {
        count_phi(integrator->stride > 1, wedge, face, radial, transverse->signal[1], seen,
                  in_theta);
    }
    TJ_ALIGNED double too_long[TJ_BLOCK];
#pragma omp simd
    for (int i = 0; i < padded; i++) {
        const double width = face[i + 1] - face[i];
        const double room = tj_min(width - reach * radial[i],
                                   half_angle * (face[i + 1] + face[i]) - across * in_theta[i]);
        too_long[i] = tj_min(room, moved[i + 1] - moved[i] - 0.05 * width) < 0 ? 1 : 0;
    }
    if (tj_block_sum(too_long, count) == 0) {
        return -1;
    }
    int cell = 0;
    while (too_long[cell] == 0) {
        cell++;
    }
    return start + cell;
}

/* For a block of cells. Returns the largest `long_rate`. */
static double find_rates(const tj_sim *sim, const tj_track *track, int start, int count,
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
        return 0;
    }
    const double more = tj_substeps_most(sim) - 1;
    TJ_ALIGNED double long_rate[TJ_BLOCK];
    const double share = tj_max(0.5, sim->config.hydro.cfl / highest_courant);
#pragma omp simd
    for (int i = 0; i < padded; i++) {
        const double breadth = half_angle * (face[i + 1] + face[i]);
        /* Near the origin, a cell has more area for its volume than its width suggests. */
        const double area = 0.5 * (tj_square(face[i]) + tj_square(face[i + 1]));
        const double volume = tj_shell_volume(face[i], face[i + 1]);
        const double per_both = share / (volume * breadth);
        rate[i] = (radial[i] * area * breadth + in_theta[i] * volume) * per_both;
        long_rate[i] = rate[i] + more * in_theta[i] * volume * per_both;
    }
    return tj_largest(long_rate, count);
}

tj_fastest_cell tj_wave_speeds_fastest(const tj_sim *sim, const tj_track *track) {
    tj_fastest_cell fastest = {0};
    for (int start = 0; start < track->count; start += TJ_BLOCK) {
        const int count = tj_block_size(start, track->count);
        TJ_ALIGNED double rate[TJ_BLOCK];
        fastest.long_rate = tj_max(find_rates(sim, track, start, count, rate), fastest.long_rate);
        const double largest = tj_largest(rate, count);
        for (int i = 0; largest > fastest.rate; i++) {
            if (rate[i] == largest) {
                fastest = (tj_fastest_cell){start + i, largest, fastest.long_rate};
            }
        }
    }
    return fastest;
}
