/* The shock that runs into the right-hand gas of a Riemann problem, in a local Minkowski frame. */
#ifndef TJ_PHYSICS_SHOCK_H
#define TJ_PHYSICS_SHOCK_H

#include "physics/eos.h"

/* Gas that moves along the shock's normal, with four-velocity u. Any field b is across it. */
typedef struct {
    double rho, pressure, u;
    double b;
} tj_stream;

typedef struct {
    double speed;
    tj_stream shocked;
} tj_shock;

/* Its pressure and its field's. */
double tj_stream_pressure(tj_stream gas);

/* The shock meets the jump conditions of the gas in use. The wave that runs back into `behind` is
 * approximate, and vanishes if that is the shocked gas itself: so a lone shock comes out exactly.
 * It is meant for shocks that raise the pressure severalfold; with none, `shocked` is no hotter
 * than `ahead`. */
tj_shock tj_shock_solve(tj_eos eos, tj_stream behind, tj_stream ahead);

/* The velocity of the sound wave, or fast wave, that runs against the flow. */
double tj_slow_wave_speed(tj_eos eos, tj_stream gas);

#endif
