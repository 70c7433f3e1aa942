/* The first step of thermal light: from a run's cells to the homologous flow that they will become.
 * Each piece of unbound gas keeps its velocity, so it has a fixed place in velocity space. */
#ifndef TJ_RADIATION_THERMAL_EJECTA_H
#define TJ_RADIATION_THERMAL_EJECTA_H

#include "base/error.h"
#include "radiation/thermal/config.h"
#include "radiation/thermal/vgrid.h"

/* What the ejecta are like, mirror image included, in code units. */
typedef struct {
    double mass;
    double speed; /* the root mean square, by mass */
    double age;   /* radius over speed: the time for which they seem to have coasted */
    double heat;  /* the energy of their radiation, in their own frame */
    /* How far they are from coasting, which is 0 for both. `push` is their thermal energy over
     * their kinetic energy: about twice the share by which they will yet speed up. `disorder` is
     * the root mean square of the velocity's departure from homology, as a share of the speed. */
    double push, disorder;
} tj_ejecta_figures;

/* Cheap. The mass is 0 if nothing is unbound and on its way out. */
tj_ejecta_figures tj_ejecta_measure(const tj_flow_cells *flow);

typedef struct {
    double mass; /* g */
    double heat; /* erg s: see tj_velocity_box */
    /* In s^2. At a proper time tau, a unit of length has an optical depth of this over tau^2. */
    double extinction;
} tj_ejecta_cell;

typedef struct tj_ejecta {
    tj_ejecta_figures figures;
    double opacity; /* the key's value */
    tj_vgrid grid;
    tj_ejecta_cell cell[];
} tj_ejecta;

/* Of `config` it takes the opacity. A flow with no ejecta, or with no Ye where the opacity needs
 * it, is TJ_BAD_INPUT. It does not judge whether they coast. */
tj_status tj_ejecta_make(const tj_flow_cells *flow, const tj_thermal_config *config,
                         tj_ejecta **ejecta, tj_error *error);
void tj_ejecta_free(tj_ejecta *ejecta);

#endif
