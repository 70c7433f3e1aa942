/* From a command to the recipe of a new bank, or of one that is extended or resumed. */
#ifndef TJ_BANK_PLAN_H
#define TJ_BANK_PLAN_H

#include "bank/recipe.h"

/* The lists end with NULL. */
typedef struct {
    const char *source; /* a preset, a parameter file, or the folder of a bank to take them from */
    const char *folder;
    const char *const *vary, *const *drop, *const *overrides;
    bool resuming; /* any resumable key may change, and no other */
    bool unverified;
} tj_bank_order;

/* Whether it names a bank. A preset's name is the preset, even beside a bank of that name. */
bool tj_bank_is_source(const char *source);

/* Checks that every run can be set up, and that the runs in `folder` belong to the new recipe.
 * Doubts go to `warnings`, unless that is NULL. It changes no file. Whatever it returns,
 * tj_bank_recipe_free must follow. */
tj_status tj_bank_plan(tj_bank_recipe *recipe, const tj_bank_order *order, FILE *warnings,
                       tj_error *error);

#endif
