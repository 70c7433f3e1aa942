#include "plots/chart.h"

#include <math.h>

#include "plots/ticks.h"

static const char chart_script[] = {
#include "plots/chart.gp.inc"
};

/* In pixels. */
enum { PICTURE_WIDTH = 1440, CHART_HEIGHT = 330, TITLE_HEIGHT = 36, KEY_HEIGHT = 26 };

void tj_bounds_add(tj_bounds *extent, size_t count, const double *values) {
    for (size_t i = 0; i < count; i++) {
        const double value = values[i];
        if (!isfinite(value)) {
            continue;
        }
        extent->low = extent->any ? fmin(extent->low, value) : value;
        extent->high = extent->any ? fmax(extent->high, value) : value;
        extent->any = true;
        if (value > 0 && (extent->lowest_positive == 0 || value < extent->lowest_positive)) {
            extent->lowest_positive = value;
        }
    }
}

void tj_bounds_merge(tj_bounds *extent, const tj_bounds *other) {
    const double values[] = {other->low, other->high, other->lowest_positive};
    tj_bounds_add(extent, other->any ? 2 + (size_t)(other->lowest_positive > 0) : 0, values);
}

bool tj_bounds_is_log(const tj_bounds *extent, tj_scale scale) {
    if (scale == TJ_SCALE_AUTO) {
        return extent->low > 0 && extent->high > 30 * extent->low;
    }
    return scale == TJ_SCALE_LOG && extent->high > 0;
}

/* The power of ten that moves from the ticks of a linear axis to its label; 0 for plain numbers. */
static int common_power(double largest) {
    return largest < 1e-2 || largest >= 1e5 ? (int)floor(log10(largest)) : 0;
}

/* Sets NAME_label, _log, _unit, _low and _high, and the ticks. The range is never empty, which
 * gnuplot refuses. */
static void send_axis(const tj_gnuplot *plot, char name, tj_chart_axis axis, double margin) {
    double unit = axis.unit > 0 ? axis.unit : 1;
    const bool log = tj_bounds_is_log(&axis.extent, axis.scale);
    double low = unit * (log ? axis.extent.lowest_positive : axis.extent.low);
    double high = unit * axis.extent.high;
    int power = 0;
    if (log) {
        low = axis.decades > 0 ? fmax(low, high * pow(10, -axis.decades)) : low;
        const double room = fmax(pow(high, margin) / pow(low, margin), sqrt(12 * low / high));
        low = fmax(low / room, 1e-150);
        high = fmin(fmax(high * room, 10 * low), 1e150);
    } else {
        const bool flat = high - low <= 1e-5 * fabs(high);
        const double room = flat ? 0.05 * fabs(high) + (high == 0) : margin * (high - low);
        low -= room;
        high += room;
        power = common_power(fmax(fabs(low), fabs(high)));
        low /= pow(10, power);
        high /= pow(10, power);
        unit /= pow(10, power);
    }
    fprintf(plot->script, "%c_log = %d; %c_unit = %.14e; %c_low = %.14e; %c_high = %.14e\n%c_",
            name, log, name, unit, name, low, name, high, name);
    tj_gnuplot_markup(plot, "label", axis.label);
    fprintf(plot->script, "set %ctics autofreq; set format %c '%%h'\n", name, name);
    if (log) {
        tj_log_ticks(plot->script, name, low, high);
    }
    if (power != 0) {
        fprintf(plot->script, "%c_label = %c_label . ' / 10^{%d}'\n", name, name, power);
    }
}

/* A linear axis makes room for the band, but for no more than the values themselves span. */
static void send_band(const tj_gnuplot *plot, const tj_curve *series, const double *band,
                      tj_chart_axis *y) {
    tj_gnuplot_table(plot, "band", series->count, 3,
                     (const double *[]){series->x, series->y, band});
    if (tj_bounds_is_log(&y->extent, y->scale)) {
        return;
    }
    y->scale = TJ_SCALE_LINEAR;
    const double room = 0.5 * (y->extent.high - y->extent.low);
    for (size_t i = 0; i < series->count; i++) {
        const double shown = fmin(band[i], room);
        tj_bounds_add(&y->extent, 2, (double[]){series->y[i] - shown, series->y[i] + shown});
    }
}

static void send_chart(const tj_gnuplot *plot, const tj_chart *chart) {
    tj_chart_axis x = chart->x;
    tj_chart_axis y = chart->y;
    fprintf(plot->script,
            "count = %d; sequence = %d; key_below = %d\n"
            "array labels[count + 1]; array marked[count + 1]; array black[count + 1]\n"
            "array limits[count + 1]\n",
            chart->count, chart->sequence, chart->key_below);
    bool marks = false;
    for (int i = 0; i < chart->count; i++) {
        const tj_curve *series = &chart->series[i];
        marks = marks || (series->points && series->black);
        tj_bounds_add(&x.extent, chart->x.extent.any ? 0 : series->count, series->x);
        tj_bounds_add(&y.extent, chart->y.extent.any ? 0 : series->count, series->y);
        char name[32];
        snprintf(name, sizeof name, "series%d", i + 1);
        tj_gnuplot_table(plot, name, series->count, 2, (const double *[]){series->x, series->y});
        snprintf(name, sizeof name, "labels[%d]", i + 1);
        tj_gnuplot_markup(plot, name, series->label != NULL ? series->label : "");
        fprintf(plot->script, "marked[%d] = %d\n", i + 1, series->points || series->count == 1);
        fprintf(plot->script, "black[%d] = %d; limits[%d] = %d\n", i + 1, series->black, i + 1,
                series->limits);
    }
    fprintf(plot->script, "banded = %d\n", chart->band != NULL);
    if (chart->band != NULL) {
        send_band(plot, &chart->series[0], chart->band, &y);
    }
    send_axis(plot, 'x', x, marks ? 0.03 : 0); /* a mark on the frame would be cut, or lost */
    send_axis(plot, 'y', y, 0.05);
    fputs(chart_script, plot->script);
}

tj_status tj_draw_charts(const char *path, const char *title, int count, const tj_chart *charts,
                         int across, tj_error *error) {
    const int down = (count + across - 1) / across;
    const int top = TITLE_HEIGHT + (charts[0].sequence ? KEY_HEIGHT : 0);
    const int width = PICTURE_WIDTH / across;
    tj_gnuplot plot;
    const tj_status status =
        tj_gnuplot_begin(&plot, path, PICTURE_WIDTH, top + down * CHART_HEIGHT, error);
    if (status != TJ_OK) {
        return status;
    }
    tj_gnuplot_markup(&plot, "heading", title);
    fputs("set multiplot title heading font ',13'\n", plot.script);
    for (int i = 0; i < count; i++) {
        fprintf(plot.script, "left = %d; bottom = %d; columns = %d; rows = %d; first = %d\n",
                i % across * width, (down - 1 - i / across) * CHART_HEIGHT, width, CHART_HEIGHT,
                i == 0);
        send_chart(&plot, &charts[i]);
    }
    return tj_gnuplot_finish(&plot, "", error);
}
