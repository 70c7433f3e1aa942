/* Which cells of a track should split or merge. */
#ifndef TJ_MESH_REFINE_FLAGS_H
#define TJ_MESH_REFINE_FLAGS_H

#include "base/scratch.h"
#include "mesh/cells.h"

typedef struct {
    bool enabled;
    double aspect_min, aspect_max;
    double aspect_inner; /* what aspect_min rises to, far inside the outermost shock */
    double crossing_min;
    double split_error, merge_error;
    bool split_shocks;
    double cell_budget;
    double start_zoom;
} tj_refine_config;

/* The configuration, as it applies to one track now. Widths are `unit_fixed + unit_per_r * r`
 * times an aspect ratio. */
typedef struct {
    tj_refine_config config;
    double unit_fixed, unit_per_r;
    double shell_unit;      /* the width of aspect ratio 1 in the shell */
    double per_shock_speed; /* of the shock's mean speed so far */
    double innermost_width; /* the narrowest that is worth its steps at the inner boundary */
    double least_energy;    /* of a cell that is not skin */
    double front_radius;    /* set by the caller */
} tj_width_rules;

/* TJ_FLAG_JOIN is to merge with the next cell; a cell that is too narrow may choose its side. */
enum { TJ_FLAG_KEEP = 0, TJ_FLAG_SPLIT, TJ_FLAG_TOO_NARROW, TJ_FLAG_JOIN };

tj_width_rules tj_width_rules_make(const tj_refine_config *config, const tj_mesh *mesh,
                                   double shock_radius, double time, const tj_track *track);

/* The least width of a cell at r, whose gas has this (W v)^2 and this fastest signal. */
double tj_narrowest_width(const tj_width_rules *rule, double r, double u2, double signal);

/* A flag for each cell, in `scratch`; NULL if memory runs out. The ghosts must be filled. */
const double *tj_refinement_flags(const tj_width_rules *rule, const tj_gas *gas,
                                  const tj_track *track, tj_scratch *scratch);

#endif
