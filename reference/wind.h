/* A steady, spherical, adiabatic wind of ideal gas in flat space, on its supersonic branch.
 *
 * With u = W v, three quantities do not change with radius: the mass flux r^2 rho u, the Bernoulli
 * constant h W, and the entropy P / rho^gamma. A hot wind accelerates as W ~ r, and then coasts. */
#ifndef REF_WIND_H
#define REF_WIND_H

#include <stdbool.h>

typedef struct {
    double rho, pressure, u;
} ref_wind_state;

typedef struct {
    double gamma;
    double r_base;
    ref_wind_state base; /* the gas at r_base */
} ref_wind;

/* The gas at r >= r_base, to 1e-13. False if the base is not supersonic, or r is inside it. */
bool ref_wind_at(const ref_wind *wind, double r, ref_wind_state *state);

/* The same wind, seen in spherical coordinates whose centre is not its source. */
typedef struct {
    double rho, pressure, u_r, u_theta;
} ref_offset_wind_state;

/* The source lies on the axis at z = `height`. NaN where ref_wind_at has no gas. */
ref_offset_wind_state ref_offset_wind_at(const ref_wind *wind, double height, double r,
                                         double theta);

/* h W, the Lorentz factor at which this gas would coast in the end. */
double ref_wind_terminal(double gamma, ref_wind_state gas);

#endif
