#include "run/outputs.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/machine.h"
#include "diagnostics/outflow.h"
#include "io/folder.h"
#include "io/gather.h"
#include "io/lightcurve.h"
#include "io/record_file.h"
#include "io/structure.h"
#include "radiation/observer/thermal.h"
#include "run/explosion.h"
#include "run/observer_end.h"
#include "run/resume.h"

/* The share of its outflow's energy that a run may lose without a warning. */
static const double most_lost = 0.01;
/* And that of the engine's energy that floors may add or remove. */
static const double most_floored = 0.01;

static bool leads(const tj_outputs *outputs) {
    return tj_comm_leads(outputs->sim->mesh.comm);
}

static tj_status agreed(const tj_outputs *outputs, tj_status status, tj_error *error) {
    return tj_comm_agree(outputs->sim->mesh.comm, status, error);
}

static tj_status write_parameters(const tj_outputs *outputs, tj_error *error) {
    return tj_parameters_write(tj_path_in(outputs->folder, TJ_FILE_PARAMETERS).text,
                               tj_parameters_heading(outputs->record.provenance.verified),
                               outputs->parameters, error);
}

static tj_status open_history(tj_outputs *outputs, tj_error *error) {
    const tj_path path = tj_path_in(outputs->folder, TJ_FILE_HISTORY);
    const int64_t size = outputs->record.bookmark.history_size;
    const tj_status status = tj_history_open(&outputs->history, path.text, size, error);
    if (status == TJ_OK && outputs->history.size < size)
        fprintf(stderr, "%s has lost rows since the checkpoint was written; it will have a gap\n",
                path.text);
    return status;
}

tj_status tj_outputs_open(tj_outputs *outputs, const char *folder, const tj_setup *setup,
                          const tj_sim *sim, bool verified, tj_error *error) {
    outputs->folder = folder;
    outputs->sim = sim;
    outputs->setup = setup;
    outputs->build_id = tj_build_id_read();
    outputs->parameters = tj_setup_print(setup);
    outputs->totals = tj_sim_totals(sim);
    outputs->unbound_mass = setup->problem->unbound_mass
                                ? setup->problem->unbound_mass(setup->problem_self)
                                : (double)NAN;
    outputs->star_radius =
        setup->problem->star_radius ? setup->problem->star_radius(setup->problem_self) : 0;
    outputs->observer_ends = setup->schedule.observer_end > 0;
    outputs->record.provenance = (tj_provenance){.build_id = outputs->build_id.text,
                                                 .problem = setup->problem->name,
                                                 .title = setup->schedule.title,
                                                 .parameters = outputs->parameters,
                                                 .verified = verified};
    if (!outputs->parameters)
        return agreed(outputs, tj_error_add(error, TJ_FAILED, "out of memory"), error);
    tj_status status = leads(outputs) ? write_parameters(outputs, error) : TJ_OK;
    if (status == TJ_OK && leads(outputs))
        status = open_history(outputs, error);
    return agreed(outputs, status, error);
}

void tj_outputs_close(tj_outputs *outputs) {
    tj_history_close(&outputs->history);
    free(outputs->parameters);
    outputs->parameters = NULL;
    tj_thermal_table_free(outputs->thermal.table);
    outputs->thermal.table = NULL;
}

tj_status tj_outputs_row(tj_outputs *outputs, tj_error *error) {
    outputs->totals = tj_sim_totals(outputs->sim);
    tj_status status = TJ_OK;
    if (leads(outputs))
        status = tj_history_append(&outputs->history, outputs->sim, &outputs->totals,
                                   outputs->record.provenance.verified, error);
    return agreed(outputs, status, error);
}

/* Everything that goes with a snapshot is written here. */
static tj_status write_snapshot(const tj_outputs *outputs, const char *path, tj_error *error) {
    const tj_provenance *provenance = &outputs->record.provenance;
    const tj_status status = tj_structure_save(outputs->sim, provenance->verified, path, error);
    return status == TJ_OK ? tj_snapshot_save(outputs->sim, provenance, path, error) : status;
}

static tj_explosion explosion_of(const tj_outputs *outputs) {
    return tj_explosion_of_run(&outputs->record.bookmark, outputs->setup, outputs->sim);
}

tj_status tj_outputs_thermal(tj_outputs *outputs, bool finished, tj_error *error) {
    const tj_radiation_config *config = &outputs->setup->radiation;
    const double latest =
        finished ? outputs->sim->clock.time : outputs->record.bookmark.snapshot_time;
    if (!tj_own_thermal_is_due(&outputs->thermal, config, latest, finished))
        return TJ_OK;
    outputs->thermal.tried = true;
    tj_status status = TJ_OK;
    if (leads(outputs))
        status = tj_own_thermal_make(&outputs->thermal, outputs->folder, config,
                                     outputs->record.provenance.verified, outputs->quiet, error);
    return tj_comm_await(outputs->sim->mesh.comm, status, error);
}

static tj_status write_light_curves(const tj_outputs *outputs, tj_error *error) {
    const tj_checkpoint *state = &outputs->record;
    if (!state->light)
        return TJ_OK;
    const tj_path path = tj_path_in(outputs->folder, TJ_FILE_RECORD);
    if (tj_record_write(state->light, &state->provenance, explosion_of(outputs), path.text,
                        error) != TJ_OK)
        return TJ_FAILED;
    tj_curves *curves = tj_curves_of_record(state->light, &outputs->setup->radiation, error);
    tj_status status = curves ? TJ_OK : TJ_FAILED;
    if (curves && outputs->thermal.table)
        tj_curves_add_thermal(curves, &(tj_thermal_mix){1, {outputs->thermal.table}, {1}});
    if (curves && leads(outputs))
        status = tj_lightcurve_write(curves, state->provenance.verified, outputs->folder, error);
    free(curves);
    return agreed(outputs, status, error);
}

tj_status tj_outputs_snapshot(tj_outputs *outputs, tj_error *error) {
    tj_bookmark *bookmark = &outputs->record.bookmark;
    bookmark->snapshot_time = outputs->sim->clock.time;
    tj_status status = write_snapshot(
        outputs, tj_folder_snapshot(outputs->folder, bookmark->snapshots++).text, error);
    if (status == TJ_OK)
        status = tj_outputs_thermal(outputs, false, error);
    return status == TJ_OK ? write_light_curves(outputs, error) : status;
}

tj_status tj_outputs_named_snapshot(const tj_outputs *outputs, const char *name, tj_error *error) {
    return write_snapshot(outputs, tj_path_in(outputs->folder, name).text, error);
}

static bool remove_snapshot(const char *path) {
    (void)unlink(tj_structure_path(path, TJ_STRUCTURE_ANGLES).text);
    (void)unlink(tj_structure_path(path, TJ_STRUCTURE_SPEEDS).text);
    return unlink(path) == 0;
}

static void remove_superseded(const tj_outputs *outputs) {
    remove_snapshot(tj_path_in(outputs->folder, TJ_FILE_FINAL).text);
    int64_t index = outputs->record.bookmark.snapshots;
    while (remove_snapshot(tj_folder_snapshot(outputs->folder, index).text))
        index++;
}

tj_status tj_outputs_checkpoint(tj_outputs *outputs, tj_error *error) {
    /* The rows reach the disk before the checkpoint that counts on them. */
    tj_status status = leads(outputs) ? tj_history_sync(&outputs->history, error) : TJ_OK;
    status = agreed(outputs, status, error);
    outputs->record.bookmark.history_size = outputs->history.size;
    if (status == TJ_OK)
        status = tj_checkpoint_write(&outputs->record, outputs->sim,
                                     tj_path_in(outputs->folder, TJ_FILE_CHECKPOINT).text,
                                     tj_path_in(outputs->folder, TJ_FILE_PREVIOUS).text, error);
    if (status == TJ_OK && leads(outputs))
        remove_superseded(outputs);
    return status;
}

tj_jet_report tj_outputs_jet(const tj_outputs *outputs) {
    const tj_bookmark *bookmark = &outputs->record.bookmark;
    tj_jet_report jet = {bookmark->fate, .stopped = bookmark->figures[TJ_FIGURE_TIME] > 0,
                         .now = tj_outflow_divide(outputs->sim)};
    memcpy(jet.figures, bookmark->figures, sizeof jet.figures);
    if (!jet.stopped)
        tj_jet_figures_measure(outputs->sim, outputs->star_radius, jet.figures);
    if (jet.fate != TJ_FATE_BROKE_OUT)
        jet.figures[TJ_FIGURE_BREAKOUT] = NAN;
    /* What lies outside until then is the star's own surface, or its wind. */
    if (jet.fate != TJ_FATE_EARLIER &&
        !(jet.figures[TJ_FIGURE_BREAKOUT] <= jet.figures[TJ_FIGURE_TIME]))
        jet.figures[TJ_FIGURE_ANGLE] = jet.figures[TJ_FIGURE_LORENTZ] = NAN;
    return jet;
}

tj_status tj_outputs_summary(const tj_outputs *outputs, const char *status, tj_error *error) {
    const tj_sim *sim = outputs->sim;
    const bool has_star = outputs->star_radius > 0;
    const tj_jet_report jet = has_star ? tj_outputs_jet(outputs) : (tj_jet_report){0};
    const double observer_time =
        outputs->observer_ends ? tj_observer_time(&outputs->setup->radiation, outputs->record.light)
                               : (double)NAN;
    const tj_summary summary = {.status = status,
                                .provenance = outputs->record.provenance,
                                .clock = sim->clock,
                                .cells = sim->stats.cells,
                                .totals = tj_sim_totals(sim),
                                .outflow_lost = tj_outflow_lost_share(sim),
                                .unbound_mass = outputs->unbound_mass,
                                .observer_time = observer_time,
                                .engine_stop = tj_engine_stop(sim),
                                .jet = has_star ? &jet : NULL,
                                .explosion = explosion_of(outputs),
                                .step_seconds = outputs->record.bookmark.step_seconds,
                                .wall_seconds = outputs->record.bookmark.wall_seconds,
                                .threads = tj_machine_threads(),
                                .ranks = tj_comm_size(sim->mesh.comm)};
    if (write_light_curves(outputs, error) != TJ_OK)
        return TJ_FAILED;
    const tj_path path = tj_path_in(outputs->folder, TJ_FILE_SUMMARY);
    return agreed(outputs, leads(outputs) ? tj_summary_write(&summary, path.text, error) : TJ_OK,
                  error);
}

static void warn_of_floors(const tj_outputs *outputs) {
    const tj_ledger ledger = tj_sim_totals(outputs->sim).ledger;
    const double given = ledger.account[TJ_ACCOUNT_ENGINE][TJ_TAU];
    const double added = ledger.account[TJ_ACCOUNT_FLOOR][TJ_TAU];
    if (given > 0 && fabs(added) > most_floored * given && leads(outputs))
        fprintf(
            stderr,
            "tetrajet: warning: floors have %s %.3g%% of the engine's energy, so the outflow is "
            "not the engine's alone; use a stronger engine or more tracks, and see "
            "hydro.rho_floor and hydro.lorentz_max\n",
            added > 0 ? "added" : "removed", 100 * fabs(added) / given);
}

void tj_outputs_warn_of_energy(const tj_outputs *outputs) {
    warn_of_floors(outputs);
    const double lost = tj_outflow_lost_share(outputs->sim);
    if (lost > most_lost && leads(outputs))
        fprintf(stderr,
                "tetrajet: warning: %.3g%% of the outflow's energy has left through the "
                "boundaries; see boundary.grow and mesh.r_max for the outer one, and "
                "boundary.inner_speed and boundary.inner_fraction for the inner one\n",
                100 * lost);
}
