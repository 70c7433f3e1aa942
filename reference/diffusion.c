#include "reference/diffusion.h"

#include <gsl/gsl_const_cgsm.h>
#include <gsl/gsl_math.h>

#include "reference/reference.h"

double ref_diffusion_time(double mass, double opacity, double speed) {
    return sqrt(9 * opacity * mass / (4 * gsl_pow_3(M_PI) * speed)) / GSL_CONST_CGSM_SPEED_OF_LIGHT;
}

/* Before this time the series converge slowly. Poisson's summation then gives closed forms, which
 * leave out terms of order exp(-2 pi^2 / time^2), or 1e-34. */
static const double early = 0.5;

/* (6 / pi^2) Sum n^power exp(-n^2 time^2 / 2), from `early` on. */
static double modes(double time, int power) {
    double sum = 0;
    for (int n = 20; n > 0; n--) {
        sum += gsl_pow_int(n, power) * exp(-0.5 * gsl_pow_2(n * time));
    }
    return 6 * sum / (M_PI * M_PI);
}

double ref_heated_sphere(double time) {
    return time < early ? (3 * sqrt(2 * M_PI) - 1.5 * time) * time / (M_PI * M_PI)
                        : 1 - modes(time, -2);
}

double ref_cooling_sphere(double time) {
    return time < early ? 3 * (sqrt(2 * M_PI) / time - 1) / (M_PI * M_PI) : modes(time, 0);
}

enum { END, POINTS };

static const ref_argument arguments[] = {
    [END] = {"end", 4, REF_POSITIVE, "the last time, over the diffusion time tau"},
    [POINTS] = {"points", 200, REF_COUNT, "rows, evenly spaced in time"},
    {0},
};

static const char *print(const double *values, FILE *out) {
    (void)fputs("time,heated,cooling\n", out);
    for (int i = 1; i <= (int)values[POINTS]; i++) {
        const double time = values[END] * i / values[POINTS];
        ref_print_row(out, 3,
                      (const double[]){time, ref_heated_sphere(time), ref_cooling_sphere(time)});
    }
    return NULL;
}

const ref_solution ref_diffusion_solution = {
    .name = "diffusion",
    .summary = "the light of an opaque homologous sphere that is steadily heated, or only cools",
    .arguments = arguments,
    .print = print,
};
