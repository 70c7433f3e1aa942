#include "reference/collision.h"

#include <gsl/gsl_const_cgsm.h>
#include <gsl/gsl_integration.h>
#include <gsl/gsl_math.h>

#define LIGHT GSL_CONST_CGSM_SPEED_OF_LIGHT

enum { RAYS = 12 };

/* A ray is cut into stretches that grow by this much in the logarithm, away from the shock. The
 * first is this fraction of the layer in which electrons cool. */
static const double growth = 0.1;
static const double first_stretch = 0.003;

/* Times are lengths here, in cm, and count from the collision. A ray is then at `height` + time
 * along the line of sight, and its radius squared at time 0 is r_0^2 - `lag`. */
typedef struct {
    const ref_collision *source;
    ref_electrons electrons;
    double frequency; /* in the source's frame */
    double height, lag;
} ray;

/* When the ray overtakes the sphere r_0 + speed time. */
static double overtaking(const ray *r, double speed) {
    const double half_linear = r->height - speed * r->source->radius;
    return r->lag / (half_linear + sqrt(half_linear * half_linear + (1 - speed * speed) * r->lag));
}

typedef struct {
    ref_hydrogen plasma;
    double doppler;
} element;

/* The gas that the ray crosses `since` after it has overtaken the shock at `entry`. */
static element element_at(const ray *r, double entry, double since) {
    const ref_riemann *flow = &r->source->flow;
    const ref_gas gas = flow->left.star;
    const double lorentz = 1 / sqrt(1 - gas.v * gas.v);
    const double entered = r->source->radius + flow->left.head * entry;
    const double gain = since * (2 * (r->height + entry) + since); /* in the radius squared */
    const double radius = sqrt(entered * entered + gain);
    const double depth = gain / (radius + entered) - flow->left.head * since;
    return (element){{gas.rho, gas.pressure / (flow->gamma - 1),
                      depth / (gas.v - flow->left.head) / (LIGHT * lorentz)},
                     1 / (lorentz * (1 - gas.v * (r->height + entry + since) / radius))};
}

static double intensity_of(const ray *r) {
    const ref_wave *shock = &r->source->flow.left;
    const double entry = overtaking(r, shock->head);
    const double span = overtaking(r, shock->star.v) - entry;
    const element oldest = element_at(r, entry, span);
    const double lifetime =
        ref_electrons_lifetime(&r->source->emission, oldest.plasma, r->frequency / oldest.doppler);
    const int stretches =
        (int)ceil(-log(first_stretch * fmin(1, lifetime / oldest.plasma.age)) / growth);
    double intensity = 0;
    double from = 0;
    for (int i = stretches; i >= 0; i--) {
        const double to = span * exp(-growth * i);
        const element gas = element_at(r, entry, (from + to) / 2);
        const ref_coefficients light =
            ref_electrons_at(&r->electrons, gas.plasma, r->frequency / gas.doppler);
        intensity = ref_transfer(intensity, light, gas.doppler, to - from);
        from = to;
    }
    return intensity;
}

/* The image's area is pi times the lag of its central ray. */
static double luminosity_of(ray *r, const gsl_integration_glfixed_table *rule) {
    const double most_lag = (r->source->radius - r->height) * (r->source->radius + r->height);
    double sum = 0;
    for (size_t i = 0; most_lag > 0 && i < rule->n; i++) {
        double root = 0;
        double weight = 0;
        gsl_integration_glfixed_point(0, 1, i, &root, &weight, rule);
        r->lag = most_lag * root * root;
        sum += intensity_of(r) * M_PI * most_lag * 2 * root * weight;
    }
    return 4 * M_PI * sum;
}

double ref_collision_flux(const ref_collision *source, const ref_kernel *kernel, double frequency,
                          double time) {
    const double stretch = 1 + source->emission.redshift;
    const ref_wave *shock = &source->flow.left;
    ray r = {.source = source,
             .frequency = stretch * frequency,
             .height = LIGHT * (source->time - time / stretch)};
    gsl_integration_glfixed_table *rule = gsl_integration_glfixed_table_alloc(RAYS);
    if (rule == NULL) {
        return GSL_NAN;
    }
    const bool ready = shock->star.pressure > shock->ahead.pressure &&
                       ref_electrons_prepare(&r.electrons, kernel, source->emission);
    const double luminosity = ready ? luminosity_of(&r, rule) : GSL_NAN;
    gsl_integration_glfixed_table_free(rule);
    return ref_image_of(&source->emission, luminosity, 0).flux;
}
