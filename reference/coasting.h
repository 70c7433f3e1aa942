/* Cold ejecta that coast from the origin, so that v = r / t.
 *
 * With no pressure to speak of, each shell keeps its speed. Then rho t^3 stays as it began at each
 * r / t and theta, at any Lorentz factor, and so does the entropy P / rho^(5/3). The profile at
 * t = 1 is a choice, with structure in both directions. With x the rapidity over that of the edge,
 *
 *   rho = (1 + cos(2 theta) / 2) (1 + 0.3 sin 6x) exp(-2x) / x^2,
 *   P / rho = 1e-12 min(edge's rapidity, 1)^2 (1 + x) (1 + 0.3 cos 2 theta). */
#ifndef REF_COASTING_H
#define REF_COASTING_H

typedef struct {
    double edge;     /* the speed of the outermost gas */
    double polarity; /* 1 as above; 0 leaves out the structure in theta */
} ref_coasting;

typedef struct {
    double rho, pressure, v;
} ref_coasting_gas;

/* For r > 0. Beyond the edge it gives the edge's gas. */
ref_coasting_gas ref_coasting_at(ref_coasting ejecta, double time, double r, double theta);

/* The kinetic energy over the whole sphere, of the gas faster than `slowest`. */
double ref_coasting_energy(ref_coasting ejecta, double slowest);

#endif
