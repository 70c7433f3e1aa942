#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/checksum.h"
#include "initial/ripples.h"
#include "radiation/observer/curves.h"
#include "radiation/record/recorder.h"
#include "run/state.h"

/* A series that spans years would miss the jet. */
static void plan_engine_snapshot(tj_run_state *run) {
    tj_list *times = &run->schedule.times;
    const double stop = tj_engine_stop(run->sim);
    const int room = sizeof times->value / sizeof *times->value;
    if (run->schedule.observer_end > 0 && run->schedule.snapshots > 0 && isfinite(stop) &&
        times->count < room)
        times->value[times->count++] = stop;
}

tj_status tj_run_prepare(tj_run_state *run, tj_error *error) {
    const tj_problem *problem = run->setup->problem;
    void *self = run->setup->problem_self;
    run->sim = tj_sim_alloc(&run->setup->sim, run->options->comm, error);
    if (!run->sim)
        return TJ_BAD_INPUT;
    const tj_sim_config *config = &run->sim->config;
    if (!config->initial.from_snapshot &&
        tj_gas_table_keeps_phi(&run->sim->boundary.inflow.table, config->boundary.inflow_file,
                               &config->mesh, error) != TJ_OK)
        return TJ_BAD_INPUT;
    tj_medium *medium = tj_setup_medium(run->setup);
    if (medium && tj_medium_load(medium, error) != TJ_OK)
        return TJ_BAD_INPUT;
    const tj_status status = problem->prepare ? problem->prepare(self, run->sim, error) : TJ_OK;
    if (status != TJ_OK)
        return status;
    if (problem->digest)
        run->sim->input_digest[TJ_INPUT_PROBLEM] = problem->digest(self);
    tj_initial_state initial = problem->initial;
    initial.context = initial.context != NULL ? initial.context : self;
    if (medium) {
        run->sim->input_digest[TJ_INPUT_MEDIUM] = medium->digest;
        initial.jumps = medium->jumps;
        initial.jump_count = medium->jump_count;
    }
    tj_sim_set_initial(run->sim, initial);
    if (problem->start_time && run->schedule.start == 0 && !tj_is_set(run->setup->start.snapshot))
        run->schedule.start = problem->start_time(self);
    tj_sim_set_time(run->sim, run->schedule.start);
    if (!config->initial.from_snapshot && run->sim->gas.eos.kind != config->hydro.eos.kind)
        return tj_error_add(error, TJ_BAD_INPUT,
                            "hydro.transparent_time (%g) must be after the start (%g); for gas "
                            "that is transparent from the start, use hydro.eos=rc",
                            config->hydro.transparent_time, run->schedule.start);
    plan_engine_snapshot(run);
    run->schedule.ejecta_time = run->setup->radiation.thermal.snapshot_time;
    if (tj_own_thermal_check(&run->setup->radiation, run->sim->gas.variables, error) != TJ_OK)
        return TJ_BAD_INPUT;
    return tj_schedule_check(&run->schedule, error);
}

/* A black hole stands for all that lies inside the mesh. A snapshot brings its own count. */
static void book_central_mass(const tj_run_state *run) {
    const tj_problem *problem = run->setup->problem;
    const tj_mesh *mesh = &run->sim->mesh;
    if (mesh->first == 0 && mesh->tracks[0].ledger.inside == 0 && problem->mass_inside &&
        run->sim->spacetime.mass == 0)
        mesh->tracks[0].ledger.inside =
            problem->mass_inside(run->setup->problem_self, mesh->config.r_min) *
            tj_mesh_sphere_share(&mesh->config);
}

/* Whether the mass or the energy in a solid angle varies around an edge of the mesh in theta, by
 * more than a little of the most that any track holds. Gas that is turned inside a spherical
 * initial leaves the edges even. */
static bool has_uneven_edge(const tj_mesh *mesh, int variable) {
    const double tolerance = 0.05;
    const int rings[] = {0, mesh->tiling.n_rings - 1};
    const double edges[] = {mesh->config.theta_min, mesh->config.theta_max};
    /* At each edge the most, and minus the least; then the most anywhere. */
    double largest[] = {-INFINITY, -INFINITY, -INFINITY, -INFINITY, 0};
    for (int j = mesh->first; j < mesh->last; j++) {
        const tj_track *track = &mesh->tracks[j];
        double held = 0;
        for (int i = 0; i < track->count; i++)
            held += track->now.cons[variable][i] / track->wedge.solid_angle;
        for (int k = 0; k < 4; k++) {
            if (mesh->tiling.indices[j].ring == rings[k / 2] && !tj_on_axis(edges[k / 2]))
                largest[k] = fmax(largest[k], k % 2 ? -held : held);
        }
        largest[4] = fmax(largest[4], fabs(held));
    }
    tj_comm_largest(mesh->comm, largest, 5);
    return fmax(largest[0] + largest[1], largest[2] + largest[3]) > tolerance * largest[4];
}

/* A jet that is turned right out of the mesh leaves no trace on its edges. */
static bool is_cut_off(const tj_run_state *run) {
    const tj_mesh *mesh = &run->sim->mesh;
    const double tilt = run->sim->config.initial.tilt;
    const bool axis_lost = mesh->config.theta_min == 0 && tilt > mesh->config.theta_max;
    return tilt > 0 && !tj_is_set(run->setup->start.snapshot) &&
           (axis_lost || has_uneven_edge(mesh, TJ_MASS) || has_uneven_edge(mesh, TJ_TAU));
}

static tj_status fill(tj_run_state *run, tj_error *error) {
    tj_status status = tj_is_set(run->setup->start.snapshot)
                           ? tj_setup_fill_from_snapshot(run->setup, run->sim, error)
                           : tj_sim_fill(run->sim, error);
    status = agreed(run, status, error);
    book_central_mass(run);
    run->cut_off = status == TJ_OK && is_cut_off(run);
    if (status == TJ_OK)
        tj_ripples_add(&run->sim->config.initial, &run->sim->mesh);
    return status == TJ_OK ? agreed(run, tj_sim_start(run->sim, error), error) : status;
}

static tj_status check_binned_light(const tj_run_state *run, tj_error *error) {
    const tj_binned_light *binned = &run->light.binned;
    if (binned->count == 0 || tj_binned_light_fits(binned, &run->setup->radiation))
        return TJ_OK;
    return tj_error_add(error, TJ_FAILED, "the light curves in %s do not fit its parameters",
                        run->resume->path.text);
}

static tj_status load(tj_run_state *run, tj_error *error) {
    const tj_clock *clock = &run->sim->clock;
    run->outputs.record.bookmark = run->resume->checkpoint.bookmark;
    tj_status status = agreed(
        run, tj_checkpoint_load(&run->outputs.record, run->sim, run->resume->path.text, error),
        error);
    if (status == TJ_OK)
        status = check_binned_light(run, error);
    if (status != TJ_OK)
        return status;
    if (clock->time > run->schedule.end)
        status = tj_error_add(error, TJ_BAD_INPUT, "time.end is %g, but the run has reached %g",
                              run->schedule.end, clock->time);
    if (clock->step > run->schedule.max_steps)
        status = tj_error_add(error, TJ_BAD_INPUT,
                              "time.max_steps is %" PRId64 ", but the run has reached %" PRId64,
                              run->schedule.max_steps, clock->step);
    if (status == TJ_OK)
        tj_sim_restore(run->sim);
    return status;
}

static tj_status prepare_radiation(tj_run_state *run, tj_error *error) {
    const tj_radiation_config *config = &run->setup->radiation;
    if (!tj_radiation_wanted(config))
        return TJ_OK;
    run->outputs.record.light = &run->light;
    return tj_recorder_begin(&run->light, &config->recording, &run->sim->mesh, error);
}

/* Each rank reads the parameters and the tables itself, and nodes can see different files. */
static tj_status compare_ranks(const tj_run_state *run, tj_error *error) {
    const tj_comm comm = run->options->comm;
    if (comm.others == 0)
        return TJ_OK;
    char *text = tj_setup_print(run->setup);
    uint64_t own = tj_checksum(TJ_CHECKSUM_START, text, text ? strlen(text) : 0);
    own = tj_checksum(own, run->sim->input_digest, sizeof run->sim->input_digest);
    free(text);
    uint64_t first = own;
    tj_comm_broadcast(comm, 0, &first, sizeof first);
    if (own == first)
        return TJ_OK;
    return tj_error_add(error, TJ_BAD_INPUT,
                        "ranks 0 and %d have read different parameters or tables", comm.rank);
}

tj_status tj_run_begin(tj_run_state *run, tj_error *error) {
    tj_status status = agreed(run, tj_run_prepare(run, error), error);
    if (status == TJ_OK)
        status = agreed(run, compare_ranks(run, error), error);
    if (status == TJ_OK)
        status = agreed(run, prepare_radiation(run, error), error);
    if (status != TJ_OK)
        return status;
    return from_checkpoint(run) ? load(run, error) : fill(run, error);
}
