/* What the self-similar blast waves have in common. */
#ifndef REF_EXPLOSION_H
#define REF_EXPLOSION_H

/* `energy`, over the whole sphere, set free at r = t = 0 in cold gas of density rho r^-slope. */
typedef struct {
    double energy, rho, slope;
} ref_explosion;

#endif
