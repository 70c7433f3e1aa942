/* A simulation: the one struct that the solver passes around. */
#ifndef TJ_EVOLVE_STATE_H
#define TJ_EVOLVE_STATE_H

#include "evolve/hydro.h"
#include "evolve/local/bands.h"

#include "initial/scalars.h"
#include "mesh/boundary.h"
#include "mesh/mesh.h"
#include "mesh/refine/refine.h"
#include "physics/spacetime.h"
#include "sources/cone.h"
#include "sources/gravity.h"
#include "sources/sources.h"

typedef struct {
    tj_mesh_config mesh;
    tj_refine_config refine;
    tj_boundary_config boundary;
    tj_spacetime_config spacetime;
    tj_hydro_config hydro;
    tj_engine_config engine;
    tj_initial_config initial;
    tj_scalars_config scalars;
    void *sources[TJ_MOST_SOURCE_TERMS]; /* each term's own struct, which must outlive the run */
} tj_sim_config;

/* With the tracks, this is all that a checkpoint needs. */
typedef struct {
    double time;
    double dt; /* of the last step */
    int64_t step;
    int64_t substeps;   /* the steps that the fastest cell would have set for the whole mesh */
    int64_t zone_steps; /* the radial steps of all cells */
    int64_t retries;    /* steps and kicks that were begun again, shorter */
} tj_clock;

/* What the whole mesh needs to know of one track, or of them all, between steps. But for the work
 * done, it is a function of the tracks alone. */
typedef struct {
    int64_t cells;
    int64_t zone_steps; /* in the last step, */
    int retries;        /* and the most that one took by itself */
    double rate;        /* the largest signal speed over cell width: the next dt is cfl / rate */
    double rate_r, rate_theta; /* where that is, */
    tj_axis rate_axis;         /* and in which direction */
    int rate_track, rate_cell;
    tj_status status;       /* of the last regridding */
    double shock_radius;    /* of the outermost outgoing shock; 0 if there is none */
    double inner_gas_speed; /* the largest dr/dt of the gas at the inner boundary */
    double r_min, r_max;
} tj_mesh_stats;

/* The next step. It is split into local ones if it is longer than the fastest cell allows. */
typedef struct {
    double length;
    tj_kick_limits kicks; /* if it is */
} tj_plan;

/* The parts of a step, for timing. */
typedef enum {
    TJ_PHASE_SLOPES,
    TJ_PHASE_PREDICTOR,
    TJ_PHASE_SEGMENTS,
    TJ_PHASE_TRANSVERSE_FLUX,
    TJ_PHASE_RADIAL_FLUX,
    TJ_PHASE_UPDATE,
    TJ_PHASE_RECOVERY,
    TJ_PHASE_REGRID,
    TJ_PHASES
} tj_phase;

/* The tables that a run goes on reading from, and that must not change under it. */
typedef enum {
    TJ_INPUT_PROBLEM,
    TJ_INPUT_POWER,
    TJ_INPUT_INFLOW,
    TJ_INPUT_MEDIUM,
    TJ_INPUTS
} tj_input;

/* The most numbers that a sum over the mesh takes from each track. */
enum { TJ_TERMS = (1 + TJ_ACCOUNTS) * TJ_MOST_VARIABLES + TJ_EVENTS + 2 };

typedef struct tj_workspace tj_workspace;

typedef struct {
    tj_sim_config config;
    tj_spacetime spacetime;
    tj_variables variables;
    tj_gas gas;
    tj_mesh mesh;
    tj_boundary boundary;
    tj_engine engine;
    tj_cone cone;
    const tj_integrator *integrator;
    tj_gravity *gravity; /* NULL without self-gravity */
    tj_sources sources;
    uint64_t input_digest[TJ_INPUTS]; /* 0 where there is no table */
    tj_clock clock;
    tj_plan plan;
    tj_mesh_stats stats;        /* of the whole mesh */
    tj_mesh_stats *track_stats; /* of each track; only this rank's are kept up */
    double *terms;              /* working space: TJ_TERMS for each of this rank's tracks */
    tj_sweeper *sweeper;
    tj_workspace *workspace;
} tj_sim;

#endif
