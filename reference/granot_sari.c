#include "reference/granot_sari.h"

#include <gsl/gsl_const_cgsm.h>
#include <gsl/gsl_integration.h>

#include "reference/blandford_mckee.h"
#include "reference/calculus.h"

#define LIGHT GSL_CONST_CGSM_SPEED_OF_LIGHT
#define PROTON GSL_CONST_CGSM_MASS_PROTON

enum { RAYS = 20, COMPTON_ROUNDS = 100 };

/* A ray is cut into stretches that grow by this much in the logarithm, away from the shock. The
 * first is this fraction of the layer in which electrons cool, or in which the gas changes. */
static const double growth = 0.25;
static const double first_stretch = 0.003;

/* Times are lengths here, in cm. The light that arrives at T left the shock on the line of sight at
 * t_last, and y = t / t_last. Along the ray that passes b from the explosion,
 *
 *   chi = (y - beta) / y^(5 - k),   beta = b^2 / (2 T t_last). */
typedef struct {
    const ref_gs_source *source;
    ref_explosion explosion;
    ref_electrons electrons;
    double frequency, arrival; /* in the source's frame */
    double last;
    double beta;
} ray;

static ray aim(const ref_gs_source *source, double frequency, double time) {
    const double stretch = 1 + source->emission.redshift;
    const double k = source->slope;
    ray r = {.source = source,
             .explosion = {source->energy / (PROTON * LIGHT * LIGHT), source->density, k},
             .frequency = stretch * frequency,
             .arrival = LIGHT * time / stretch};
    /* T = t / (2 (4 - k) Gamma^2), and Gamma^2 goes as t^(k - 3). */
    r.last = pow(2 * (4 - k) * r.arrival * gsl_pow_2(ref_bm_lorentz(r.explosion, 1)), 1 / (4 - k));
    return r;
}

double ref_gs_lorentz(const ref_gs_source *source, double time) {
    const ray r = aim(source, 0, time);
    return ref_bm_lorentz(r.explosion, r.last);
}

typedef struct {
    ref_hydrogen plasma; /* cooled by synchrotron light alone */
    double lorentz;
} element;

static element element_at(const ray *r, double time, double log_chi) {
    const double k = r->explosion.slope;
    const double q = (19 - 2 * k) / 3;
    const ref_bm_gas gas = ref_bm_at(r->explosion, time, exp(log_chi));
    const double age = time / (LIGHT * gas.lorentz) * expm1(q / (4 - k) * log_chi) / q;
    return (element){{gas.rho, 3 * gas.pressure, age}, gas.lorentz};
}

/* 1 + Y. From Y = 0 the iteration rises steadily to the root. */
static double compton_factor(const ray *r, double time) {
    if (!r->source->compton) {
        return 1;
    }
    const ref_emission *emission = &r->source->emission;
    const double k = r->explosion.slope;
    const ref_hydrogen halfway = element_at(r, time, M_LN2 * (4 - k) / (3 - k)).plasma;
    ref_hydrogen fresh = element_at(r, time, 0).plasma;
    /* gamma_m / gamma_c goes as the age times e^2 / n. */
    fresh.age =
        halfway.age * gsl_pow_2(halfway.heat / fresh.heat) * fresh.density / halfway.density;
    const double cooling = ref_electrons_cooling(emission, fresh);
    const ref_power_law law = ref_power_law_of(emission, fresh);
    double factor = 1;
    double before = 0;
    for (int round = 0; round < COMPTON_ROUNDS && factor - before > 1e-5 * factor; round++) {
        const double radiated = ref_electrons_radiated(emission->p, law, cooling * factor);
        before = factor;
        factor = 0.5 + sqrt(0.25 + radiated * emission->epsilon_e / emission->epsilon_b);
    }
    return factor;
}

static double doppler_at(const ray *r, double y, double lorentz) {
    const double angle_squared = 2 * r->arrival * r->beta / (r->last * y * y);
    return 2 * lorentz / (1 + lorentz * lorentz * angle_squared);
}

/* The logarithm of the first stretch over the whole ray, where that meets the shock at y. */
static double log_first_stretch(const ray *r, double y, double span) {
    const double time = y * r->last;
    const element gas = element_at(r, time, 0);
    const double lifetime = ref_electrons_lifetime(&r->source->emission, gas.plasma,
                                                   r->frequency / doppler_at(r, y, gas.lorentz));
    const double layer = lifetime * LIGHT * gas.lorentz / (time * compton_factor(r, time));
    /* ln chi grows this fast with ln y. */
    const double steepness = fabs(pow(y, r->explosion.slope - 4) - (5 - r->explosion.slope));
    return log(first_stretch * fmin(1, fmin(1, layer) / (steepness * span)));
}

/* A stretch of ln y that is `width` wide, `offset` from where the ray meets the shock at y = `end`.
 * Chi is taken from that point, since it may exceed 1 by less than round-off. */
static double cross(const ray *r, double intensity, double end, double offset, double width) {
    const double power = 5 - r->explosion.slope;
    const double y = end * exp(offset);
    const double log_chi = log1p(pow(end, 1 - power) * expm1(offset)) - power * offset;
    const double time = y * r->last;
    element gas = element_at(r, time, fmax(log_chi, 0));
    gas.plasma.age *= compton_factor(r, time);
    const double doppler = doppler_at(r, y, gas.lorentz);
    ref_coefficients light = ref_electrons_at(&r->electrons, gas.plasma, r->frequency / doppler);
    light.absorption = r->source->transparent ? 0 : light.absorption;
    return ref_transfer(intensity, light, doppler, time * width);
}

/* Positive within the shock. */
static double inside(double log_y, void *context) {
    const ray *r = context;
    return exp(log_y) - exp((5 - r->explosion.slope) * log_y) - r->beta;
}

/* The shock overtakes the ray at y = `back`, and the ray leaves it again at `front`. Between them
 * ln y is a logistic function of v, and the stretches are even in v. */
static double intensity_of(ray *r, double widest_y) {
    const gsl_function shock = {inside, r};
    const double back = exp(ref_bracketed_root(shock, log(r->beta / 2), log(widest_y)));
    const double front = exp(ref_bracketed_root(shock, log(widest_y), 0));
    const double span = log(front / back);
    if (!(span > 0)) {
        return GSL_NAN;
    }
    const int first = (int)floor(log_first_stretch(r, back, span) / growth);
    const int last = -(int)floor(log_first_stretch(r, front, span) / growth);
    double intensity = 0;
    for (int i = first; i <= last; i++) {
        const double part = 1 / (1 + exp(growth * abs(i)));
        /* The stretch at each end also stands for all those beyond it. */
        const double width =
            span * part * (1 - part) * growth / (i == first || i == last ? -expm1(-growth) : 1);
        intensity = i < 0 ? cross(r, intensity, back, span * part, width)
                          : cross(r, intensity, front, -span * part, width);
    }
    return intensity;
}

/* The rays lie at sin(angle) of the disc's radius. They crowd towards its rim, where they graze the
 * thin layer of electrons that have not cooled. */
static ref_disc sum_rays(ray *r, const gsl_integration_glfixed_table *angles) {
    const double k = r->explosion.slope;
    const double widest_y = pow(5 - k, -1 / (4 - k));
    const double widest_beta = widest_y * (4 - k) / (5 - k);
    const double radius = sqrt(2 * r->arrival * r->last * widest_beta);
    double moment[3] = {0};
    for (size_t i = 0; i < angles->n; i++) {
        double root = 0;
        double weight = 0;
        gsl_integration_glfixed_point(0, 1, i, &root, &weight, angles);
        const double angle = M_PI_2 * (1 - root * root);
        r->beta = widest_beta * gsl_pow_2(sin(angle));
        const double ring =
            intensity_of(r, widest_y) * M_PI * sin(2 * angle) * M_PI * root * weight;
        for (int order = 0; order < 3; order++) {
            moment[order] += ring * gsl_pow_int(radius * sin(angle), order);
        }
    }
    const ref_emission *emission = &r->source->emission;
    const ref_image whole = ref_image_of(emission, 4 * M_PI * radius * radius * moment[0],
                                         sqrt(moment[2] / moment[0] / 2));
    const ref_image half = ref_image_of(emission, 0, M_2_PI * moment[1] / moment[0]);
    return (ref_disc){whole.flux, whole.centroid, half.centroid};
}

ref_disc ref_gs_image(const ref_gs_source *source, const ref_kernel *kernel, double frequency,
                      double time) {
    ray r = aim(source, frequency, time);
    ref_disc disc = {GSL_NAN, GSL_NAN, GSL_NAN};
    gsl_integration_glfixed_table *angles = gsl_integration_glfixed_table_alloc(RAYS);
    if (angles == NULL) {
        return disc;
    }
    if (ref_electrons_prepare(&r.electrons, kernel, source->emission)) {
        disc = sum_rays(&r, angles);
    }
    gsl_integration_glfixed_table_free(angles);
    return disc;
}
