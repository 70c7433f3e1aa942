#include "reference/pinch.h"

#include <gsl/gsl_math.h>

#include "reference/reference.h"

ref_pinch_state ref_pinch_at(const ref_pinch *pinch, double r, double theta) {
    const double s = r * sin(theta) / pinch->radius;
    const double q = 1 / (1 + s * s);
    const double rho = 1 + pinch->excess * q;
    const double pressure = pinch->pressure + (gsl_pow_2(pinch->field) / 2 - pinch->spin) * q * q;
    const double inertia = rho * ref_matter_enthalpy(pinch->matter, rho, pressure);
    return (ref_pinch_state){.rho = rho,
                             .pressure = pressure,
                             .b = pinch->field * q * s,
                             .u_r = pinch->stream * q * cos(theta),
                             .u_theta = -pinch->stream * q * sin(theta),
                             .u_phi = 2 * s * q * sqrt(pinch->spin * q / inertia)};
}

enum { GAMMA, FIELD, PRESSURE, SPIN, EXCESS, STREAM, X_MAX, POINTS };

static const ref_argument arguments[] = {
    [GAMMA] = {"gamma", 4.0 / 3, REF_POSITIVE, "adiabatic index"},
    [FIELD] = {"field", 2, REF_REAL, "twice the comoving field at its peak, which is at x = 1"},
    [PRESSURE] = {"pressure", 0.1, REF_POSITIVE, "far from the axis, where the density is 1"},
    [SPIN] = {"spin", 0, REF_REAL, "the pressure that rotation takes off the axis"},
    [EXCESS] = {"excess", 0, REF_REAL, "of the density on the axis"},
    [STREAM] = {"stream", 0, REF_REAL, "W v along the axis, on it"},
    [X_MAX] = {"x_max", 4, REF_POSITIVE, "last distance from the axis"},
    [POINTS] = {"points", 200, REF_COUNT, "rows"},
    {0},
};

static const char *print(const double *values, FILE *out) {
    const ref_pinch pinch = {.matter = {.perfect = {REF_GAS_IDEAL, values[GAMMA]}},
                             .radius = 1,
                             .field = values[FIELD],
                             .pressure = values[PRESSURE],
                             .spin = values[SPIN],
                             .excess = values[EXCESS],
                             .stream = values[STREAM]};
    const ref_pinch_state axis = ref_pinch_at(&pinch, 0, 0);
    if (!(values[GAMMA] > 1 && pinch.spin >= 0 && axis.rho > 0 && axis.pressure > 0)) {
        return "the column needs gamma above 1, a spin of 0 or more, and a positive density and "
               "pressure on its axis";
    }
    (void)fputs("x,rho,pressure,b_comoving,u_phi,u_z\n", out);
    for (int i = 0; i < (int)values[POINTS]; i++) {
        const double x = values[X_MAX] * i / fmax(values[POINTS] - 1, 1);
        const ref_pinch_state gas = ref_pinch_at(&pinch, x, M_PI_2);
        ref_print_row(out, 6,
                      (const double[]){x, gas.rho, gas.pressure, gas.b, gas.u_phi, -gas.u_theta});
    }
    return NULL;
}

const ref_solution ref_pinch_solution = {
    .name = "pinch",
    .summary = "a rotating column in balance with the hoop stress of its field",
    .arguments = arguments,
    .print = print,
};
