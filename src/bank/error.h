/* The error of a bank's interpolation, measured by leaving runs out. */
#ifndef TJ_BANK_ERROR_H
#define TJ_BANK_ERROR_H

#include "bank/model.h"

#define TJ_FILE_BANK_ERROR "bank_error.csv"

/* A view that has been moved along one key to a value of the grid, with and without that value. */
typedef struct {
    tj_view with, without;
    /* What part of their difference is expected in the first view's interval. A smooth error goes
     * as the square of the spacing, and the runs' own noise not at all, so this goes as the
     * spacing. */
    double share;
} tj_omission;

/* Takes the nearest value that has one on each side. False if the key has fewer than three. */
bool tj_bank_omit(const tj_bank_grid *grid, const tj_view *view, int axis, tj_omission *omission);

/* Leaves out each such run along each key, compares the light at the bank's own angles and
 * frequencies, writes TJ_FILE_BANK_ERROR, and sums it up in `notes`. */
tj_status tj_bank_error_write(const char *folder, bool verified, tj_notes *notes, tj_error *error);

#endif
