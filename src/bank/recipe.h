/* How a bank's runs are made: what the user gave, and not what follows from it, since that differs
 * from run to run. It is kept in bank.ini, beside a copy of the user's parameter file. */
#ifndef TJ_BANK_RECIPE_H
#define TJ_BANK_RECIPE_H

#include <stdint.h>

#include "bank/grid.h"
#include "input/text.h"
#include "run/setup.h"

#define TJ_FILE_BANK_SOURCE "bank.source.ini"

typedef struct {
    tj_bank_grid grid;
    tj_path source;   /* a preset's name, or where the parameter file was */
    tj_text text;     /* of that file; empty for a preset */
    char **overrides; /* one for a key at most; NULL, or they end with NULL */
    int override_count;
    uint64_t tables; /* a checksum of the files that the parameters name */
    bool unverified; /* the last command that made runs did without the gate */
} tj_bank_recipe;

/* Whatever these two return, tj_bank_recipe_free must follow. The first gives an empty grid. */
tj_status tj_bank_recipe_begin(tj_bank_recipe *recipe, const char *source, tj_error *error);
tj_status tj_bank_recipe_read(tj_bank_recipe *recipe, const char *folder, tj_error *error);
void tj_bank_recipe_free(tj_bank_recipe *recipe);

tj_status tj_bank_recipe_write(const tj_bank_recipe *recipe, const char *folder, tj_error *error);

/* Whether the parameter file was at this path. */
bool tj_bank_recipe_is_from(const tj_bank_recipe *recipe, const char *path);

/* The problem's declared keys, with their defaults. NULL if the source names no problem. */
tj_setup *tj_bank_recipe_keys(const tj_bank_recipe *recipe, tj_error *error);

/* Checks the overrides against the keys of tj_bank_recipe_keys, and adds them with their paths made
 * absolute. Each replaces an earlier one of its key. A varied key is refused. */
tj_status tj_bank_recipe_override(tj_bank_recipe *recipe, tj_setup *keys,
                                  const char *const *overrides, tj_error *error);
void tj_bank_recipe_forget(tj_bank_recipe *recipe, const char *key);

/* The setup that `tetrajet run` would have with that run's values, but with no snapshots between
 * the first and the last unless the user has asked for them. NULL on bad input. */
tj_setup *tj_bank_run_setup(const tj_bank_recipe *recipe, int run, tj_error *error);

#endif
