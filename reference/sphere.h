/* The light of any spherical flow, from parallel rays through it. With z along the line of sight,
 * the ray that arrives at T meets the gas at t = T + z, and F = (2 pi / d^2) Int I b db over the
 * rays' distances b from the centre. Times are lengths, in cm, and there is no redshift. */
#ifndef REF_SPHERE_H
#define REF_SPHERE_H

#include "reference/electrons.h"
#include "reference/shell.h"

typedef struct {
    /* The gas that shines; a density of 0 where there is none. Only `u_r` of its speeds counts. */
    ref_shell_gas (*gas)(const void *context, double time, double r);
    const void *context;
    double reach; /* no gas that is seen lies beyond this radius */
} ref_sphere;

/* In mJy at `frequency` in Hz, `time` seconds after the explosion is seen. It is good to 1% for a
 * shell that is a twentieth of `reach` deep. These electrons absorb, and have not cooled. */
double ref_sphere_flux(const ref_sphere *sphere, const ref_electrons *electrons, double frequency,
                       double time);

/* The same in the simple model, which is transparent. */
double ref_sphere_simple_flux(const ref_sphere *sphere, const ref_emission *emission,
                              double frequency, double time);

#endif
