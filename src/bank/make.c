#include "bank/make.h"

#include <errno.h>
#include <omp.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "bank/outcome.h"
#include "bank/share.h"
#include "bank/worker.h"
#include "io/summary.h"
#include "run/resume.h"
#include "run/signals.h"

tj_status tj_bank_lock(const char *folder, tj_lock *lock, tj_error *error) {
    if (tj_folder_make(folder, error) != TJ_OK)
        return TJ_FAILED;
    if (tj_lock_take(lock, tj_path_in(folder, TJ_FILE_LOCK).text, true) == TJ_LOCK_UNWRITABLE)
        return tj_error_add(error, TJ_FAILED, "cannot write in %s: %s", folder, strerror(errno));
    return TJ_OK;
}

static tj_path file_of_run(const tj_bank_grid *grid, const char *folder, int run,
                           const char *name) {
    return tj_path_in(tj_bank_run_folder(grid, folder, run).text, name);
}

tj_status tj_bank_open(const tj_bank_recipe *recipe, const char *folder, tj_error *error) {
    if (tj_bank_recipe_write(recipe, folder, error) != TJ_OK)
        return TJ_FAILED;
    for (int run = 0; run < tj_bank_runs(&recipe->grid); run++)
        (void)remove(file_of_run(&recipe->grid, folder, run, TJ_FILE_BANK_FAILURE).text);
    int counts[TJ_BANK_STATES];
    return tj_bank_list(recipe, folder, counts, &(tj_error){0}, error);
}

/* This process's part in the making of a bank. */
typedef struct {
    const tj_run_options *options;
    tj_bank_recipe recipe;
    double wall_limit;
    int *queue; /* the runs that were to do at the start */
    int queued, next;
    int sharers; /* the processes that are known to draw on the same queue */
    int cores, free_cores;
    tj_bank_worker *team; /* one for each core */
    struct pollfd *channels;
    int started;
    bool signalled; /* the workers have been told of a signal */
    bool cut_short; /* a run is left unfinished, and has not failed */
} making;

static tj_status fill_queue(making *work, tj_bank_share share, tj_error *error) {
    const int runs = tj_bank_runs(&work->recipe.grid);
    tj_setup *first = tj_bank_run_setup(&work->recipe, 0, error);
    if (!first)
        return TJ_BAD_INPUT;
    work->wall_limit = first->schedule.wall_limit;
    tj_setup_free(first);
    work->sharers = share.parts == 1 ? tj_comm_size(work->options->comm) : 1;
    work->cores = work->free_cores = tj_bank_cores();
    work->queue = calloc((size_t)runs, sizeof *work->queue);
    work->team = calloc((size_t)work->cores, sizeof *work->team);
    work->channels = calloc((size_t)work->cores, sizeof *work->channels);
    if (!work->queue || !work->team || !work->channels)
        return tj_error_add(error, TJ_FAILED, "out of memory");
    for (int run = share.part; run < runs; run += share.parts)
        if (tj_bank_run_state(&work->recipe, work->options->directory, run) < TJ_BANK_FAILED)
            work->queue[work->queued++] = run;
    return TJ_OK;
}

/* However short the limit, each command takes up a run, so that a chain of jobs ends. */
static bool is_time_up(const making *work) {
    return tj_signal_received() || (work->started > 0 && work->wall_limit > 0 &&
                                    omp_get_wtime() - work->options->launched >= work->wall_limit);
}

/* One, unless this process has more free cores than runs to expect. */
static int threads_for_next(const making *work) {
    const int expected = (work->queued + work->sharers - 1) / work->sharers - work->started;
    const int left = work->queued - work->next;
    const int runs = expected > 0 && expected < left ? expected : left;
    const int threads = (work->free_cores + runs - 1) / runs;
    /* Every run would bind its threads to the same first cores. */
    return threads < work->cores && omp_get_proc_bind() != omp_proc_bind_false ? 1 : threads;
}

static long size_of(const char *path) {
    struct stat facts;
    return stat(path, &facts) == 0 ? (long)facts.st_size : 0;
}

/* It passes over a run that another process has, or has had. */
static tj_status start_next(making *work, tj_error *error) {
    const char *bank = work->options->directory;
    int index = 0;
    while (work->team[index].process)
        index++;
    tj_bank_worker *worker = &work->team[index];
    *worker = (tj_bank_worker){.run = work->queue[work->next], .threads = threads_for_next(work)};
    work->next++;
    const tj_path folder = tj_bank_run_folder(&work->recipe.grid, bank, worker->run);
    if (tj_folder_make(folder.text, error) != TJ_OK)
        return TJ_FAILED;
    if (tj_lock_take(&worker->claim, tj_path_in(folder.text, ".claim").text, false) ==
        TJ_LOCK_UNWRITABLE)
        return tj_error_add(error, TJ_FAILED, "cannot write in %s: %s", folder.text,
                            strerror(errno));
    tj_status status = TJ_OK;
    worker->log_start = size_of(tj_path_in(folder.text, TJ_FILE_BANK_LOG).text);
    if (worker->claim.held && tj_bank_run_state(&work->recipe, bank, worker->run) < TJ_BANK_FAILED)
        status = tj_bank_worker_start(work->team, work->cores, index, &work->recipe, work->options,
                                      error);
    if (worker->process) {
        work->free_cores -= worker->threads;
        work->started++;
    } else {
        tj_lock_release(&worker->claim);
    }
    return status;
}

static void repeat_warnings(const making *work, const tj_bank_worker *worker) {
    static const char mark[] = "tetrajet: warning: ";
    const tj_bank_grid *grid = &work->recipe.grid;
    FILE *log = fopen(
        file_of_run(grid, work->options->directory, worker->run, TJ_FILE_BANK_LOG).text, "re");
    if (!log)
        return;
    char line[TJ_ERROR_SIZE];
    for (bool found = fseek(log, worker->log_start, SEEK_SET) == 0;
         found && fgets(line, sizeof line, log);)
        if (strncmp(line, mark, strlen(mark)) == 0)
            fprintf(stderr, "%swith %s: %s", mark, tj_bank_run_label(grid, worker->run).text,
                    line + strlen(mark));
    fclose(log);
}

static tj_status collect(making *work, tj_bank_worker *worker, tj_error *error) {
    const tj_bank_grid *grid = &work->recipe.grid;
    const tj_path folder = tj_bank_run_folder(grid, work->options->directory, worker->run);
    tj_error reason = {0};
    const tj_status outcome = tj_bank_worker_finish(worker, &reason);
    repeat_warnings(work, worker);
    tj_status status = TJ_OK;
    if (outcome == TJ_FAILED)
        status = tj_parameters_write(tj_path_in(folder.text, TJ_FILE_BANK_FAILURE).text,
                                     reason.text, "\n", error);
    if (status != TJ_OK)
        tj_error_add(error, status, "the run in %s failed: %s", folder.text, reason.text);
    tj_lock_release(&worker->claim);
    work->free_cores += worker->threads;
    work->cut_short |= outcome == TJ_STOPPED;
    char ending[64] = "failed";
    if (outcome == TJ_OK)
        snprintf(ending, sizeof ending, "finished in %.1f s",
                 tj_summary_read(folder.text).wall_seconds);
    if (!work->options->quiet && outcome != TJ_STOPPED)
        fprintf(stderr, "run %d of %d, %s: %s\n", worker->run + 1, tj_bank_runs(grid),
                tj_bank_run_label(grid, worker->run).text, ending);
    return status;
}

/* Waits a moment for runs to end. A signal may go to another thread, and so not end the wait. */
static tj_status attend(making *work, tj_error *error) {
    enum { MILLISECONDS = 100 };
    const int signal = work->signalled ? 0 : tj_signal_received();
    for (int k = 0; k < work->cores; k++) {
        const tj_bank_worker *worker = &work->team[k];
        work->channels[k] = (struct pollfd){worker->process ? worker->channel : -1, POLLIN, 0};
        if (worker->process && signal)
            (void)kill(worker->process, signal);
    }
    work->signalled |= signal != 0;
    (void)poll(work->channels, (nfds_t)work->cores, MILLISECONDS);
    tj_status status = TJ_OK;
    for (int k = 0; k < work->cores; k++)
        if (work->channels[k].revents && collect(work, &work->team[k], error) != TJ_OK)
            status = TJ_FAILED;
    return status;
}

/* After a failure of its own, as of the disk, it starts no more runs, and lets the others end. */
static tj_status work_through(making *work, tj_error *error) {
    tj_status status = TJ_OK;
    for (;;) {
        while (status == TJ_OK && work->free_cores > 0 && work->next < work->queued &&
               !is_time_up(work))
            status = start_next(work, error);
        if (work->free_cores == work->cores)
            break;
        if (attend(work, error) != TJ_OK)
            status = TJ_FAILED;
    }
    if (status != TJ_OK || (!work->cut_short && work->next == work->queued))
        return status;
    const int signal = tj_signal_received();
    return tj_error_add(error, TJ_STOPPED, "stopped by %s; `tetrajet resume %s` continues",
                        signal || !is_time_up(work) ? tj_signal_name(signal) : "output.wall_limit",
                        work->options->directory);
}

tj_status tj_bank_make(const tj_run_options *options, tj_error *error) {
    making work = {.options = options};
    tj_bank_share share;
    tj_status status = tj_bank_share_out(&share, options->directory, options->comm, error);
    if (status == TJ_OK)
        status = tj_bank_recipe_read(&work.recipe, options->directory, error);
    if (status == TJ_OK)
        status = fill_queue(&work, share, error);
    if (status == TJ_OK && !options->quiet && tj_comm_leads(options->comm) && share.parts == 1)
        fprintf(stderr, "%s: %d of %d runs to do\n", options->directory, work.queued,
                tj_bank_runs(&work.recipe.grid));
    if (status == TJ_OK)
        status = work_through(&work, error);
    free(work.queue);
    free(work.team);
    free(work.channels);
    tj_bank_recipe_free(&work.recipe);
    return tj_comm_await(options->comm, status, error);
}
