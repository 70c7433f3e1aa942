#include "run/start.h"

#include <stdlib.h>

#include "io/snapshot.h"
#include "mesh/remap/remap.h"

const tj_param tj_start_params[] = {
    {"start.snapshot", offsetof(tj_start_config, snapshot), "",
     "A snapshot whose time, domain and gas the run starts from, remapped to its own resolution.",
     .type = TJ_PARAM_PATH},
    {0},
};

/* A snapshot, with the empty mesh of the run that wrote it. */
typedef struct {
    tj_snapshot snapshot;
    tj_mesh mesh;
    tj_old_flow flow;
    int source[TJ_MOST_VARIABLES]; /* the snapshot's variable for each of the new run's, or -1 */
    double *prim[TJ_MOST_VARIABLES], *cons[TJ_MOST_VARIABLES]; /* its rows, in that order */
    double *zeros; /* the row of a field that it lacks */
} origin;

static void close_origin(origin *from) {
    free(from->zeros);
    tj_mesh_free(&from->mesh);
    tj_snapshot_free(&from->snapshot);
}

static bool is_sound_cell(const tj_snapshot *snapshot, int64_t cell) {
    double sum = snapshot->r_outer[cell];
    for (int v = 0; v < snapshot->variables.count; v++) {
        sum += snapshot->prim[v][cell] + snapshot->cons[v][cell];
    }
    return isfinite(sum) && snapshot->r_inner[cell] >= 0 &&
           snapshot->r_outer[cell] > snapshot->r_inner[cell] && snapshot->prim[TJ_RHO][cell] > 0 &&
           snapshot->prim[TJ_PRESSURE][cell] > 0 && snapshot->cons[TJ_MASS][cell] > 0;
}

/* Whether the cells hold gas, and tile one range of radii in the tracks of the parameters. */
static bool is_sound(const origin *from, const int range[2]) {
    const tj_snapshot *snapshot = &from->snapshot;
    bool sound = isfinite(snapshot->time);
    for (int j = range[0]; sound && j < range[1]; j++) {
        const int64_t end = snapshot->track_start[j + 1];
        double r = snapshot->r_inner[0];
        for (int64_t cell = snapshot->track_start[j]; sound && cell < end; cell++) {
            sound = snapshot->r_inner[cell] == r && is_sound_cell(snapshot, cell);
            r = snapshot->r_outer[cell];
        }
        sound = sound && r == snapshot->r_outer[snapshot->n_cells - 1];
    }
    return sound;
}

/* Conserved variables mean something else in another metric or gas. */
static tj_status check_same_physics(const tj_sim_config *old, const tj_sim_config *new, double time,
                                    const char *path, tj_error *error) {
    const tj_spacetime_config *a = &old->spacetime;
    const tj_spacetime_config *b = &new->spacetime;
    const tj_eos was = tj_hydro_eos(&old->hydro, time);
    const tj_eos is = tj_hydro_eos(&new->hydro, time);
    const bool same_key = old->hydro.eos.kind == new->hydro.eos.kind;
    const struct {
        const char *key;
        bool same;
    } keys[] = {
        {"spacetime.metric", a->metric == b->metric},
        {"spacetime.mass", a->mass == b->mass || tj_metric_at(a->metric)->kind == TJ_FLAT},
        {"spacetime.spin", a->spin == b->spin},
        {"the star of spacetime.metric", a->star_rho_c == b->star_rho_c &&
                                             a->star_kappa == b->star_kappa &&
                                             a->star_gamma == b->star_gamma},
        {same_key ? "hydro.transparent_time" : "hydro.eos", was.kind == is.kind},
        {"hydro.gamma", was.gamma == is.gamma || was.kind != TJ_EOS_IDEAL},
        {"hydro.mu", was.mu == is.mu || tj_eos_is_perfect(was)},
        {"mesh.theta_min", old->mesh.theta_min == new->mesh.theta_min},
        {"mesh.theta_max", old->mesh.theta_max == new->mesh.theta_max},
    };
    tj_status status = TJ_OK;
    for (size_t i = 0; i < sizeof keys / sizeof *keys; i++) {
        if (!keys[i].same) {
            status = tj_error_add(error, TJ_BAD_INPUT, "%s must be as in the run that wrote %s",
                                  keys[i].key, path);
        }
    }
    return status;
}

/* An edited snapshot may have values that the run would silently cut down. */
static tj_status check_bounds(const tj_snapshot *snapshot, int v, const char *path,
                              tj_error *error) {
    const tj_variable *scalar = &snapshot->variables.at[v];
    for (int64_t cell = 0; cell < snapshot->n_cells; cell++) {
        const double value = snapshot->prim[v][cell];
        if (tj_within(scalar->bounds, value) != value) {
            return tj_error_add(error, TJ_BAD_INPUT,
                                "%s: /scalars/%s has %.17g, which is outside /bounds/%s; if it was "
                                "edited, widen those too",
                                path, scalar->name, value, scalar->name);
        }
    }
    return TJ_OK;
}

/* A field may be added, and starts at 0. None may be dropped, since it is a part of the energy and
 * the momentum. */
static tj_status match_field(origin *from, bool wanted, const char *path, tj_error *error) {
    const tj_snapshot *snapshot = &from->snapshot;
    const bool held = tj_has_field(&snapshot->variables);
    if (held && !wanted) {
        return tj_error_add(
            error, TJ_BAD_INPUT,
            "hydro.field: %s holds a magnetic field, which cannot be dropped; a run "
            "from it needs hydro.field = toroidal, and so mesh.n_phi = 1",
            path);
    }
    if (wanted && !held) {
        from->source[TJ_B] = -1;
        from->zeros = calloc((size_t)snapshot->n_cells + 1, sizeof *from->zeros);
        from->prim[TJ_B] = from->cons[TJ_MAGNETIC_FLUX] = from->zeros;
        return from->zeros ? TJ_OK : tj_error_add(error, TJ_FAILED, "out of memory for %s", path);
    }
    return TJ_OK;
}

/* Finds each of the run's other variables in the snapshot, by name. */
static tj_status match_variables(origin *from, const tj_sim_config *config, const char *path,
                                 tj_error *error) {
    const tj_snapshot *snapshot = &from->snapshot;
    const tj_variables wanted =
        tj_scalars_variables(&config->scalars, tj_hydro_has_field(&config->hydro));
    tj_status status = match_field(from, tj_has_field(&wanted), path, error);
    for (int v = 0; status == TJ_OK && v < wanted.count; v++) {
        if (from->source[v] < 0) {
            continue;
        }
        const int old = from->source[v] =
            tj_variables_find(&snapshot->variables, wanted.at[v].name);
        if (old < 0) {
            const tj_names names =
                tj_variables_names(&snapshot->variables, snapshot->variables.first_scalar, false);
            return tj_error_add(error, TJ_BAD_INPUT,
                                "scalars.names: %s has no scalar %s; it has %s", path,
                                wanted.at[v].name, names.text[0] ? names.text : "none");
        }
        from->prim[v] = snapshot->prim[old];
        from->cons[v] = snapshot->cons[old];
        status = v < wanted.first_scalar ? TJ_OK : check_bounds(snapshot, old, path, error);
    }
    return status;
}

/* Reads the tracks that this rank's part of `mesh` needs; with none, as few as tell its size.
 * Whatever it returns, close_origin must follow. */
static tj_status open_origin(origin *from, const tj_start_config *start, const tj_mesh *mesh,
                             tj_error *error) {
    *from = (origin){0};
    const tj_comm world = tj_comm_world();
    tj_snapshot *snapshot = &from->snapshot;
    tj_status status = tj_mesh_init(&from->mesh, &start->origin.mesh, world, error);
    int range[2] = {0, world.others > 0 ? 1 : from->mesh.n_tracks};
    if (status == TJ_OK && mesh != NULL) {
        tj_remap_reach(mesh, &from->mesh, range);
    }
    if (status == TJ_OK) {
        status = tj_snapshot_read_tracks(snapshot, start->snapshot, range[0], range[1], error);
    }
    if (status == TJ_OK && (snapshot->n_tracks != from->mesh.n_tracks || !is_sound(from, range))) {
        return tj_error_add(error, TJ_BAD_INPUT,
                            "%s is damaged: its cells do not fill its mesh with physical gas",
                            start->snapshot);
    }
    from->flow = (tj_old_flow){&from->mesh,       snapshot->track_start,
                               snapshot->r_inner, snapshot->r_outer,
                               from->prim,        from->cons};
    return status;
}

tj_status tj_start_check(const tj_start_config *start, const tj_sim_config *config, double *time,
                         double *cells, tj_error *error) {
    origin from;
    tj_mesh mesh = {0};
    tj_status status = open_origin(&from, start, NULL, error);
    if (status == TJ_OK) {
        status =
            check_same_physics(&start->origin, config, from.snapshot.time, start->snapshot, error);
    }
    if (status == TJ_OK) {
        status = match_variables(&from, config, start->snapshot, error);
    }
    if (status == TJ_OK) {
        *time = from.snapshot.time;
        status = tj_mesh_init(&mesh, &config->mesh, tj_comm_world(), error);
    }
    if (status == TJ_OK) {
        *cells = tj_remap_cells(&mesh, &from.flow);
        status = tj_sim_check_cells(config, *cells, error);
    }
    tj_mesh_free(&mesh);
    close_origin(&from);
    return status;
}

static tj_status take_over(const origin *from, tj_sim *sim, tj_error *error) {
    const tj_snapshot *snapshot = &from->snapshot;
    for (int v = sim->variables.first_scalar; v < sim->variables.count; v++) {
        sim->variables.at[v].bounds = snapshot->variables.at[from->source[v]].bounds;
    }
    const tj_status status = tj_remap(&sim->mesh, &sim->gas, &from->flow, error);
    if (sim->mesh.first == 0) {
        tj_ledger *ledger = &sim->mesh.tracks[0].ledger;
        for (int v = 0; v < sim->variables.count; v++) {
            ledger->account[TJ_ACCOUNT_ENGINE][v] =
                from->source[v] < 0 ? 0
                                    : snapshot->ledger.account[TJ_ACCOUNT_ENGINE][from->source[v]];
        }
        ledger->inside = snapshot->ledger.inside;
    }
    return status;
}

tj_status tj_start_fill(const tj_start_config *start, tj_sim *sim, tj_error *error) {
    origin from;
    tj_status status = open_origin(&from, start, &sim->mesh, error);
    if (status == TJ_OK) {
        status = check_same_physics(&start->origin, &sim->config, from.snapshot.time,
                                    start->snapshot, error);
    }
    if (status == TJ_OK && from.snapshot.time != sim->clock.time) {
        status = tj_error_add(error, TJ_BAD_INPUT, "%s has changed: its time is not time.start",
                              start->snapshot);
    }
    if (status == TJ_OK) {
        status = match_variables(&from, &sim->config, start->snapshot, error);
    }
    if (status == TJ_OK) {
        status = take_over(&from, sim, error);
    }
    close_origin(&from);
    return status;
}
