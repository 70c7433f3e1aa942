/* Which cells of a flow are ejecta, and where in velocity space each is heading. */
#ifndef TJ_RADIATION_THERMAL_PARCELS_H
#define TJ_RADIATION_THERMAL_PARCELS_H

#include "base/range.h"
#include "radiation/thermal/flow.h"
#include "radiation/thermal/space.h"

/* The homologous flow that is nearest to a real one: v = x / age + drift. */
typedef struct {
    const tj_flow_cells *flow;
    bool mirrored, three_d;
    double age; /* 0 if nothing flies outwards */
    tj_xyz drift;
} tj_homology;

tj_homology tj_homology_of(const tj_flow_cells *flow);

/* A cell's gas, in code units. */
typedef struct {
    double mass;      /* 0 unless it is ejecta */
    double thermal;   /* its thermal energy in its own frame, */
    double radiation; /* and the part of that which is light */
    double radius;
    tj_xyz velocity; /* the one that gravity will leave it */
    tj_xyz expected; /* by homology */
} tj_parcel;

/* `triad` is that of tj_track_triad. */
tj_parcel tj_parcel_at(const tj_homology *homology, const tj_flow_track *track,
                       const tj_triad *triad, int cell);

tj_triad tj_track_triad(const tj_flow_track *track);

/* A part of a cell as a box in velocity space, which it fills evenly. */
typedef struct {
    tj_range speed, theta, phi; /* phi may reach beyond 0 and 2 pi */
    double mass;
    double heat; /* its radiation times its proper age, which coasting conserves */
    double ye;   /* NaN if there is none */
} tj_velocity_box;

/* Calls `take` with every box of the ejecta, less their mirror image, in a fixed order. */
void tj_visit_boxes(const tj_homology *homology, void (*take)(void *, const tj_velocity_box *),
                    void *context);

#endif
