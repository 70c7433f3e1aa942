#include "problems/blast_wave.h"

#include <gsl/gsl_integration.h>
#include <math.h>

#include "base/bisect.h"
#include "base/units.h"

/* The range of W v that is searched. */
static const double slowest = 1e-8;
static const double fastest = 1e5;

typedef struct {
    const tj_blast_site *site;
    tj_power_law medium;
    double energy;
    tj_blast_wave wave;
} candidate;

/* The shock has W v = U. Its radius is t (1 - 1 / (2 (4 - k) U^2)) when fast, and (5 - k) U t / 2
 * when slow. */
static tj_blast_wave wave_at(const candidate *trial, double u) {
    const double k = trial->medium.slope;
    const double shock2 = 16 * u * u * (1 + u * u) / (9 + 8 * u * u);
    const double lag = (shock2 / (4 - k) + tj_square(2 / (5 - k))) / (1 + shock2);
    const double radius = trial->site->age * sqrt(shock2 / (shock2 + lag));
    return (tj_blast_wave){u, radius, tj_power_law_rho(trial->medium, radius), k};
}

/* The depth over which the gas varies. */
static double thickness_of(const tj_blast_wave *wave) {
    return wave->radius / (4 * (4 - wave->slope) * (1 + wave->u * wave->u));
}

/* Each profile is a power of chi, which is 1 in a slow wave, times a function of x that is 1 in a
 * fast one's shell. The share of the swept mass within x is x^(12 - 4k) chi^(-(3 - k) / (4 - k)).
 */
tj_prim tj_blast_wave_state(const tj_blast_wave *wave, double r) {
    const double k = wave->slope;
    const double u2 = wave->u * wave->u;
    const double slowness = 1 / (1 + u2);
    const double x = r / wave->radius;
    const double chi = 1 + 4 * (4 - k) * u2 * (1 - x);
    /* Sedov's central pressure, over the shock's. Beyond k = 2 his wave is hollow. */
    const double plateau = 0.306 * fmax(1 - k / 2, 0) / (1 - 0.31 * k);
    const double slow_pressure = plateau + (1 - plateau) * pow(x, fmax(10 - 3.5 * k, 7 - 2 * k));
    const double lab_rho = 4 * wave->ambient_rho * (1 + u2 * x / chi) * pow(x, 9 - 4 * k) *
                           pow(chi, -(3 - k) / (4 - k));
    const double u = wave->u * pow(x, 1 + (1 - k / 2) * slowness) / sqrt(chi);
    return (tj_prim){.rho = lab_rho / sqrt(1 + u * u),
                     .u = {u, 0, 0},
                     .pressure = 4 * u2 * wave->ambient_rho / 3 *
                                 pow(chi, -(17 - 4 * k) / (12 - 3 * k)) *
                                 pow(slow_pressure, slowness)};
}

/* dE / ds, at the depth (e^s - 1) thicknesses. */
static double energy_density(double s, void *context) {
    const candidate *trial = context;
    const double thickness = thickness_of(&trial->wave);
    const double r = trial->wave.radius - thickness * expm1(s);
    const tj_prim gas = tj_blast_wave_state(&trial->wave, r);
    const double u2 = tj_square(gas.u[TJ_R]);
    const double thermal = tj_eos_enthalpy(trial->site->eos, gas.rho, gas.pressure).thermal;
    return 4 * TJ_PI * r * r * thickness * exp(s) *
           tj_eos_tau(gas.rho, gas.pressure, thermal, u2, sqrt(1 + u2));
}

static double excess_energy(const void *context, double log_u) {
    candidate trial = *(const candidate *)context;
    trial.wave = wave_at(&trial, exp(log_u));
    const double depth = fmax(trial.wave.radius - trial.site->hollow, 0);
    double held = 0;
    double unused[3];
    gsl_integration_qk41(&(gsl_function){energy_density, &trial}, 0,
                         log1p(depth / thickness_of(&trial.wave)), &held, unused, unused + 1,
                         unused + 2);
    return held - trial.energy;
}

static tj_blast_wave wave_in(candidate wanted, tj_power_law medium) {
    wanted.medium = medium;
    return wave_at(&wanted, exp(tj_bisect(excess_energy, &wanted, log(slowest), log(fastest))));
}

static double reach(const void *wanted, tj_power_law medium) {
    return wave_in(*(const candidate *)wanted, medium).radius;
}

tj_blast_wave tj_blast_wave_make(const tj_blast_site *site, double energy) {
    const candidate wanted = {.site = site, .energy = energy};
    return wave_in(wanted, tj_medium_law_for(site->medium, reach, &wanted));
}

double tj_blast_wave_next_face(const tj_blast_wave *wave, double fineness, double r,
                               double regular) {
    const tj_bm_wave outline = {.radius = wave->radius, .thickness = thickness_of(wave)};
    return tj_bm_wave_next_face(&outline, fineness, r, regular);
}
