/* A chart of observations with error bars over a model's curve, against time. */
#ifndef TJ_PLOTS_OVERLAY_H
#define TJ_PLOTS_OVERLAY_H

#include "plots/gnuplot.h"

typedef struct {
    double time, value;
    double low, high; /* the ends of the error bar */
    double frequency; /* in Hz, which gives it its colour */
    bool limit;       /* an upper limit, with no bar */
    bool covered;     /* if not, it is ringed */
} tj_mark;

enum { TJ_OVERLAY_SAMPLES = 160 };

typedef struct {
    size_t count;
    double time[TJ_OVERLAY_SAMPLES], value[TJ_OVERLAY_SAMPLES];
    double covered[TJ_OVERLAY_SAMPLES]; /* 1, or 0 where the line is dashed */
    double thermal[TJ_OVERLAY_SAMPLES]; /* the part of the value that is thermal light */
} tj_model_line;

typedef struct {
    const char *label; /* enhanced text; NULL for an axis with neither a label nor numbers */
    double low, high;
    bool log;
    double step; /* between the ticks of a linear axis; 0 leaves it to gnuplot */
} tj_overlay_axis;

typedef struct {
    int left, right, bottom, top; /* the frame, in pixels */
    tj_overlay_axis x, y;
    const char *note; /* for the upper right corner */
    bool keyed;
    const tj_model_line *line;
    size_t count;
    const tj_mark *marks;
} tj_overlay;

/* Adds the chart to a picture that is a multiplot. */
void tj_overlay_send(const tj_gnuplot *plot, const tj_overlay *chart);

#endif
