/* The riemann preset with a field, beside its exact solution. */
#ifndef TJ_VERIFY_PLASMA_TUBE_H
#define TJ_VERIFY_PLASMA_TUBE_H

#include "reference/magnetic_riemann.h"
#include "verify/figure.h"

typedef struct {
    double gamma;
    ref_plasma left, right;
} tj_plasma_tube;

/* One cell at the end of a run. */
typedef struct {
    double from, to; /* x / t of its faces */
    ref_plasma gas;
} tj_tube_cell;

/* The end of a run. It is freed with the trial. */
typedef struct {
    ref_magnetic_riemann exact;
    double time;
    int count;
    tj_tube_cell *cells;
    double front; /* x / t of the face that rides on the outer shock; NaN if none does */
    int64_t floors;
} tj_tube_end;

/* Runs the tube with more overrides. False fails the case. */
bool tj_plasma_tube_run(tj_trial *trial, tj_plasma_tube tube, const char *overrides,
                        tj_tube_end *end);

typedef double (*tj_plasma_quantity)(ref_plasma gas);

double tj_plasma_rho(ref_plasma gas);
double tj_plasma_field(ref_plasma gas);

/* The mean of a quantity over the middle half of the uniform gas that the exact solution has
 * between a wave and the contact, over its exact value. */
double tj_tube_star_ratio(const tj_tube_end *end, const ref_magnetic_wave *wave,
                          tj_plasma_quantity quantity);

/* Draw a quantity against x / t, or against its rapidity, which spreads out thin, fast layers. */
typedef struct {
    tj_figure *figure;
    tj_plasma_quantity quantity;
    bool rapidity;
    tj_range shown; /* of that abscissa */
} tj_tube_plot;

void tj_tube_draw_cells(tj_trial *trial, tj_tube_plot plot, const tj_tube_end *end,
                        const char *label);
void tj_tube_draw_exact(tj_tube_plot plot, const tj_tube_end *end, const char *label);

#endif
