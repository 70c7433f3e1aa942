/* The steps of a run depend on its initial state alone, and not on its outputs or on where it is
 * told to end. A snapshot's time is reached by a side step that is then undone, and the checkpoint
 * that a finished run leaves is from before the shortened step that lands on time.end. */
#include "run/run.h"

#include <inttypes.h>
#include <math.h>
#include <omp.h>
#include <stdlib.h>
#include <string.h>

#include "mesh/track_buffer.h"
#include "radiation/record/emitter_history.h"
#include "radiation/record/recorder.h"
#include "run/doubts.h"
#include "run/explosion.h"
#include "run/observer_end.h"
#include "run/opening.h"
#include "run/signals.h"
#include "run/star_report.h"
#include "run/state.h"

enum { SUBSTEPS_BETWEEN_BALANCES = 64 };

/* What the wall clock and the signals ask for. The largest prevails; a signal adds its number. */
enum { ASK_NOTHING, ASK_CHECKPOINT, ASK_WALL_LIMIT, ASK_SIGNAL };

static bool finished(const tj_run_state *run) {
    const tj_clock *clock = &run->sim->clock;
    return clock->time >= run->schedule.end || clock->step >= run->schedule.max_steps ||
           tj_observer_end_wait(&run->schedule, &run->setup->radiation, &run->light) <= 0;
}

/* Sees the state that this process starts from, and the state after each real step. */
static tj_status observe(tj_run_state *run, tj_error *error) {
    tj_star_watch(run);
    if (run->options->directory)
        tj_explosion_watch(&run->outputs.record.bookmark, run->setup, run->sim);
    if (run->outputs.record.light &&
        tj_recorder_watch(&run->light, &run->setup->radiation.recording, run->sim, error) != TJ_OK)
        return TJ_FAILED;
    if (run->options->observer)
        run->options->observer(run->options->context, run->sim, finished(run));
    return TJ_OK;
}

/* Returns on every rank the same status. */
static tj_status take_step(tj_run_state *run, double stop, tj_error *error) {
    const bool collapsed = run->sim->config.hydro.cfl < run->schedule.min_dt * run->sim->stats.rate;
    const tj_status status =
        collapsed ? tj_sim_report_collapse(run->sim, error) : tj_sim_step(run->sim, stop, error);
    run->broken = status != TJ_OK;
    return status;
}

static tj_status advance(tj_run_state *run, tj_error *error) {
    const tj_clock *clock = &run->sim->clock;
    if (run->options->zone_step_limit > 0 &&
        (double)clock->zone_steps > run->options->zone_step_limit)
        return tj_error_add(error, TJ_FAILED,
                            "given up at time %g, with steps of %g, after %.2g zone-steps",
                            clock->time, clock->dt, (double)clock->zone_steps);
    if (run->options->abandoned && *run->options->abandoned)
        return tj_error_add(error, TJ_FAILED, "abandoned at time %g", clock->time);
    const double began = omp_get_wtime();
    const int64_t period = clock->substeps / SUBSTEPS_BETWEEN_BALANCES;
    tj_status status = take_step(run, run->schedule.end, error);
    if (status == TJ_OK && clock->substeps / SUBSTEPS_BETWEEN_BALANCES > period)
        tj_sim_balance(run->sim);
    if (status == TJ_OK)
        status = observe(run, error);
    run->outputs.record.bookmark.step_seconds += omp_get_wtime() - began;
    return status;
}

static void plan_snapshot(tj_run_state *run) {
    /* One that falls on this very step may still be due. */
    const double after =
        fmax(run->sim->clock.time * (1 - 1e-11), run->outputs.record.bookmark.snapshot_time);
    run->next_snapshot = tj_schedule_next_snapshot(&run->schedule, after);
}

static tj_status out_of_memory(const tj_run_state *run, bool enough, tj_error *error) {
    return agreed(run,
                  enough ? TJ_OK : tj_error_add(error, TJ_FAILED, "no memory left for a snapshot"),
                  error);
}

static tj_status snapshot_by_side_step(tj_run_state *run, tj_error *error) {
    tj_sim *sim = run->sim;
    tj_track *tracks = sim->mesh.tracks + sim->mesh.first;
    const int count = sim->mesh.last - sim->mesh.first;
    const tj_clock clock = sim->clock;
    const tj_track_buffer saved = tj_track_buffer_pack(tracks, count);
    tj_status status = out_of_memory(run, saved.data != NULL, error);
    while (status == TJ_OK && sim->clock.time < run->next_snapshot)
        status = take_step(run, run->next_snapshot, error);
    if (status == TJ_OK)
        status = tj_outputs_snapshot(&run->outputs, error);
    if (status == TJ_OK)
        status = out_of_memory(run, tj_track_buffer_unpack(&saved, tracks, count), error);
    free(saved.data);
    if (status != TJ_OK)
        return status;
    sim->clock = clock;
    plan_snapshot(run);
    tj_sim_restore(sim);
    return TJ_OK;
}

static void count_wall_time(tj_run_state *run) {
    const double now = omp_get_wtime();
    run->outputs.record.bookmark.wall_seconds += now - run->counted;
    run->counted = now;
}

/* The next step would find a broken cell too, but only after it had been written. */
static bool is_sound(tj_run_state *run, tj_error *error) {
    run->broken = tj_sim_audit(run->sim, error) != TJ_OK;
    return !run->broken;
}

static tj_status checkpoint(tj_run_state *run, tj_error *error) {
    if (run->shortened || run->checkpoint_step == run->sim->clock.step)
        return TJ_OK;
    if (!is_sound(run, error))
        return TJ_FAILED;
    count_wall_time(run);
    const tj_status status = tj_outputs_checkpoint(&run->outputs, error);
    run->checkpoint_step = run->sim->clock.step;
    run->checkpointed = omp_get_wtime();
    return status == TJ_OK ? tj_outputs_summary(&run->outputs, "running", error) : status;
}

static int what_is_asked(const tj_run_state *run) {
    const double now = omp_get_wtime();
    const double limit = run->schedule.wall_limit;
    /* However short the limit, each resume takes a step, so that a chain of jobs ends. */
    const bool may_stop = !run->resume || run->sim->clock.step > run->first.step;
    if (tj_signal_received())
        return ASK_SIGNAL + tj_signal_received();
    if (limit > 0 && now - run->launched >= limit && may_stop)
        return ASK_WALL_LIMIT;
    return now - run->checkpointed >= run->schedule.checkpoint_every ? ASK_CHECKPOINT : ASK_NOTHING;
}

static tj_status write_before_step(tj_run_state *run, tj_error *error) {
    const tj_clock *clock = &run->sim->clock;
    const double reach = clock->time + tj_sim_next_dt(run->sim);
    tj_status status = TJ_OK;
    while (status == TJ_OK && isfinite(run->next_snapshot) && run->next_snapshot <= reach)
        status = snapshot_by_side_step(run, error);
    if (status != TJ_OK || run->shortened)
        return status;
    const int asked = tj_comm_max(run->options->comm, what_is_asked(run));
    const bool closing = reach >= run->schedule.end;
    if (asked != ASK_NOTHING || closing)
        status = checkpoint(run, error);
    run->shortened = closing;
    if (status != TJ_OK || asked < ASK_WALL_LIMIT)
        return status;
    return tj_error_add(error, TJ_STOPPED,
                        "stopped by %s at step %" PRId64 ", t = %g; `tetrajet resume %s` continues",
                        asked == ASK_WALL_LIMIT ? "output.wall_limit"
                                                : tj_signal_name(asked - ASK_SIGNAL),
                        clock->step, clock->time,
                        run->options->parent ? run->options->parent : run->options->directory);
}

static bool row_is_due(const tj_run_state *run) {
    return tj_schedule_history_due(
        &run->schedule, &run->sim->clock,
        (int)lround(run->sim->plan.length / tj_sim_allowed_dt(run->sim)));
}

static tj_status write_row(tj_run_state *run, tj_error *error) {
    return is_sound(run, error) ? tj_outputs_row(&run->outputs, error) : TJ_FAILED;
}

/* The schedule, with a guess at when the observer's end comes. The observer's time grows no faster
 * than the flow's, and behind a blast wave as its square or more. */
static tj_schedule_config expected_schedule(const tj_run_state *run) {
    tj_schedule_config schedule = run->schedule;
    const double time = run->sim->clock.time;
    const double wait =
        fmax(tj_observer_end_wait(&run->schedule, &run->setup->radiation, &run->light), 0);
    const double seen = tj_record_settled(&run->light);
    const double slowing = seen > 0 ? time * sqrt(1 + wait / seen) : 0;
    schedule.end = fmin(schedule.end, fmax(time + wait, slowing));
    return schedule;
}

/* Until then the gas's law cannot have spoiled a flux, however slow the shock is. */
static bool has_fluxes(const tj_run_state *run) {
    const tj_radiation_config *radiation = &run->setup->radiation;
    return tj_observer_time(radiation, &run->light) > radiation->time_min;
}

static tj_status write_after_step(tj_run_state *run, tj_error *error) {
    tj_status status = TJ_OK;
    if (row_is_due(run))
        status = write_row(run, error);
    if (run->outputs.record.light)
        tj_warn_of_late_transparency(run->sim, finished(run) && has_fluxes(run), stderr);
    const tj_schedule_config expected = expected_schedule(run);
    tj_progress_update(&run->progress, run->sim, &expected, run->outputs.totals.lorentz_max,
                       omp_get_wtime());
    return status;
}

static tj_status write_beginning(tj_run_state *run, tj_error *error) {
    tj_status status = write_row(run, error);
    if (status == TJ_OK)
        status = tj_outputs_snapshot(&run->outputs, error);
    return status == TJ_OK ? checkpoint(run, error) : status;
}

/* Writes a checkpoint at once if the latest is lost, or no longer tells the truth. */
static tj_status renew_checkpoint(tj_run_state *run, tj_error *error) {
    const char *folder = run->options->directory;
    const tj_provenance *old = &run->resume->checkpoint.provenance;
    if (tj_comm_leads(run->options->comm) && strcmp(old->build_id, run->outputs.build_id.text) != 0)
        fprintf(
            stderr,
            "the checkpoint is from another build, %s; results may differ from an unbroken run's\n",
            old->build_id);
    if (run->resume->point == TJ_FROM_PREVIOUS) {
        /* Otherwise the damaged file would take the sound one's place as the previous. */
        if (run->resume->damaged)
            (void)rename(tj_path_in(folder, TJ_FILE_CHECKPOINT).text,
                         tj_path_in(folder, TJ_FILE_DAMAGED).text);
    } else if (strcmp(old->parameters, run->outputs.parameters) == 0 &&
               old->verified == run->options->verified) {
        run->checkpoint_step = run->sim->clock.step;
    }
    return checkpoint(run, error);
}

static tj_status open_files(tj_run_state *run, tj_error *error) {
    const tj_run_options *options = run->options;
    const bool leads = tj_comm_leads(options->comm);
    tj_status status = TJ_OK;
    if (leads && !run->resume)
        status = tj_folder_claim(options->directory, &run->lock, error);
    status = agreed(run, status, error);
    if (status == TJ_OK)
        status = tj_outputs_open(&run->outputs, options->directory, run->setup, run->sim,
                                 options->verified, error);
    run->outputs.quiet = options->quiet;
    if (status == TJ_OK && from_checkpoint(run))
        status = tj_outputs_thermal(&run->outputs, false, error);
    if (status == TJ_OK)
        status = from_checkpoint(run) ? renew_checkpoint(run, error) : write_beginning(run, error);
    plan_snapshot(run);
    run->first = run->sim->clock;
    if (status == TJ_OK)
        tj_run_introduce(run);
    if (status == TJ_OK && leads && !options->quiet)
        run->progress = tj_progress_start(stderr, run->sim, omp_get_wtime());
    return status;
}

/* The checkpoint comes before the closing row, which a longer run would not have. */
static tj_status write_end(tj_run_state *run, tj_error *error) {
    tj_status status = checkpoint(run, error);
    if (status == TJ_OK && !row_is_due(run))
        status = write_row(run, error);
    if (status == TJ_OK)
        status = tj_outputs_named_snapshot(&run->outputs, TJ_FILE_FINAL, error);
    return status == TJ_OK ? tj_outputs_thermal(&run->outputs, true, error) : status;
}

static tj_status write_outcome(tj_run_state *run, tj_status status, tj_error *error) {
    tj_error aside = {0}; /* what fails after a failure would only hide its cause */
    if (run->broken && tj_outputs_named_snapshot(&run->outputs, TJ_FILE_FAILURE, &aside) == TJ_OK)
        tj_error_add(error, status,
                     "%s/" TJ_FILE_FAILURE " is a snapshot of that state; the checkpoints are kept",
                     run->options->directory);
    tj_progress_finish(&run->progress, run->sim, &run->first, run->outputs.totals.lorentz_max,
                       omp_get_wtime());
    count_wall_time(run);
    if (run->setup->problem->production && status != TJ_FAILED)
        tj_outputs_warn_of_energy(&run->outputs);
    if (status != TJ_FAILED)
        tj_star_report(run);
    if (status != TJ_FAILED && tj_comm_leads(run->options->comm))
        tj_observer_end_report(&run->schedule, &run->setup->radiation, &run->light,
                               run->options->quiet, stderr);
    if (status != TJ_FAILED && tj_comm_leads(run->options->comm))
        tj_own_thermal_report(&run->outputs.thermal, &run->setup->radiation, status == TJ_OK);
    if (status == TJ_OK)
        return tj_outputs_summary(&run->outputs, "finished", error);
    tj_outputs_summary(&run->outputs, status == TJ_STOPPED ? "stopped" : "failed", &aside);
    return status;
}

static tj_status evolve_with_files(tj_run_state *run, tj_error *error) {
    tj_status status = open_files(run, error);
    if (status != TJ_OK)
        return status;
    while (status == TJ_OK && !finished(run)) {
        status = write_before_step(run, error);
        if (status == TJ_OK)
            status = advance(run, error);
        if (status == TJ_OK)
            status = write_after_step(run, error);
    }
    return write_outcome(run, status == TJ_OK ? write_end(run, error) : status, error);
}

static tj_status evolve(tj_run_state *run, tj_error *error) {
    tj_status status = observe(run, error);
    if (status == TJ_OK && run->options->directory)
        return evolve_with_files(run, error);
    while (status == TJ_OK && !finished(run))
        status = advance(run, error);
    return status;
}

static tj_status carry_out(tj_setup *setup, const tj_resume *resume, const tj_run_options *options,
                           tj_error *error) {
    const double now = omp_get_wtime();
    tj_run_state run = {.setup = setup,
                        .options = options,
                        .resume = resume,
                        .schedule = setup->schedule,
                        .checkpoint_step = -1,
                        .launched = options->launched != 0 ? options->launched : now,
                        .checkpointed = now,
                        .counted = now};
    tj_signals signals;
    const bool listens = options->directory && !options->deaf;
    if (listens)
        tj_signals_catch(&signals);
    tj_status status = tj_run_begin(&run, error);
    if (status == TJ_OK && !options->rehearsal)
        status = evolve(&run, error);
    if (listens)
        tj_signals_release(&signals);
    tj_outputs_close(&run.outputs);
    if (options->light)
        *options->light = run.light;
    else
        tj_record_free(&run.light);
    tj_lock_release(&run.lock);
    if (run.sim && options->reached)
        *options->reached = run.sim->clock;
    tj_sim_free(run.sim);
    return status;
}

tj_status tj_run(tj_setup *setup, const tj_run_options *options, tj_error *error) {
    return carry_out(setup, NULL, options, error);
}

tj_status tj_run_check(tj_setup *setup, tj_error *error) {
    const tj_run_options alone = {0};
    tj_run_state run = {.setup = setup, .options = &alone, .schedule = setup->schedule};
    const tj_status status = tj_run_prepare(&run, error);
    tj_sim_free(run.sim);
    return status;
}

tj_status tj_run_resumed(const tj_resume *resume, const tj_run_options *options, tj_error *error) {
    return carry_out(resume->setup, resume, options, error);
}
