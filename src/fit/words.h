/* A fit's results in plain words, for the terminal, fit.json and the page alike. */
#ifndef TJ_FIT_WORDS_H
#define TJ_FIT_WORDS_H

#include "fit/fit.h"

typedef struct {
    char text[96];
} tj_fit_text;

/* A key's value as a reader wants it, such as "20.3 deg". */
tj_fit_text tj_fit_value_text(const tj_fit_key *key, double value);

/* A line of the table of results. */
typedef struct {
    tj_fit_text name, value, low, high, remark;
} tj_fit_row;

/* The free keys, and then the physical figures that the runs can tell. False past the last. */
bool tj_fit_row_at(const tj_fit *fit, int index, tj_fit_row *row);

/* Such as "χ² = 98.2 on 106 detections, and 1.3 on 3 centroids". */
tj_fit_text tj_fit_score(const tj_fit *fit);

/* Such as "χ² = 71.5 on 88 detections, which are missed by 0.45 mag rms; error floor 0.5 mag". */
typedef struct {
    char text[192];
} tj_table_text;
tj_table_text tj_fit_table_text(const tj_fit *fit, int table);

/* "on its lower bound", "degenerate", both, or "". A key that takes part in a degeneracy but has a
 * small error is not called degenerate. */
tj_fit_text tj_fit_remark(const tj_fit *fit, int key);

/* Adds facts, on which keys are degenerate or correlated. */
void tj_fit_describe_dependences(const tj_fit *fit, tj_notes *notes);

#endif
