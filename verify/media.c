#include "verify/media.h"

#include <math.h>

#include "base/units.h"
#include "reference/blandford_mckee.h"
#include "reference/sedov.h"
#include "verify/norms.h"

static bool is_general(const tj_sim_config *run) {
    return run->initial.general_medium || run->initial.slow_start;
}

const tj_gate_part tj_media_part = {"media", is_general};

ref_explosion tj_explosion_in(double energy, double density, double slope) {
    return (ref_explosion){energy / TJ_UNIT_ENERGY,
                           density / TJ_UNIT_NUMBER_DENSITY * pow(1e17 / TJ_UNIT_LENGTH, slope),
                           slope};
}

void tj_shock_path_follow(void *path, const tj_sim *sim, bool last) {
    tj_shock_path *seen = path;
    const int n = seen->count;
    if (n < TJ_PATH_POINTS && (n == 0 || last || sim->clock.time > 1.02 * seen->time[n - 1])) {
        seen->time[n] = sim->clock.time;
        seen->radius[seen->count++] = sim->stats.shock_radius;
    }
}

double tj_shock_path_fast_error(const tj_shock_path *path, ref_explosion explosion, double from,
                                double to) {
    double worst = 0;
    int looks = 0;
    for (int k = 0; k < path->count; k++) {
        const double time = path->time[k];
        const double lorentz = ref_bm_lorentz(explosion, time);
        if (lorentz < from && lorentz > to) {
            const double lag = (time - path->radius[k]) / (time - ref_bm_radius(explosion, time));
            worst = tj_worst(worst, tj_relative_error(1 / sqrt(lag), 1));
            looks++;
        }
    }
    return looks > 0 ? worst : (double)NAN;
}

double tj_shock_path_slow_error(const tj_shock_path *path, ref_explosion explosion) {
    const int last = path->count - 1;
    ref_sedov sedov;
    return last >= 0 && ref_sedov_solve(&sedov, explosion, 5.0 / 3)
               ? tj_relative_error(path->radius[last], ref_sedov_radius(&sedov, path->time[last]))
               : (double)NAN;
}
