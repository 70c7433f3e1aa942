/* The self-similar ultrarelativistic blast wave of Blandford & McKee (1976), as initial data in
 * flat space. It holds while the shock's Lorentz factor is well above 1. Code units throughout. */
#ifndef TJ_PROBLEMS_BLANDFORD_MCKEE_H
#define TJ_PROBLEMS_BLANDFORD_MCKEE_H

#include "mesh/mesh.h"
#include "physics/eos.h"
#include "problems/medium.h"

/* The wave at one instant. */
typedef struct {
    double lorentz;     /* of the shock; the gas behind it has 1 / sqrt(2) of this */
    double age;         /* the time since the explosion */
    double radius;      /* of the shock */
    double thickness;   /* the depth at which the gas's squared Lorentz factor has halved */
    double ambient_rho; /* just ahead of the shock */
    double slope;       /* of the medium */
} tj_bm_wave;

/* The wave of isotropic-equivalent `energy`, when its shock has slowed to `lorentz`. Its age
 * is the one at which it holds that energy in this gas, however low the Lorentz factor. It takes
 * the medium for its mean law within the shock. */
tj_bm_wave tj_bm_wave_make(double energy, const tj_medium *medium, double lorentz, tj_eos eos);

/* The gas at r <= wave->radius, with tracer 0. */
tj_prim tj_bm_wave_state(const tj_bm_wave *wave, double r);

/* For tj_initial_state.next_face: a face on the shock, and behind it cells no wider than `fineness`
 * times the scale on which the wave varies there, which is `thickness` plus their depth. */
double tj_bm_wave_next_face(const tj_bm_wave *wave, double fineness, double r, double regular);

/* Warns if the medium that a wave of this `radius` has crossed is far from one power law. */
void tj_blast_doubt_medium(tj_medium *medium, double radius);

/* An error unless the starting domain holds the radius at which a blast starts. */
tj_status tj_blast_enclosed(const tj_mesh_config *mesh, double radius, tj_error *error);

#endif
