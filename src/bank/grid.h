/* The grid of a bank: its keys, their values, and where each run is kept. */
#ifndef TJ_BANK_GRID_H
#define TJ_BANK_GRID_H

#include "base/param.h"
#include "io/folder.h"

enum { TJ_BANK_AXES = 4, TJ_BANK_VERSION = 1 };

typedef struct {
    const tj_param *param; /* of a real number */
    tj_list values;        /* at least one; rising, and as in the key's field */
    /* A key that came when the bank had runs already, all with the value `original`. */
    bool added;
    double original;
} tj_bank_axis;

/* Runs are numbered with the last axis running fastest. It owns nothing. */
typedef struct {
    int count;
    tj_bank_axis axis[TJ_BANK_AXES];
} tj_bank_grid;

bool tj_bank_exists(const char *folder);

/* It reads none of the runs, nor the tables that they were made from. */
tj_status tj_bank_grid_read(tj_bank_grid *grid, const char *folder, tj_error *error);

/* The start of bank.ini, from which tj_bank_grid_read has the same grid. */
void tj_bank_grid_print(FILE *out, const tj_bank_grid *grid, const char *problem);

int tj_bank_runs(const tj_bank_grid *grid);

/* Between a run's number and its index along each axis. */
int tj_bank_run_at(const tj_bank_grid *grid, const int index[TJ_BANK_AXES]);
void tj_bank_index_of(const tj_bank_grid *grid, int run, int index[TJ_BANK_AXES]);

/* The value of one key in a run, and as people write it: in cgs, radians or Hz. */
double tj_bank_value(const tj_bank_grid *grid, int run, int axis);
double tj_bank_familiar_value(const tj_param *param, double value);

/* A run's values, for messages: "problem.theta_jet = 0.1, engine.power = 1e+51 erg/s". */
typedef struct {
    char text[512];
} tj_bank_label;

tj_bank_label tj_bank_run_label(const tj_bank_grid *grid, int run);

/* A run's folder follows from its values, and so stays the same when the bank is extended. */
tj_path tj_bank_run_folder(const tj_bank_grid *grid, const char *folder, int run);

/* Whether that run has reached its end. */
bool tj_bank_run_finished(const tj_bank_grid *grid, const char *folder, int run);

#endif
