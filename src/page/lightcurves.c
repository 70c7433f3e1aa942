/* The light curves and image centroids of a run, a chart for each frequency. */
#include <math.h>
#include <stdlib.h>

#include "base/units.h"
#include "io/lightcurve.h"
#include "mesh/wedge.h"
#include "page/band_curve.h"
#include "page/pictures.h"

/* Longer lists are shown in part. Three of a chart's series are kept for the observations. Those
 * that are near none of the run's frequencies get a chart for each decade of frequency, and
 * fluxes over a band get one for each band. */
enum { MOST_ANGLES = TJ_CHART_SERIES - 3, MOST_BANDS = 12, MOST_DECADES = 15, ACROSS = 3 };
enum { MOST_WIDE_BANDS = 6, MOST_CHARTS = 2 * MOST_BANDS + MOST_DECADES + MOST_WIDE_BANDS };

static const double day = 86400;
/* An observation is drawn at the nearest frequency, if that is within this factor. */
static const double band_width = 1.25;

enum { FREQUENCY = TJ_LIGHT_FREQUENCY, FLUX = TJ_LIGHT_FLUX };

/* The distinct values of a column. */
static tj_list distinct(const tj_table *table, int column) {
    tj_list list = {0};
    for (size_t row = 0; row < table->rows && list.count < TJ_LIST_MAX; row++) {
        int known = 0;
        while (known < list.count && list.value[known] != table->column[column][row]) {
            known++;
        }
        list.value[known] = table->column[column][row];
        list.count += known == list.count;
    }
    return list;
}

static tj_list at_most(tj_list list, int most) {
    for (int k = 0; list.count > most && k < most; k++) {
        list.value[k] = list.value[tj_spread(k, most, list.count)];
    }
    list.count = list.count > most ? most : list.count;
    return list;
}

/* Each observation is a point and a bar, or a limit, and gaps keep them apart. */
typedef struct {
    double *time, *flux, *bar, *limit;
    size_t count;
} marks;

enum { PER_MARK = 3, MARK_ARRAYS = 4 };

typedef struct {
    const tj_table *model;
    const tj_fluxes *observed;
    tj_list angles, bands;
    tj_caption angle_labels[MOST_ANGLES], labels[MOST_CHARTS];
    int count;
    tj_chart charts[MOST_CHARTS];
    marks drawn;   /* of all the charts, one after the other */
    double *spare; /* for the curves over bands */
} sheet;

static int band_of(const tj_list *bands, double frequency) {
    int nearest = -1;
    double least = log(band_width);
    for (int band = 0; band < bands->count; band++) {
        const double distance = fabs(log(frequency / bands->value[band]));
        nearest = distance < least ? band : nearest;
        least = fmin(least, distance);
    }
    return nearest;
}

/* The flux densities from `low` up to `high` that are near one of the run's frequencies, or near
 * none for a `band` of -1. If `wide`, the fluxes over just that range. */
typedef struct {
    int band;
    double low, high;
    bool wide;
} selection;

static bool is_selected(const sheet *s, selection of, const tj_flux *seen) {
    return of.wide ? seen->band_low == of.low && seen->band_high == of.high
                   : seen->band_high == 0 && band_of(&s->bands, seen->frequency) == of.band &&
                         seen->frequency >= of.low && seen->frequency < of.high;
}

/* Returns the frequencies drawn. */
static tj_bounds add_observations(sheet *s, selection of, tj_chart *chart) {
    marks *m = &s->drawn;
    const size_t first = m->count;
    tj_bounds frequencies = {0};
    size_t limits = 0;
    for (size_t i = 0; i < s->observed->count; i++) {
        const tj_flux *seen = &s->observed->point[i];
        if (!is_selected(s, of, seen)) {
            continue;
        }
        const double bar[PER_MARK] = {seen->flux - seen->lower, seen->flux + seen->upper, NAN};
        for (int k = 0; k < PER_MARK; k++, m->count++) {
            const double point = k == 0 && seen->flux > 0 ? seen->flux : (double)NAN;
            m->time[m->count] = seen->time;
            m->flux[m->count] = seen->is_limit ? (double)NAN : point;
            m->limit[m->count] = seen->is_limit ? point : (double)NAN;
            m->bar[m->count] = seen->is_limit ? (double)NAN : bar[k];
        }
        limits += seen->is_limit;
        tj_bounds_add(&frequencies, 1, &seen->frequency);
    }
    const size_t count = m->count - first;
    const double *time = m->time + first;
    if (count > PER_MARK * limits) {
        tj_chart_add(chart,
                     (tj_curve){"observed", count, time, m->flux + first, true, .black = true});
        tj_chart_add(chart, (tj_curve){NULL, count, time, m->bar + first, .black = true});
    }
    if (limits > 0) {
        tj_chart_add(chart,
                     (tj_curve){"upper limit", count, time, m->limit + first, true, true, true});
    }
    return frequencies;
}

/* The caller writes its label. */
static tj_chart *next_chart(sheet *s, tj_scale scale) {
    tj_chart *chart = &s->charts[s->count];
    chart->x = (tj_chart_axis){.label = "observer time [d]", TJ_SCALE_LOG, .unit = 1 / day};
    chart->y = (tj_chart_axis){s->labels[s->count++].text, scale, .decades = 9};
    return chart;
}

/* The model's faint beginning is cut off, but no observation is. */
static double decades_to_show(const tj_chart *chart, int models) {
    tj_bounds all = {0};
    tj_bounds seen = {0};
    for (int i = 0; i < chart->count; i++) {
        tj_bounds_add(i < models ? &all : &seen, chart->series[i].count, chart->series[i].y);
    }
    tj_bounds_merge(&all, &seen);
    return seen.high > 0 ? fmax(chart->y.decades, log10(all.high / seen.lowest_positive))
                         : chart->y.decades;
}

/* Those of find_afterglow, for as many angles as there is room. */
static void add_afterglows(const sheet *s, int band, tj_chart *chart) {
    for (int angle = 0; angle < s->angles.count && chart->count < MOST_ANGLES; angle++) {
        tj_curve curve = tj_model_curve(s->model, s->angles.value[angle], s->bands.value[band],
                                        TJ_LIGHT_THERMAL);
        tj_bounds drawn = {0};
        tj_bounds_add(&drawn, curve.count, curve.y);
        curve.label = chart->count == s->angles.count ? "afterglow alone" : NULL;
        curve.black = true;
        if (drawn.any) {
            tj_chart_add(chart, curve);
        }
    }
}

static void chart_band(sheet *s, int band, int column) {
    tj_caption *label = &s->labels[s->count];
    (void)snprintf(label->text, sizeof label->text, "%s at %.3g Hz [%s]",
                   column == FLUX ? "flux" : "centroid", s->bands.value[band],
                   column == FLUX ? "mJy" : "mas");
    tj_chart *chart = next_chart(s, column == FLUX ? TJ_SCALE_LOG : TJ_SCALE_LINEAR);
    for (int angle = 0; angle < s->angles.count; angle++) {
        tj_curve curve =
            tj_model_curve(s->model, s->angles.value[angle], s->bands.value[band], column);
        curve.label = column == FLUX ? s->angle_labels[angle].text : NULL;
        tj_chart_add(chart, curve);
    }
    if (column == FLUX && s->model->column[TJ_LIGHT_THERMAL]) {
        add_afterglows(s, band, chart);
    }
    const int models = chart->count;
    if (column == FLUX && add_observations(s, (selection){band, 0, INFINITY, false}, chart).any) {
        chart->y.decades = decades_to_show(chart, models);
    }
}

/* Infinite if no observation apart from the run's bands is at or above `floor`. */
static double lowest_apart(const sheet *s, double floor) {
    double lowest = INFINITY;
    for (size_t i = 0; i < s->observed->count; i++) {
        const tj_flux *seen = &s->observed->point[i];
        if (is_selected(s, (selection){-1, floor, INFINITY, false}, seen)) {
            lowest = fmin(lowest, seen->frequency);
        }
    }
    return lowest;
}

static void chart_the_rest(sheet *s) {
    double low = lowest_apart(s, 0);
    for (int decade = 1; isfinite(low); decade++) {
        const double high =
            decade < MOST_DECADES ? fmax(pow(10, floor(log10(low)) + 1), low * 1.001) : HUGE_VAL;
        tj_caption *label = &s->labels[s->count];
        tj_chart *chart = next_chart(s, TJ_SCALE_LOG);
        const tj_bounds drawn = add_observations(s, (selection){-1, low, high, false}, chart);
        if (drawn.high > drawn.low) {
            (void)snprintf(label->text, sizeof label->text, "%.2g to %.2g Hz [mJy]", drawn.low,
                           drawn.high);
        } else {
            (void)snprintf(label->text, sizeof label->text, "flux at %.3g Hz [mJy]", drawn.low);
        }
        chart->y.decades = 0;
        low = lowest_apart(s, high);
    }
}

static void chart_wide_band(sheet *s, tj_band band) {
    const double cgs_of_mjy = 1e-26;
    tj_caption *label = &s->labels[s->count];
    (void)snprintf(label->text, sizeof label->text, "%s [erg/s/cm²]", tj_band_describe(band).text);
    tj_chart *chart = next_chart(s, TJ_SCALE_LOG);
    chart->y.unit = cgs_of_mjy * (band.high - band.low);
    for (int angle = 0; angle < s->angles.count; angle++) {
        tj_curve curve = tj_band_curve(s->model, s->angles.value[angle], band, s->spare);
        curve.label = s->angle_labels[angle].text;
        s->spare += curve.count;
        if (curve.count > 0) {
            tj_chart_add(chart, curve);
        }
    }
    const bool alone = chart->count == 0;
    add_observations(s, (selection){-1, band.low, band.high, true}, chart);
    chart->y.decades = alone ? 0 : decades_to_show(chart, s->angles.count);
}

static void chart_wide_bands(sheet *s) {
    tj_band done[MOST_WIDE_BANDS];
    int count = 0;
    for (size_t i = 0; i < s->observed->count && count < MOST_WIDE_BANDS; i++) {
        const tj_band band = {s->observed->point[i].band_low, s->observed->point[i].band_high};
        bool fresh = band.high > 0;
        for (int k = 0; k < count; k++) {
            fresh = fresh && (done[k].low != band.low || done[k].high != band.high);
        }
        if (fresh) {
            done[count++] = band;
            chart_wide_band(s, band);
        }
    }
}

static tj_status draw_sheet(tj_picture picture, sheet *s, tj_error *error) {
    s->angles = at_most(distinct(s->model, TJ_LIGHT_ANGLE), MOST_ANGLES);
    s->bands = at_most(distinct(s->model, FREQUENCY), MOST_BANDS);
    for (int angle = 0; angle < s->angles.count; angle++) {
        (void)snprintf(s->angle_labels[angle].text, sizeof s->angle_labels[angle].text, "%.3g°",
                       s->angles.value[angle] * 180 / TJ_PI);
    }
    for (int band = 0; band < s->bands.count; band++) {
        chart_band(s, band, FLUX);
    }
    bool moves = picture.catalog->first.track_phi != NULL;
    for (int angle = 0; angle < s->angles.count; angle++) {
        moves = moves || !tj_on_axis(s->angles.value[angle]);
    }
    /* Seen along its axis, an axisymmetric image stays put, and its centroid is round-off. */
    for (int band = 0; moves && band < s->bands.count; band++) {
        chart_band(s, band, TJ_LIGHT_CENTROID);
    }
    chart_the_rest(s);
    chart_wide_bands(s);
    tj_caption subject;
    const bool compared = s->observed->count > 0;
    (void)snprintf(subject.text, sizeof subject.text, "Afterglow%s%s%s",
                   s->model->column[TJ_LIGHT_THERMAL] ? " and thermal light" : "",
                   compared ? ": " : "", compared ? tj_fluxes_census(s->observed).text : "");
    return tj_draw_charts(picture.path, tj_picture_heading(picture.catalog, subject.text, "").text,
                          s->count, s->charts, s->count <= 4 ? 2 : ACROSS, error);
}

static tj_status draw(tj_picture picture, const tj_table *model, const tj_fluxes *observed,
                      tj_error *error) {
    const size_t room = PER_MARK * observed->count + 1;
    sheet *s = calloc(1, sizeof *s);
    double *values = calloc(MARK_ARRAYS * room + MOST_WIDE_BANDS * model->rows, sizeof *values);
    tj_status status = TJ_OK;
    if (s && values) {
        s->model = model;
        s->observed = observed;
        s->drawn = (marks){values, values + room, values + 2 * room, values + 3 * room, 0};
        s->spare = values + MARK_ARRAYS * room;
        status = draw_sheet(picture, s, error);
    } else {
        status = tj_error_add(error, TJ_FAILED, "not enough memory to draw the light curves");
    }
    free(values);
    free(s);
    return status;
}

/* Where thermal light matters, its column becomes the afterglow that lies beneath it. */
static void find_afterglow(const tj_table *model) {
    const double notable = 0.05;
    const double *flux = model->column[FLUX];
    double *part = model->column[TJ_LIGHT_THERMAL];
    for (size_t row = 0; part && row < model->rows; row++) {
        part[row] = part[row] > notable * flux[row] ? flux[row] - part[row] : (double)NAN;
    }
}

tj_status tj_draw_light_curves(tj_picture picture, tj_error *error) {
    static const tj_fluxes none;
    const tj_fluxes *observed = picture.catalog->options.observed;
    tj_table model;
    tj_status status = tj_lightcurve_read(&model, picture.catalog->folder, error);
    if (status == TJ_OK && (model.rows > 0 || observed)) {
        find_afterglow(&model);
        status = draw(picture, &model, observed ? observed : &none, error);
    }
    tj_table_free(&model);
    return status;
}
