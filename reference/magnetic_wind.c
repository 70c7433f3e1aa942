#include "reference/magnetic_wind.h"

#include "reference/calculus.h"

/* The equator of the Boyer-Lindquist metric. */
typedef struct {
    const ref_magnetic_wind *wind;
    double areal, delta, g_tt, g_tp, g_pp;
    double energy; /* that the gas there must have */
} place;

static place place_at(const ref_magnetic_wind *wind, double areal) {
    const double depth = wind->flat ? 0 : 2 / areal;
    const double a = wind->spin;
    return (place){.wind = wind,
                   .areal = areal,
                   .delta = areal * areal * (1 - depth) + a * a,
                   .g_tt = depth - 1,
                   .g_tp = -depth * a,
                   .g_pp = areal * areal + a * a * (1 + depth)};
}

typedef struct {
    ref_magnetic_wind_state gas; /* as at the base */
    double dt, dphi;             /* u^t and u^phi */
    double energy;
} parcel;

/* The gas with the wind's entropy and its first three constants, if it has this u^R. */
static parcel parcel_with(const place *at, double u) {
    const ref_magnetic_wind *wind = at->wind;
    const ref_magnetic_wind_state base = wind->base;
    const double rho = base.rho * base.u_r / u * gsl_pow_2(wind->areal / at->areal);
    const double pressure = ref_matter_squeezed(wind->matter, base.rho, base.pressure, rho);
    const double h = ref_matter_enthalpy(wind->matter, rho, pressure);
    const double u_phi =
        base.u_phi * ref_matter_enthalpy(wind->matter, base.rho, base.pressure) / h;
    const double k =
        base.b / (base.rho * sqrt(place_at(wind, wind->areal).g_pp + gsl_pow_2(base.u_phi)));
    const double dt = sqrt((1 + gsl_pow_2(u * at->areal) / at->delta + u_phi * u_phi / at->g_pp) *
                           at->g_pp / at->delta);
    const double dphi = (u_phi - at->g_tp * dt) / at->g_pp;
    const double u_t = at->g_tt * dt + at->g_tp * dphi;
    return (parcel){{rho, pressure, k * rho * sqrt(at->g_pp + u_phi * u_phi), u, u_phi},
                    dt,
                    dphi,
                    -h * u_t - k * k * rho * (at->g_pp * u_t - at->g_tp * u_phi)};
}

static double excess_energy(double u, void *context) {
    const place *at = context;
    return parcel_with(at, u).energy / at->energy - 1;
}

ref_magnetic_wind_state ref_magnetic_wind_at(const ref_magnetic_wind *wind, double r) {
    const ref_slice slice = wind->flat ? (ref_slice){r, 1, 0, 1} : ref_slice_at(wind->slicing, r);
    const place base = place_at(wind, wind->areal);
    place at = place_at(wind, slice.areal);
    at.energy = parcel_with(&base, wind->base.u_r).energy;
    /* No gas has a u^R above its energy, and the first root below that is the fast one. */
    const double u = ref_next_root((gsl_function){excess_energy, &at}, at.energy, 0.9);
    if (isnan(u)) {
        return (ref_magnetic_wind_state){NAN, NAN, NAN, NAN, NAN};
    }
    parcel found = parcel_with(&at, u);
    /* The slicing's t and phi differ from those of Boyer and Lindquist by functions of r. */
    const double dr = u / (slice.lapse * slice.stretch);
    const double dt =
        found.dt + slice.shift * gsl_pow_2(slice.stretch * slice.areal) * dr / at.delta;
    found.gas.u_r = dr + slice.shift * dt;
    found.gas.u_phi = r * (found.dphi + wind->spin * dr / at.delta);
    return found.gas;
}
