#include "evolve/motion.h"

void tj_motion_coupling(const tj_sim *sim, const double *r, int count, double *coupling) {
    const bool free = sim->mesh.config.motion == TJ_MOTION_MOVING && !tj_motion_is_prescribed(sim);
    const double threshold2 =
        tj_square(sim->mesh.config.follow_speed) * tj_spacetime_total_mass(&sim->spacetime);
    if (free && threshold2 > 0) {
        const double per_threshold2 = 1 / threshold2;
#pragma omp simd
        for (int i = 0; i < count; i++) {
            coupling[i] = sqrt(r[i] * per_threshold2);
        }
        return;
    }
#pragma omp simd
    for (int i = 0; i < count; i++) {
        coupling[i] = free ? TJ_COUPLING_FULL : 0;
    }
}
