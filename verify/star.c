#include "verify/star.h"

#include <math.h>

#include "verify/scratch.h"

enum { ROWS = 200, COLUMNS = 4 };

double tj_dynamical_time(const ref_polytrope *star) {
    return sqrt(pow(star->radius, 3) / star->mass);
}

const char *tj_kicked_star(tj_trial *trial, const ref_polytrope *star, double kick) {
    double rows[ROWS][COLUMNS];
    for (int i = 0; i < ROWS; i++) {
        const double r = star->radius * i / ROWS;
        const ref_polytrope_state gas = ref_polytrope_at(star, r);
        rows[i][0] = r;
        rows[i][1] = gas.rho;
        rows[i][2] = gas.pressure;
        rows[i][3] = kick * r / tj_dynamical_time(star);
    }
    const char *file = tj_trial_table(trial, "star.csv", "r,rho,pressure,v_r", ROWS, rows[0]);
    return file == NULL
               ? NULL
               : tj_trial_text(
                     trial,
                     "problem.file=%s spacetime.self_gravity=true mesh.n_theta=1 "
                     "mesh.n_r=200 mesh.r_max=%g boundary.grow=false boundary.outer=reflecting",
                     file, (1.25 + 3 * kick) * star->radius);
}
