/* What the cases of smooth, magnetised flows share: a study of convergence. */
#ifndef TJ_VERIFY_SMOOTH_H
#define TJ_VERIFY_SMOOTH_H

#include "verify/figure.h"
#include "verify/gases.h"

enum { TJ_SMOOTH_LEVELS = 3, TJ_SMOOTH_ROWS = 4, TJ_NO_ROW = -1 };

/* Runs of one flow, each with twice the cells of the one before. */
typedef struct {
    const char *name;  /* part of a file's name */
    const char *title; /* which begins the names of its checks */
    /* The exact flow. Cells in which its density is NaN are not judged. */
    tj_prim (*exact)(const void *context, double time, tj_point at);
    const void *context;
    int rows[TJ_SMOOTH_ROWS]; /* the variables that are judged; the last may be TJ_NO_ROW */
    double order;             /* that their mean errors must have */
    double margin;            /* of the baseline, if round-off moves the errors */
    const char *unit;         /* what `cells` counts */
    int cells[TJ_SMOOTH_LEVELS];
    /* The sums of |error| dV over those of |exact| dV, which tj_smooth_measure fills in. */
    double errors[TJ_SMOOTH_ROWS][TJ_SMOOTH_LEVELS];
} tj_smooth_study;

void tj_smooth_measure(tj_smooth_study *study, int level, const tj_sim *sim);

/* Draws the errors, checks their orders, and gives the finest run's to the baseline. */
void tj_smooth_judge(tj_trial *trial, const tj_smooth_study *study);

/* For figures: the comoving field of a cell, and that of a study's exact flow at a time. */
typedef struct {
    const tj_smooth_study *study;
    double time;
} tj_smooth_moment;

double tj_smooth_field(const void *unused, const tj_probe *cell);
double tj_smooth_exact_field(const void *moment, const tj_probe *cell);

#endif
