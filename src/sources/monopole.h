/* A spherical distribution of mass, and its Newtonian field. */
#ifndef TJ_SOURCES_MONOPOLE_H
#define TJ_SOURCES_MONOPOLE_H

#include <stdbool.h>

/* The density is uniform between nodes. Within the first there is a point mass, and beyond the last
 * there is nothing. */
typedef struct {
    int nodes;
    double *radius;    /* ascending */
    double *mass;      /* inside each radius */
    double *potential; /* at each, once tj_monopole_integrate has been called */
} tj_monopole;

/* False if memory runs out. */
bool tj_monopole_alloc(tj_monopole *field, int nodes);
void tj_monopole_free(tj_monopole *field);

/* Adds the inward acceleration at `count` ascending radii, all above 0. */
void tj_monopole_pull(const tj_monopole *field, int count, const double *r, double *pull);

/* Sets the potential, which is 0 at infinity. */
void tj_monopole_integrate(const tj_monopole *field);
double tj_monopole_potential(const tj_monopole *field, double r);

/* The potential energy of all but the point mass, which is -Int M dM / r. */
double tj_monopole_energy(const tj_monopole *field);

#endif
