#include "plots/overlay.h"

#include <gsl/gsl_statistics_double.h>
#include <math.h>

#include "plots/ticks.h"

static const char script[] = {
#include "plots/overlay.gp.inc"
};

/* The frequencies between the bands that the script names. */
static const double band_edges[] = {2e9, 5e9, 1e12, 2e16};
enum { BANDS = sizeof band_edges / sizeof *band_edges + 1 };

static int band_of(double frequency) {
    int band = 0;
    while (band < BANDS - 1 && frequency >= band_edges[band]) {
        band++;
    }
    return band;
}

static void send_marks(const tj_gnuplot *plot, const tj_overlay *chart) {
    bool present[BANDS] = {false};
    bool limits = false;
    bool gaps = false;
    fputs("$data << END\n", plot->script);
    for (const tj_mark *mark = chart->marks; mark < chart->marks + chart->count; mark++) {
        const int band = band_of(mark->frequency);
        fprintf(plot->script, "%.6e %.6e %.6e %.6e %d %d %d\n", mark->time, mark->value, mark->low,
                mark->high, mark->limit, mark->covered, band + 1);
        present[band] |= !mark->limit;
        limits |= mark->limit;
        gaps |= !mark->covered;
    }
    fprintf(plot->script, "END\nlimits = %d; gaps = %d; array present[%d]\n", limits, gaps, BANDS);
    for (int band = 0; band < BANDS; band++) {
        fprintf(plot->script, "present[%d] = %d\n", band + 1, present[band]);
    }
}

static void send_axis(const tj_gnuplot *plot, char name, const tj_overlay_axis *axis) {
    fprintf(plot->script, "%c_log = %d; %c_low = %.6e; %c_high = %.6e\n%c_", name, axis->log, name,
            axis->low, name, axis->high, name);
    tj_gnuplot_markup(plot, "label", axis->label ? axis->label : "");
    fprintf(plot->script, "set %ctics autofreq textcolor rgb %s\n", name,
            axis->label ? "ink" : "'#ff000000'");
    if (axis->log) {
        tj_log_ticks(plot->script, name, axis->low, axis->high);
    } else if (axis->step > 0) {
        fprintf(plot->script, "set %ctics %g\n", name, axis->step);
    }
}

/* There is most room under the peak of the line. */
static double key_place(const tj_model_line *line) {
    const size_t peak = gsl_stats_max_index(line->value, 1, line->count);
    return fmin(fmax((double)peak / (double)line->count + 0.04, 0.18), 0.82);
}

static bool shows_parts(const tj_overlay *chart) {
    return chart->y.log &&
           gsl_stats_max(chart->line->thermal, 1, chart->line->count) > chart->y.low;
}

void tj_overlay_send(const tj_gnuplot *plot, const tj_overlay *chart) {
    const tj_model_line *line = chart->line;
    fprintf(plot->script, "left = %d; right = %d; bottom = %d; top = %d; keyed = %d\n", chart->left,
            chart->right, chart->bottom, chart->top, chart->keyed);
    tj_gnuplot_number(plot, "key_place", key_place(line));
    tj_gnuplot_markup(plot, "note", chart->note);
    tj_gnuplot_table(plot, "model", line->count, 4,
                     (const double *[]){line->time, line->value, line->covered, line->thermal});
    fprintf(plot->script, "parts = %d\n", shows_parts(chart));
    send_marks(plot, chart);
    send_axis(plot, 'x', &chart->x);
    send_axis(plot, 'y', &chart->y);
    fputs(script, plot->script);
}
