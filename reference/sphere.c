#include "reference/sphere.h"

#include <gsl/gsl_const_cgsm.h>
#include <gsl/gsl_math.h>
#include <stddef.h>

#define LIGHT GSL_CONST_CGSM_SPEED_OF_LIGHT

enum { RAYS = 100, STEPS = 400 };

typedef struct {
    const ref_sphere *sphere;
    const ref_emission *emission;
    const ref_electrons *electrons; /* NULL for the simple model */
    double frequency, arrival;
} view;

static ref_coefficients coefficients(const view *seen, ref_hydrogen gas, double frequency) {
    if (seen->electrons) {
        gas.age *= 1e-9;
        return ref_electrons_at(seen->electrons, gas, frequency);
    }
    return (ref_coefficients){ref_synchrotron_power(seen->emission, gas, frequency) / (4 * M_PI),
                              0};
}

/* Each ray's steps are shifted by a different `phase`, so that their errors at an edge cancel. */
static double along_ray(const view *seen, double offset, double phase) {
    const ref_sphere *sphere = seen->sphere;
    const double step = 2 * sphere->reach / STEPS;
    double intensity = 0;
    for (int k = 0; k < STEPS; k++) {
        const double z = (k + phase) * step - sphere->reach;
        const double r = hypot(offset, z);
        const double time = seen->arrival + z;
        const ref_shell_gas gas =
            time > r ? sphere->gas(sphere->context, time, r) : (ref_shell_gas){0};
        if (gas.density > 0) {
            const double lorentz = hypot(1, gas.u_r);
            const double doppler = 1 / (lorentz - gas.u_r * z / r);
            const ref_hydrogen plasma = {gas.density, gas.heat, time / LIGHT / lorentz};
            intensity = ref_transfer(
                intensity, coefficients(seen, plasma, seen->frequency / doppler), doppler, step);
        }
    }
    return intensity;
}

/* The rays stand for rings of equal area. */
static double flux_of(const view *seen) {
    const double golden = 0.6180339887498949;
    const double reach = seen->sphere->reach;
    double sum = 0;
    for (int k = 0; k < RAYS; k++) {
        sum += along_ray(seen, reach * sqrt((k + 0.5) / RAYS), fmod(0.5 + k * golden, 1));
    }
    return ref_image_of(seen->emission, 4 * M_PI * M_PI * reach * reach * sum / RAYS, 0).flux;
}

double ref_sphere_flux(const ref_sphere *sphere, const ref_electrons *electrons, double frequency,
                       double time) {
    return flux_of(&(view){sphere, &electrons->emission, electrons, frequency, LIGHT * time});
}

double ref_sphere_simple_flux(const ref_sphere *sphere, const ref_emission *emission,
                              double frequency, double time) {
    return flux_of(&(view){sphere, emission, NULL, frequency, LIGHT * time});
}
