/* How an exact solution offers itself to `tetrajet reference NAME [key=value ...]`.
 *
 * A solution's file exports one ref_solution, and has one line in the table in reference.c. Its
 * own header gives the functions that cases and tests call. */
#ifndef REF_REFERENCE_H
#define REF_REFERENCE_H

#include <stdio.h>

enum { REF_MAX_ARGUMENTS = 24, REF_MAX_POINTS = 10000000 };

typedef enum {
    REF_REAL,     /* any finite number */
    REF_POSITIVE, /* above 0 */
    REF_COUNT,    /* a whole number from 1 to REF_MAX_POINTS */
} ref_domain;

/* Numbers are in G = c = M_sun = 1. A list of arguments ends with a NULL key. */
typedef struct {
    const char *key;
    double fallback;
    ref_domain domain;
    const char *help;
} ref_argument;

typedef struct {
    const char *name;
    const char *summary; /* one line */
    const ref_argument *arguments;
    /* Prints the solution as CSV: one header line, then rows from ref_print_row. Numbers that
     * describe the whole solution are columns too, so that any CSV reader takes it. `values` are in
     * the order of `arguments`, each within its domain. Returns NULL, or, having printed nothing,
     * a constant sentence that says why these values have no solution. */
    const char *(*print)(const double *values, FILE *out);
} ref_solution;

/* The table of solutions; NULL past its end. */
const ref_solution *ref_solution_at(int index);
const ref_solution *ref_solution_find(const char *name);

/* One CSV row, to the precision that the solutions are computed to. */
void ref_print_row(FILE *out, int count, const double *values);

#endif
