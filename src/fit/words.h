/* A fit's results in plain words, for the terminal, fit.json and the page alike. */
#ifndef TJ_FIT_WORDS_H
#define TJ_FIT_WORDS_H

#include "fit/fit.h"

typedef struct {
    char text[96];
} tj_fit_text;

/* A key's value as a reader wants it, such as "20.3 deg". */
tj_fit_text tj_fit_value_text(const tj_fit_key *key, double value);

/* Such as "χ² = 98.2 on 106 detections, and 1.3 on 3 centroids". */
tj_fit_text tj_fit_score(const tj_fit *fit);

/* "on its lower bound", "degenerate", both, or "". A key that takes part in a degeneracy but has a
 * small error is not called degenerate. */
tj_fit_text tj_fit_remark(const tj_fit *fit, int key);

/* Adds facts, on which keys are degenerate or correlated; and warnings, of data that the run does
 * not cover, keys on a bound, limits that are exceeded and a search that did not settle. */
void tj_fit_describe(const tj_fit *fit, tj_notes *notes);

#endif
