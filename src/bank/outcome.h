/* What has become of a bank's runs, as their folders tell it. */
#ifndef TJ_BANK_OUTCOME_H
#define TJ_BANK_OUTCOME_H

#include "bank/recipe.h"

#define TJ_FILE_BANK_LOG "log.txt"         /* what a run has said */
#define TJ_FILE_BANK_FAILURE "failure.txt" /* why it failed, until it is tried again */

typedef enum {
    TJ_BANK_WAITING,
    TJ_BANK_BEGUN,
    TJ_BANK_FAILED,
    TJ_BANK_FINISHED,
    TJ_BANK_STATES
} tj_bank_state;

/* Whether the run in that folder has finished, and at the end that `setup` asks for. */
bool tj_bank_run_is_done(const char *folder, const tj_setup *setup);

tj_bank_state tj_bank_run_state(const tj_bank_recipe *recipe, const char *folder, int run);

/* Writes bank.csv, and counts the runs in each state. Each failed run is added to `failures`. */
tj_status tj_bank_list(const tj_bank_recipe *recipe, const char *folder, int counts[TJ_BANK_STATES],
                       tj_error *failures, tj_error *error);

#endif
