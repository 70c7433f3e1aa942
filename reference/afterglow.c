#include "reference/afterglow.h"

#include <gsl/gsl_const_cgsm.h>
#include <gsl/gsl_integration.h>
#include <stdbool.h>

#include "reference/blandford_mckee.h"
#include "reference/reference.h"

#define LIGHT GSL_CONST_CGSM_SPEED_OF_LIGHT
#define PROTON GSL_CONST_CGSM_MASS_PROTON

enum { INTERVALS = 500 };

/* Times are lengths here, in cm, and the wave's densities are in proton masses per cm^3. */
typedef struct {
    const ref_afterglow *source;
    ref_explosion explosion;
    double frequency, arrival; /* in the source's frame */
    double time;               /* of emission, for the inner integral */
    bool moment;               /* weigh the light by its distance from the line of sight */
    gsl_integration_workspace *inner;
} surface;

static ref_explosion explosion_of(const ref_afterglow *source, double slope) {
    return (ref_explosion){source->energy / (PROTON * LIGHT * LIGHT),
                           source->density * pow(1e17, slope), slope};
}

static double shock_depth(ref_explosion explosion, double time) {
    return time / ref_bm_chi(explosion, time, 0);
}

/* On the surface, dV = 2 pi r dr dt. The inner variable is the logarithm of the depth t - r. */
static double at_depth(double log_depth, void *context) {
    const surface *s = context;
    const double depth = exp(log_depth);
    const double r = s->time - depth;
    const ref_bm_gas gas =
        ref_bm_at(s->explosion, s->time, depth / shock_depth(s->explosion, s->time));
    if (gas.lorentz <= 1) {
        return 0;
    }
    const double u = sqrt(gsl_pow_2(gas.lorentz) - 1);
    const double doppler = 1 / (1 / (gas.lorentz + u) + u * (s->arrival - depth) / r);
    const ref_hydrogen plasma = {gas.rho, 3 * gas.pressure, s->time / LIGHT / gas.lorentz};
    const double behind = fmax(s->arrival - depth, 0); /* r (1 - mu) */
    const double weight = s->moment ? sqrt(fmax(behind * (2 * r - behind), 0)) : 1;
    return 2 * M_PI * r * depth * doppler * doppler * weight *
           ref_synchrotron_power(&s->source->emission, plasma, s->frequency / doppler);
}

typedef struct {
    double sum, error;
} integral;

/* The spectrum's kinks can stall it just short of the tolerance, so its error has the last word. */
static integral integrate(gsl_function function, double from, double to, double tolerance,
                          gsl_integration_workspace *workspace) {
    integral result = {0, 0};
    (void)gsl_integration_qag(&function, from, to, 0, tolerance, INTERVALS, GSL_INTEG_GAUSS21,
                              workspace, &result.sum, &result.error);
    return result;
}

static double at_time(double time, void *context) {
    surface *s = context;
    s->time = time;
    /* The surface runs from the shock to the line of sight, or to where the gas has W = 1. */
    const double from = shock_depth(s->explosion, time);
    const double to = fmin(s->arrival, from * gsl_pow_2(ref_bm_lorentz(s->explosion, time)) / 2);
    if (to <= from) {
        return 0;
    }
    return integrate((gsl_function){at_depth, s}, log(from), log(to), 1e-9, s->inner).sum;
}

/* When the shock on the line of sight emits what arrives at `arrival`. Its depth is near to
 * t^(4 - k). */
static double last_emission(ref_explosion explosion, double arrival) {
    double time = ref_bm_time(explosion, 100);
    for (int k = 0; k < 30; k++) {
        time *= pow(arrival / shock_depth(explosion, time), 1 / (4 - explosion.slope));
    }
    return time;
}

double ref_afterglow_lorentz_in(const ref_afterglow *source, double slope, double time) {
    const ref_explosion explosion = explosion_of(source, slope);
    return ref_bm_lorentz(explosion,
                          last_emission(explosion, LIGHT * time / (1 + source->emission.redshift)));
}

double ref_afterglow_lorentz(const ref_afterglow *source, double time) {
    return ref_afterglow_lorentz_in(source, 0, time);
}

static double over_surface(const ref_afterglow *source, double slope, double frequency, double time,
                           bool moment) {
    const double stretch = 1 + source->emission.redshift;
    surface s = {.source = source,
                 .explosion = explosion_of(source, slope),
                 .frequency = stretch * frequency,
                 .arrival = LIGHT * time / stretch,
                 .moment = moment,
                 .inner = gsl_integration_workspace_alloc(INTERVALS)};
    gsl_integration_workspace *outer = gsl_integration_workspace_alloc(INTERVALS);
    double luminosity = GSL_NAN;
    if (s.inner && outer) {
        /* Earlier, the surface is on the far side of the origin, and beamed away. */
        const integral whole = integrate((gsl_function){at_time, &s}, s.arrival,
                                         last_emission(s.explosion, s.arrival), 1e-7, outer);
        luminosity = whole.error < 1e-5 * whole.sum ? whole.sum : GSL_NAN;
    }
    gsl_integration_workspace_free(s.inner);
    gsl_integration_workspace_free(outer);
    return luminosity;
}

double ref_afterglow_flux_in(const ref_afterglow *source, double slope, double frequency,
                             double time) {
    return ref_image_of(&source->emission, over_surface(source, slope, frequency, time, false), 0)
        .flux;
}

double ref_afterglow_flux(const ref_afterglow *source, double frequency, double time) {
    return ref_afterglow_flux_in(source, 0, frequency, time);
}

/* Half of a ring has its centroid at 2 / pi of the radius. */
ref_image ref_afterglow_hemisphere(const ref_afterglow *source, double frequency, double time) {
    const double whole = over_surface(source, 0, frequency, time, false);
    const double radius = over_surface(source, 0, frequency, time, true) / whole;
    return ref_image_of(&source->emission, whole / 2, M_2_PI * radius);
}

enum { ENERGY, DENSITY, EPSILON_E, EPSILON_B, P, XI, DISTANCE, REDSHIFT, NU, FROM, TO, POINTS };

static const ref_argument arguments[] = {
    {"energy_erg", 1e53, REF_POSITIVE, "over the whole sphere"},
    {"n_ambient", 1, REF_POSITIVE, "protons per cm^3"},
    {"epsilon_e", 0.1, REF_POSITIVE, "the electrons' share of the thermal energy"},
    {"epsilon_b", 0.01, REF_POSITIVE, "the magnetic field's share"},
    {"p", 2.5, REF_POSITIVE, "the index of the electrons' power law, above 2"},
    {"xi", 1, REF_POSITIVE, "the fraction of electrons that are accelerated"},
    {"distance_cm", 1e28, REF_POSITIVE, "the luminosity distance"},
    {"redshift", 0, REF_REAL, "at least 0"},
    {"frequency_hz", 1e9, REF_POSITIVE, "observed"},
    {"first_s", 10, REF_POSITIVE, "the first observer time"},
    {"last_s", 1e4, REF_POSITIVE, "the last observer time"},
    {"points", 31, REF_COUNT, "rows, evenly in the logarithm of time"},
    {NULL, 0, REF_REAL, NULL},
};

static const char *print(const double *values, FILE *out) {
    if (values[P] <= 2 || values[REDSHIFT] < 0) {
        return "p must be above 2, and redshift at least 0";
    }
    const ref_afterglow source = {values[ENERGY],
                                  values[DENSITY],
                                  {values[EPSILON_E], values[EPSILON_B], values[P], values[XI],
                                   values[DISTANCE], values[REDSHIFT], 0}};
    if (!(ref_afterglow_lorentz(&source, fmax(values[FROM], values[TO])) > 3)) {
        return "by the last time the shock's Lorentz factor is below 3, where this solution fails";
    }
    (void)fputs("time_s,flux_mjy,shock_lorentz\n", out);
    for (int i = 0; i < (int)values[POINTS]; i++) {
        const double time =
            values[FROM] * pow(values[TO] / values[FROM], i / fmax(values[POINTS] - 1, 1));
        const double row[] = {time, ref_afterglow_flux(&source, values[NU], time),
                              ref_afterglow_lorentz(&source, time)};
        ref_print_row(out, sizeof row / sizeof row[0], row);
    }
    return NULL;
}

const ref_solution ref_afterglow_solution = {
    "afterglow", "the synchrotron light curve of a spherical Blandford-McKee wave", arguments,
    print};
