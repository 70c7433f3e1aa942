#include "reference/inventory.h"

#include <gsl/gsl_integration.h>
#include <gsl/gsl_math.h>

#include "reference/gas.h"

enum { RADII = 64, ANGLES = 32 };

static void add_point(const ref_body *body, double r, double theta, double weight,
                      ref_inventory *sum) {
    const ref_fluid gas = body->at(body->context, r, theta);
    if (gas.rho == 0) {
        return;
    }
    const double psi2 = gsl_pow_2(1 + body->hole / (2 * r));
    const double w = hypot(hypot(1, gas.u_r), hypot(gas.u_theta, gas.u_phi));
    const double h = ref_gas_enthalpy((ref_gas){.kind = REF_GAS_RC}, gas.pressure / gas.rho);
    const double inertia = psi2 * gas.rho * h * w;
    const double tau = gas.rho * w * (h * w - 1) - gas.pressure;
    const double density[REF_CONTENTS] = {[REF_MASS] = gas.rho * w,
                                          [REF_MOMENTUM_R] = inertia * gas.u_r,
                                          [REF_MOMENTUM_THETA] = inertia * gas.u_theta * r,
                                          [REF_ANGULAR_MOMENTUM] =
                                              inertia * gas.u_phi * r * sin(theta),
                                          [REF_ENERGY] = tau,
                                          [REF_PRESSURE] = gas.pressure,
                                          [REF_TRACER_MASS] = gas.tracer * gas.rho * w,
                                          [REF_ENERGY_LORENTZ] = tau * w};
    for (int k = 0; k < REF_CONTENTS; k++) {
        sum->of[k] += density[k] * gsl_pow_3(psi2) * 2 * M_PI * r * r * sin(theta) * weight;
    }
}

/* GSL has these orders in static tables, so that nothing is allocated and nothing can fail. */
ref_inventory ref_inventory_of(const ref_body *body, ref_region region) {
    gsl_integration_glfixed_table *radii = gsl_integration_glfixed_table_alloc(RADII);
    gsl_integration_glfixed_table *angles = gsl_integration_glfixed_table_alloc(ANGLES);
    const double side = region.inner > body->origin ? 1 : -1;
    const double from = log(side * (region.inner - body->origin));
    const double to = log(side * (region.outer - body->origin));
    ref_inventory sum = {{0}};
    for (size_t i = 0; i < RADII; i++) {
        double log_distance = 0;
        double step = 0;
        gsl_integration_glfixed_point(from, to, i, &log_distance, &step, radii);
        const double offset = side * exp(log_distance);
        for (size_t j = 0; j < ANGLES; j++) {
            double theta = 0;
            double width = 0;
            gsl_integration_glfixed_point(region.theta_lower, region.theta_upper, j, &theta, &width,
                                          angles);
            add_point(body, body->origin + offset, theta, offset * step * width, &sum);
        }
    }
    gsl_integration_glfixed_table_free(radii);
    gsl_integration_glfixed_table_free(angles);
    return sum;
}
