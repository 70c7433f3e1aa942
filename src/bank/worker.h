/* One of a bank's runs in a process of its own, so that a crash costs no other run. The process
 * ends at once if its parent does, however that ends. */
#ifndef TJ_BANK_WORKER_H
#define TJ_BANK_WORKER_H

#include <sys/types.h>

#include "bank/recipe.h"
#include "run/options.h"

typedef struct {
    pid_t process; /* 0 if it is idle */
    int channel;   /* becomes readable when the run has ended */
    int run, threads;
    tj_lock claim;
    long log_start; /* where this process's part of the run's log begins */
} tj_bank_worker;

/* Starts the run and the threads that `team[index]` names. `options->directory` is the bank's. */
tj_status tj_bank_worker_start(tj_bank_worker *team, int size, int index,
                               const tj_bank_recipe *recipe, const tj_run_options *options,
                               tj_error *error);

/* Waits for the process, and returns the run's status and messages. The claim is left. */
tj_status tj_bank_worker_finish(tj_bank_worker *worker, tj_error *error);

#endif
