/* A stream along the z axis in flat space, an exact solution of the relativistic Euler equations.
 *
 * In the frame that moves with it, an ideal gas of one temperature Theta rotates rigidly, held by
 *
 *     dP/dx = rho h Omega^2 x / (1 - Omega^2 x^2),
 *
 * where x is the distance from the axis. Without rotation the pressure is uniform, and any density
 * is carried along unchanged. A tracer is carried along in either case. */
#ifndef REF_STREAM_H
#define REF_STREAM_H

typedef struct {
    double speed, temperature, gamma;
    double bump, bump_width, bump_x, bump_z; /* a Gaussian ring; `bump` is 0 with rotation */
    double rotation;
} ref_stream;

/* Velocities are W v, in the orthonormal spherical basis. */
typedef struct {
    double rho, pressure, u_r, u_theta, u_phi, tracer;
} ref_stream_state;

ref_stream_state ref_stream_at(const ref_stream *stream, double time, double r, double theta);

#endif
