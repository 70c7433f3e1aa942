#include "bank/worker.h"

#include <errno.h>
#include <fcntl.h>
#include <omp.h>
#include <pthread.h>
#include <signal.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include "bank/outcome.h"
#include "bank/share.h"
#include "run/member.h"

/* Twice what a process usually starts with. */
enum { STACK_BYTES = 16 << 20 };

typedef struct {
    const tj_bank_worker *worker;
    const tj_bank_recipe *recipe;
    tj_run_options options;
} task;

_Noreturn static void leave(int channel, tj_status status, const tj_error *error) {
    const bool told = write(channel, error->text, error->length) == (ssize_t)error->length;
    _exit(told ? (int)status : TJ_FAILED); /* the handlers of exit are the parent's */
}

static tj_status keep_log(const char *folder, tj_error *error) {
    const tj_path path = tj_path_in(folder, TJ_FILE_BANK_LOG);
    const int log = open(path.text, O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0666);
    if (log < 0 || dup2(log, STDERR_FILENO) < 0)
        return tj_error_add(error, TJ_FAILED, "cannot write %s: %s", path.text, strerror(errno));
    (void)close(log);
    return TJ_OK;
}

static void *carry_out(void *argument) {
    const task *job = argument;
    const tj_bank_recipe *recipe = job->recipe;
    const tj_path folder =
        tj_bank_run_folder(&recipe->grid, job->options.directory, job->worker->run);
    const tj_run_options options = {.directory = folder.text,
                                    .parent = job->options.directory,
                                    .verified = job->options.verified,
                                    .launched = job->options.launched};
    omp_set_num_threads(job->worker->threads);
    if (job->worker->threads == 1)
        tj_bank_unbind();
    tj_error error = {0};
    if (keep_log(folder.text, &error) != TJ_OK)
        leave(job->worker->channel, TJ_FAILED, &error);
    tj_setup *setup = tj_bank_run_setup(recipe, job->worker->run, &error);
    const tj_status status = setup ? tj_member_run(setup, options, &error) : TJ_FAILED;
    if (status == TJ_OK) /* the latest is enough to go on from */
        (void)remove(tj_path_in(folder.text, TJ_FILE_PREVIOUS).text);
    else
        fprintf(stderr, "%s\n", error.text);
    tj_setup_free(setup);
    leave(job->worker->channel, status, &error);
}

/* The run has a new thread, since GNU's OpenMP would have the old one wait for a team that has not
 * survived the fork. The old one waits for the parent's end, which closes the channel. */
static void be_child(task *job) {
    pthread_attr_t attributes;
    pthread_t thread;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    const int cause = pthread_create(&thread, &attributes, carry_out, job);
    if (cause != 0) {
        tj_error error = {0};
        tj_error_add(&error, TJ_FAILED, "cannot start a thread: %s", strerror(cause));
        leave(job->worker->channel, TJ_FAILED, &error);
    }
    char nothing = 0;
    while (read(job->worker->channel, &nothing, 1) < 0 && errno == EINTR)
        continue;
    _exit(TJ_FAILED);
}

tj_status tj_bank_worker_start(tj_bank_worker *team, int size, int index,
                               const tj_bank_recipe *recipe, const tj_run_options *options,
                               tj_error *error) {
    tj_bank_worker *worker = &team[index];
    int ends[2];
    if (socketpair(AF_UNIX, SOCK_STREAM, 0, ends) != 0)
        return tj_error_add(error, TJ_FAILED, "cannot start a process: %s", strerror(errno));
    (void)signal(SIGCHLD, SIG_DFL); /* ignored, it would discard the status */
    const pid_t process = fork();
    const int cause = errno;
    worker->channel = ends[process == 0];
    (void)close(ends[process != 0]);
    if (process == 0) {
        for (int k = 0; k < size; k++)
            if (team[k].process)
                (void)close(team[k].channel);
        be_child(&(task){worker, recipe, *options});
    }
    if (process < 0) {
        (void)close(worker->channel);
        return tj_error_add(error, TJ_FAILED, "cannot start a process: %s", strerror(cause));
    }
    worker->process = process;
    return TJ_OK;
}

tj_status tj_bank_worker_finish(tj_bank_worker *worker, tj_error *error) {
    char words[TJ_ERROR_SIZE] = "";
    size_t length = 0;
    ssize_t got = 0;
    do {
        got = read(worker->channel, words + length, sizeof words - 1 - length);
        length += got > 0 ? (size_t)got : 0;
    } while (got > 0 || (got < 0 && errno == EINTR));
    int ending = 0;
    while (waitpid(worker->process, &ending, 0) < 0 && errno == EINTR)
        continue;
    (void)close(worker->channel);
    worker->process = 0;
    if (WIFSIGNALED(ending))
        return tj_error_add(error, TJ_FAILED, "its process was ended by signal %d (%s)",
                            WTERMSIG(ending), strsignal(WTERMSIG(ending)));
    const int code = WEXITSTATUS(ending);
    if (code == TJ_OK || code == TJ_STOPPED)
        return (tj_status)code;
    return tj_error_add(error, TJ_FAILED, "%s",
                        length > 0 ? words : "its process ended early; see " TJ_FILE_BANK_LOG);
}
