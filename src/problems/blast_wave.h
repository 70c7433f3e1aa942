/* A blast wave of a given age and energy at any speed, as initial data in flat space.
 *
 * No exact solution spans the speeds. This one has a strong shock's jump in a gas that is cold
 * ahead. Behind it, it tends to Blandford and McKee's wave when fast, and to a fit to Sedov's when
 * slow, which is exact in a wind, and poor in a steeper medium. It holds the mass that it has swept
 * up, and its speed is the one at which it holds its energy. It takes the medium for its mean law
 * within the shock. */
#ifndef TJ_PROBLEMS_BLAST_WAVE_H
#define TJ_PROBLEMS_BLAST_WAVE_H

#include "problems/blandford_mckee.h"

/* What the waves of one explosion share. */
typedef struct {
    const tj_medium *medium;
    tj_eos eos;
    double age;
    double hollow; /* the radius inside which there is no mesh, and so no energy */
} tj_blast_site;

typedef struct {
    double u;      /* W v just behind the shock */
    double radius; /* of the shock */
    double ambient_rho, slope;
} tj_blast_wave;

/* For an isotropic-equivalent `energy` above 0. */
tj_blast_wave tj_blast_wave_make(const tj_blast_site *site, double energy);

/* The gas at r <= wave->radius, with tracer 0. */
tj_prim tj_blast_wave_state(const tj_blast_wave *wave, double r);

/* As tj_bm_wave_next_face. */
double tj_blast_wave_next_face(const tj_blast_wave *wave, double fineness, double r,
                               double regular);

#endif
