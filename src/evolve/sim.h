/* A simulation: the one struct that the solver passes around, and what can be done with it. */
#ifndef TJ_EVOLVE_SIM_H
#define TJ_EVOLVE_SIM_H

#include "evolve/hydro.h"
#include "initial/scalars.h"
#include "mesh/boundary.h"
#include "mesh/mesh.h"
#include "mesh/refine/refine.h"
#include "physics/spacetime.h"
#include "sources/engine.h"

typedef struct {
    tj_mesh_config mesh;
    tj_refine_config refine;
    tj_boundary_config boundary;
    tj_spacetime_config spacetime;
    tj_hydro_config hydro;
    tj_engine_config engine;
    tj_initial_config initial;
    tj_scalars_config scalars;
} tj_sim_config;

/* One module's parameters, and where their struct sits in tj_sim_config. */
typedef struct {
    const tj_param *params;
    size_t offset;
} tj_sim_section;

/* Ends with an entry whose `params` is NULL. */
extern const tj_sim_section tj_sim_sections[];

/* With the tracks, this is all that a checkpoint needs. */
typedef struct {
    double time;
    double dt; /* of the last step */
    int64_t step;
    int64_t substeps;   /* as planned; a step is one or more: see substeps.h */
    int64_t zone_steps; /* each track's cells times the substeps that it took */
    int64_t retries;    /* steps that were begun again with a shorter dt */
} tj_clock;

/* What the whole mesh needs to know of one track, or of them all, between steps. But for the work
 * done, it is a function of the tracks alone. */
typedef struct {
    int64_t cells;
    int64_t zone_steps; /* since the tracks were last together, */
    int retries;        /* and the most that one took by itself */
    double rate;        /* the largest signal speed over cell width: the next dt is cfl / rate */
    double rate_r, rate_theta; /* where that is, */
    tj_axis rate_axis;         /* and in which direction */
    int rate_track, rate_cell;
    double long_rate; /* the largest rate, were the transverse terms taken for the most substeps */
    tj_status status; /* of the last regridding */
    double shock_radius;    /* of the outermost outgoing shock; 0 if there is none */
    double inner_gas_speed; /* the largest dr/dt of the gas at the inner boundary */
    double r_min, r_max;
    double mass; /* the rest mass on the mesh and inside it; only with self-gravity */
} tj_mesh_stats;

/* Sums over the mesh, which do not depend on threads or ranks. */
typedef struct {
    tj_cons held;
    tj_ledger ledger;
    double rho_max, lorentz_max;
} tj_totals;

enum {
    TJ_TERMS = (1 + TJ_ACCOUNTS) * TJ_MOST_VARIABLES + TJ_EVENTS + 2
}; /* the sums among those */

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
typedef enum { TJ_INPUT_PROBLEM, TJ_INPUT_POWER, TJ_INPUT_INFLOW, TJ_INPUTS } tj_input;

typedef struct tj_integrator tj_integrator;
typedef struct tj_gravity tj_gravity;
typedef struct tj_workspace tj_workspace;

typedef struct {
    tj_sim_config config;
    tj_spacetime spacetime;
    tj_variables variables;
    tj_gas gas;
    tj_mesh mesh;
    tj_boundary boundary;
    tj_engine engine;
    const tj_integrator *integrator;
    tj_gravity *gravity;              /* NULL without self-gravity */
    uint64_t input_digest[TJ_INPUTS]; /* 0 where there is no table */
    tj_clock clock;
    tj_mesh_stats stats;        /* of the whole mesh */
    tj_mesh_stats *track_stats; /* of each track; only this rank's are kept up */
    double *terms;              /* working space: TJ_TERMS for each of this rank's tracks */
    tj_workspace *workspace;
} tj_sim;

/* Reports every combination of values that cannot work. It is quick, and allocates nothing. */
tj_status tj_sim_check(const tj_sim_config *config, tj_error *error);

/* Refuses so many cells as pass the limit, or whose share on this machine passes its memory. */
tj_status tj_sim_check_cells(const tj_mesh_config *mesh, double cells, tj_error *error);

/* The same, when rank 0 also holds a record of light of so many bytes. */
tj_status tj_sim_check_record(const tj_mesh_config *mesh, double cells, double record,
                              tj_error *error);

/* A simulation with its spacetime and tracks, but no cells or initial state yet. Its tracks are
 * shared among the ranks of `comm`. NULL on failure. */
tj_sim *tj_sim_alloc(const tj_sim_config *config, tj_comm comm, tj_error *error);
void tj_sim_free(tj_sim *sim);

/* Sets what the initial data, Dirichlet boundaries and new outer cells come from. */
void tj_sim_set_initial(tj_sim *sim, tj_initial_state initial);

/* Builds the starting cells and fills them from the initial state, at `sim->clock.time`. */
tj_status tj_sim_fill(tj_sim *sim, tj_error *error);

/* Books what newly filled tracks hold as initial, unless another account has it already, bounds
 * the scalars, and measures the signal speeds. */
tj_status tj_sim_start(tj_sim *sim, tj_error *error);

/* In place of fill and start, once the clock and tracks have been read from a checkpoint. */
tj_status tj_sim_restore(tj_sim *sim, tj_error *error);

/* Between steps, on every rank: evens out the ranks' cells, and surveys the tracks that arrive. */
void tj_sim_balance(tj_sim *sim);

/* What the CFL condition allows now, for a step without substeps. */
double tj_sim_allowed_dt(const tj_sim *sim);

/* The length of the next step, unless it meets a `stop` or has to be retried. */
double tj_sim_next_dt(const tj_sim *sim);

/* One time step, with regridding, that ends at `stop` or before it. On failure the error names
 * the cell and its state, and its track is as it was before that substep. */
tj_status tj_sim_step(tj_sim *sim, double stop, tj_error *error);

/* Fails, and names the cell, if any conserved variable is not finite. */
tj_status tj_sim_audit(const tj_sim *sim, tj_error *error);

/* Fails, and names the cell that sets the time step, with its state. */
tj_status tj_sim_report_collapse(const tj_sim *sim, tj_error *error);

tj_totals tj_sim_totals(const tj_sim *sim);

/* What the mesh holds of a conserved variable beyond what the ledger accounts for. */
double tj_totals_residual(const tj_totals *totals, int variable);

/* Starts timing the phases of each step, which costs a few percent. */
void tj_sim_time_phases(const tj_sim *sim);

/* Summed over threads. */
double tj_sim_phase_seconds(const tj_sim *sim, tj_phase phase);

#endif
