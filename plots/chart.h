/* Line charts, several to a picture. Texts are gnuplot's enhanced text. */
#ifndef TJ_PLOTS_CHART_H
#define TJ_PLOTS_CHART_H

#include "plots/gnuplot.h"

enum { TJ_CHART_SERIES = 13 };

/* The extent of some values. Start from zero, which is empty. */
typedef struct {
    double low, high;
    double lowest_positive; /* 0 if there is none */
    bool any;
} tj_bounds;

void tj_bounds_add(tj_bounds *extent, size_t count, const double *values);
void tj_bounds_merge(tj_bounds *extent, const tj_bounds *other);

typedef enum {
    TJ_SCALE_LINEAR,
    TJ_SCALE_LOG,  /* values that are not positive are left out */
    TJ_SCALE_AUTO, /* logarithmic for positive values that span more than a factor of 30 */
} tj_scale;

bool tj_bounds_is_log(const tj_bounds *extent, tj_scale scale);

typedef struct {
    const char *label;
    tj_scale scale;
    double unit;      /* values are multiplied by this; 0 stands for 1 */
    double decades;   /* the most that a logarithmic axis spans; 0 for no limit */
    tj_bounds extent; /* what to show, before `unit`; empty for all of the series */
} tj_chart_axis;

typedef struct {
    const char *label; /* NULL for no entry in the key */
    size_t count;
    const double *x, *y;
    bool points; /* marks each value */
    bool black;  /* in place of the next colour */
    bool limits; /* the marks are upper limits */
} tj_curve;

typedef struct {
    tj_chart_axis x, y;
    bool sequence;  /* colours the series from first to last, as for successive times */
    bool key_below; /* puts the key in the lower corner */
    int count;
    tj_curve series[TJ_CHART_SERIES];
    const double *band; /* optional: the errors of the first series, drawn as a band around it */
} tj_chart;

/* Draws `count` charts, `across` to a row, into a PNG file. The series of a sequence have one key
 * for the whole picture, which is taken from the first chart. */
tj_status tj_draw_charts(const char *path, const char *title, int count, const tj_chart *charts,
                         int across, tj_error *error);

#endif
