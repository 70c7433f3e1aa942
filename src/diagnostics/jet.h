/* The figures that describe a jet. Every rank calls these. */
#ifndef TJ_DIAGNOSTICS_JET_H
#define TJ_DIAGNOSTICS_JET_H

#include "evolve/state.h"

/* The outflow is jet where its terminal Lorentz factor is at least the first, and cocoon elsewhere.
 * The second is what a burst needs. */
#define TJ_JET_LORENTZ 10.0
#define TJ_BURST_LORENTZ 50.0

/* 2 for a track whose image in the equator is not on the mesh, and otherwise 1. */
double tj_mirror_count(const tj_mesh *mesh, const tj_wedge *wedge);

/* The outflow's energy, as outflow.h defines it, with the mirror image of every track whose image
 * in the equator is not on the mesh. */
typedef struct {
    double jet, cocoon;
    double burst; /* a part of the jet's */
} tj_outflow_parts;

tj_outflow_parts tj_outflow_divide(const tj_sim *sim);

/* Of the gas beyond a radius, about its own mean direction in each hemisphere. NAN if there is no
 * such gas. */
typedef struct {
    double opening_angle; /* holds 90% of the jet's energy */
    double axis_lorentz;  /* the terminal one, by energy, of the tracks that touch the axis */
} tj_jet_shape;

tj_jet_shape tj_jet_shape_beyond(const tj_sim *sim, double radius);

/* What a run reports. All after the first are taken at one time. */
typedef enum {
    TJ_FIGURE_BREAKOUT,
    TJ_FIGURE_TIME,
    TJ_FIGURE_JET,
    TJ_FIGURE_COCOON,
    TJ_FIGURE_BURST,
    TJ_FIGURE_ANGLE,
    TJ_FIGURE_LORENTZ,
    TJ_FIGURES
} tj_jet_figure;

typedef struct {
    const char *key; /* in files */
    const char *label;
    const char *unit_name; /* for a reader, with a space before it if it needs one */
    double unit;           /* the code unit in that */
} tj_jet_figure_info;

extern const tj_jet_figure_info tj_jet_figures[TJ_FIGURES];

/* Fills in all but the breakout, from the present state. */
void tj_jet_figures_measure(const tj_sim *sim, double star_radius, double figures[TJ_FIGURES]);

#endif
