#include "evolve/sim.h"

#include <stdlib.h>

#include "evolve/statistics.h"
#include "evolve/tables.h"
#include "evolve/transparency.h"
#include "evolve/work/workspace.h"
#include "initial/fill.h"
#include "mesh/domain.h"
#include "mesh/halo.h"
#include "mesh/ranks.h"

#define AT(field) offsetof(tj_sim_config, field)
const tj_sim_section tj_sim_sections[] = {
    {tj_mesh_params, AT(mesh)},
    {tj_refine_params, AT(refine)},
    {tj_boundary_params, AT(boundary)},
    {tj_spacetime_params, AT(spacetime)},
    {tj_hydro_params, AT(hydro)},
    {tj_engine_params, AT(engine)},
    {tj_initial_params, AT(initial)},
    {tj_scalars_params, AT(scalars)},
    {0},
};

/* Sound is faster in the gas that the photons have left. */
static tj_status check_cone(const tj_sim *sim, tj_error *error) {
    const tj_hydro_config *hydro = &sim->config.hydro;
    tj_gas gas = sim->gas;
    if (isfinite(hydro->transparent_time)) {
        gas.eos = tj_hydro_eos(hydro, hydro->transparent_time);
    }
    const tj_cone cone = tj_cone_make(&sim->engine, &gas);
    return tj_cone_check(&cone, sim->config.mesh.r_min, error);
}

static tj_status assemble(tj_sim *sim, tj_comm comm, tj_error *error) {
    const tj_sim_config *config = &sim->config;
    sim->variables = tj_variables_make(tj_hydro_has_field(&config->hydro));
    if (tj_scalars_declare(&config->scalars, &sim->variables, error) != TJ_OK ||
        tj_ranks_check(&config->mesh, comm, error) != TJ_OK ||
        tj_spacetime_init(&sim->spacetime, &config->spacetime, error) != TJ_OK ||
        tj_mesh_init(&sim->mesh, &config->mesh, comm, error) != TJ_OK) {
        return TJ_FAILED;
    }
    sim->integrator = &tj_integrators[config->hydro.integrator];
    tj_mesh_set_rows(&sim->mesh, &sim->variables, sim->integrator->stages);
    sim->gas =
        tj_gas_make(&sim->spacetime, config->hydro.eos, config->hydro.floors, &sim->variables);
    sim->boundary = (tj_boundary){config->boundary, &sim->mesh, .spacetime = &sim->spacetime};
    sim->engine = tj_engine_make(&config->engine, &sim->gas);
    sim->cone = tj_cone_make(&sim->engine, &sim->gas);
    if (sim->cone.engine != NULL) {
        sim->boundary.cone.covers = tj_cone_covers;
        sim->boundary.cone.context = &sim->cone;
        if (check_cone(sim, error) != TJ_OK) {
            return TJ_BAD_INPUT;
        }
    }
    const size_t n_tracks = (size_t)sim->mesh.n_tracks;
    sim->track_stats = calloc(n_tracks, sizeof *sim->track_stats);
    sim->terms = calloc(n_tracks, TJ_TERMS * sizeof *sim->terms);
    sim->sweeper = tj_sweeper_alloc(&sim->mesh);
    if (sim->sweeper != NULL) {
        sim->workspace = tj_workspace_alloc(tj_sweeper_threads(sim->sweeper), sim->mesh.n_tracks);
        sim->gravity = config->spacetime.self_gravity
                           ? tj_gravity_alloc(&sim->mesh, sim->sweeper, &sim->spacetime)
                           : NULL;
    }
    if (sim->track_stats == NULL || sim->terms == NULL || !tj_halo_plan(&sim->mesh) ||
        sim->workspace == NULL || (config->spacetime.self_gravity && sim->gravity == NULL)) {
        return tj_error_add(error, TJ_FAILED, "out of memory for %zu tracks", n_tracks);
    }
    sim->sources =
        tj_sources_make((tj_source_world){&sim->gas, &sim->engine, sim->gravity}, config->sources);
    return tj_tables_read(sim, error);
}

tj_sim *tj_sim_alloc(const tj_sim_config *config, tj_comm comm, tj_error *error) {
    tj_sim *sim = calloc(1, sizeof *sim);
    if (sim == NULL) {
        tj_error_add(error, TJ_FAILED, "out of memory");
        return NULL;
    }
    sim->config = *config;
    if (assemble(sim, comm, error) != TJ_OK) {
        tj_sim_free(sim);
        return NULL;
    }
    return sim;
}

void tj_sim_free(tj_sim *sim) {
    if (sim == NULL) {
        return;
    }
    tj_tables_free(sim);
    tj_gravity_free(sim->gravity);
    tj_workspace_free(sim->workspace);
    tj_sweeper_free(sim->sweeper);
    free(sim->terms);
    free(sim->track_stats);
    tj_halo_free(&sim->mesh);
    tj_mesh_free(&sim->mesh);
    tj_spacetime_free(&sim->spacetime);
    free(sim);
}

void tj_sim_set_initial(tj_sim *sim, tj_initial_state initial) {
    initial.tilt = initial.tilts_itself ? 0 : sim->config.initial.tilt;
    initial.ambient = sim->config.scalars.ambient;
    initial.first_scalar = sim->variables.first_scalar;
    sim->boundary.initial = initial;
    tj_scalars_bound_initial(&sim->variables, &initial);
}

void tj_sim_set_time(tj_sim *sim, double time) {
    sim->clock.time = time;
    tj_adopt_gas_law(sim);
}

tj_status tj_sim_fill(tj_sim *sim, tj_error *error) {
    tj_domain_make_room(&sim->boundary, sim->clock.time, &sim->mesh);
    const tj_mesh *mesh = &sim->mesh;
    const double jump_aspect =
        mesh->config.motion == TJ_MOTION_MOVING ? tj_refine_jump_aspect(&sim->config.refine) : 0;
    tj_status status = TJ_OK;
    for (int j = mesh->first; j < mesh->last && status == TJ_OK; j++) {
        status = tj_fill_track(&sim->gas, mesh, &sim->boundary.initial, sim->clock.time,
                               jump_aspect, &mesh->tracks[j], error);
    }
    return status;
}

tj_status tj_sim_start(tj_sim *sim, tj_error *error) {
    tj_scalars_bound(&sim->variables, &sim->boundary,
                     tj_engine_wanted(&sim->config.engine) ? &sim->engine.carried : NULL,
                     sim->config.initial.from_snapshot);
    for (int j = sim->mesh.first; j < sim->mesh.last; j++) {
        tj_track *track = &sim->mesh.tracks[j];
        for (int v = 0; v < sim->variables.count; v++) {
            double initial = 0;
            for (int i = 0; i < track->count; i++) {
                initial += track->now.cons[v][i];
            }
            for (int account = TJ_ACCOUNT_INITIAL + 1; account < TJ_ACCOUNTS; account++) {
                initial -= track->ledger.account[account][v];
            }
            track->ledger.account[TJ_ACCOUNT_INITIAL][v] = initial;
        }
    }
    return tj_step_probe(sim, error);
}

void tj_sim_restore(tj_sim *sim) {
    tj_adopt_gas_law(sim);
    tj_stats_renew(sim);
}

void tj_sim_balance(tj_sim *sim) {
    for (int j = sim->mesh.first; j < sim->mesh.last; j++) {
        sim->terms[j - sim->mesh.first] = (double)sim->workspace->progress[j].cost;
        sim->workspace->progress[j].cost = 0;
    }
    if (tj_ranks_balance(&sim->mesh, sim->terms)) {
        tj_stats_measure_tracks(sim);
    }
}

void tj_sim_time_phases(const tj_sim *sim) {
    for (int thread = 0; thread < sim->workspace->threads; thread++) {
        sim->workspace->caches[thread].timed = true;
    }
}

double tj_sim_phase_seconds(const tj_sim *sim, tj_phase phase) {
    double seconds = 0;
    for (int thread = 0; thread < sim->workspace->threads; thread++) {
        seconds += sim->workspace->caches[thread].seconds[phase];
    }
    return seconds;
}
