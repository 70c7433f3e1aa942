/* Which of a track's cells shine.
 *
 * The external medium (tracer 0) shines once a shock has heated it and set it moving. What it was
 * like before is read from the medium just beyond the outer boundary. The source's own matter
 * (tracer 1) counts as shocked if it is as hot, and near the pressure of the shocked medium. That
 * is with the pressure of any field, since a shock in magnetised gas is weak and makes little heat.
 */
#ifndef TJ_RADIATION_RECORD_SHINE_H
#define TJ_RADIATION_RECORD_SHINE_H

#include "evolve/sim.h"
#include "physics/magnetic.h"
#include "radiation/config.h"

typedef struct {
    double temperature; /* P / rho */
    double slope;       /* the density falls as r^-slope */
} tj_ambient;

/* The gas of one cell. */
typedef struct {
    double inner, outer;
    tj_fluid gas;
} tj_slab;

/* In flat space. */
static inline double tj_lorentz_of(const double u[TJ_DIMENSIONS]) {
    return sqrt(1 + tj_square(u[TJ_R]) + tj_square(u[TJ_THETA]) + tj_square(u[TJ_PHI]));
}

tj_ambient tj_ambient_of(const tj_sim *sim, const tj_track *track);

/* Whether a cell holds enough of the medium to tell, and whether that is shocked. */
bool tj_holds_medium(tj_fluid gas);
bool tj_cell_shines(const tj_recording *recording, tj_ambient ambient, tj_fluid gas);

/* The share of a cell that lies behind a shock. `contact_pressure` is that of the track's innermost
 * shocked medium. */
double tj_shocked_share(const tj_recording *recording, tj_ambient ambient, double contact_pressure,
                        tj_shock_kind shock, tj_fluid gas);

/* A cell at `scale` times the present `time`, scaled back as a blast wave would be. */
tj_slab tj_slab_rewind(tj_slab now, double time, tj_ambient ambient, double scale);

#endif
