/* The light curves and image centroids of a run, a chart for each frequency. */
#include <math.h>
#include <stdlib.h>

#include "base/units.h"
#include "io/lightcurve.h"
#include "page/pictures.h"

/* Longer lists are shown in part. Two of a chart's series are kept for the observations. */
enum { MOST_ANGLES = TJ_CHART_SERIES - 2, MOST_BANDS = 12, ACROSS = 3 };

static const double day = 86400;
/* An observation is drawn at the nearest frequency, if that is within this factor. */
static const double band_width = 1.25;

/* Observations have their first columns in the places of the model's. */
enum { FREQUENCY = TJ_LIGHT_FREQUENCY, TIME = TJ_LIGHT_TIME, FLUX = TJ_LIGHT_FLUX };
enum { UNCERTAINTY = FLUX + 1 };

static const tj_table_column observed_columns[] = {
    [FREQUENCY] = {"frequency_hz", "frequency nu", TJ_DIM_FREQUENCY, NULL, TJ_SIGN_POSITIVE,
                   .required = true},
    [TIME] = {"time_s", "time t", TJ_DIM_TIME, "s", TJ_SIGN_POSITIVE, .required = true},
    [FLUX] = {"flux_mjy", "flux", TJ_DIM_NONE, "mJy", TJ_SIGN_ANY, .required = true},
    [UNCERTAINTY] = {"error_mjy", "error flux_error", TJ_DIM_NONE, "mJy", TJ_SIGN_NOT_NEGATIVE,
                     .required = false},
    {0},
};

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

/* Each observation is a point and a bar, and gaps keep them apart. */
typedef struct {
    double *time, *flux, *bar;
    size_t count;
} marks;

enum { PER_MARK = 3 };

typedef struct {
    const tj_table *model, *observed;
    tj_list angles, bands;
    tj_caption angle_labels[MOST_ANGLES], labels[2 * MOST_BANDS];
    tj_chart charts[2 * MOST_BANDS];
    marks drawn; /* of all the bands, one after the other */
} sheet;

static tj_curve model_curve(const sheet *s, int angle, int band, int column) {
    double *const *data = s->model->column;
    tj_curve curve = {.label = column == FLUX ? s->angle_labels[angle].text : NULL};
    for (size_t row = 0; row < s->model->rows; row++) {
        const bool wanted = data[TJ_LIGHT_ANGLE][row] == s->angles.value[angle] &&
                            data[FREQUENCY][row] == s->bands.value[band];
        if (wanted && curve.count == 0) {
            curve.x = data[TIME] + row;
            curve.y = data[column] + row;
        } else if (!wanted && curve.count > 0) {
            break;
        }
        curve.count += wanted;
    }
    return curve;
}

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

static void add_observations(sheet *s, int band, tj_chart *chart) {
    double *const *data = s->observed->column;
    marks *m = &s->drawn;
    const size_t first = m->count;
    for (size_t row = 0; row < s->observed->rows; row++) {
        if (band_of(&s->bands, data[FREQUENCY][row]) != band) {
            continue;
        }
        const double flux = data[FLUX][row];
        const double uncertainty = data[UNCERTAINTY] ? data[UNCERTAINTY][row] : 0;
        const double bar[PER_MARK] = {flux - uncertainty, flux + uncertainty, NAN};
        for (int k = 0; k < PER_MARK; k++, m->count++) {
            m->time[m->count] = data[TIME][row] * TJ_UNIT_TIME;
            m->flux[m->count] = k == 0 && flux > 0 ? flux : (double)NAN;
            m->bar[m->count] = bar[k];
        }
    }
    const size_t count = m->count - first;
    if (count > 0) {
        chart->series[chart->count++] =
            (tj_curve){"observed", count, m->time + first, m->flux + first, true, true};
        chart->series[chart->count++] =
            (tj_curve){NULL, count, m->time + first, m->bar + first, false, true};
    }
}

static void make_chart(sheet *s, int band, int column) {
    const int place = band + (column == FLUX ? 0 : s->bands.count);
    tj_caption *label = &s->labels[place];
    (void)snprintf(label->text, sizeof label->text, "%s at %.3g Hz [%s]",
                   column == FLUX ? "flux" : "centroid", s->bands.value[band],
                   column == FLUX ? "mJy" : "mas");
    tj_chart *chart = &s->charts[place];
    chart->x = (tj_chart_axis){.label = "observer time [d]", TJ_SCALE_LOG, .unit = 1 / day};
    chart->y =
        (tj_chart_axis){label->text, column == FLUX ? TJ_SCALE_LOG : TJ_SCALE_LINEAR, .decades = 9};
    for (int angle = 0; angle < s->angles.count; angle++) {
        chart->series[chart->count++] = model_curve(s, angle, band, column);
    }
    if (column == FLUX) {
        add_observations(s, band, chart);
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
        make_chart(s, band, FLUX);
        make_chart(s, band, TJ_LIGHT_CENTROID);
    }
    tj_caption subject = {"Afterglow"};
    const size_t elsewhere = s->observed->rows - s->drawn.count / PER_MARK;
    if (elsewhere > 0) {
        (void)snprintf(subject.text, sizeof subject.text,
                       "Afterglow (points at other frequencies: %zu)", elsewhere);
    }
    return tj_draw_charts(picture.path, tj_picture_heading(picture.album, subject.text, "").text,
                          2 * s->bands.count, s->charts,
                          s->bands.count == 1 || s->bands.count == 2 ? 2 : ACROSS, error);
}

static tj_status draw(tj_picture picture, const tj_table *model, const tj_table *observed,
                      tj_error *error) {
    const size_t room = PER_MARK * observed->rows + 1;
    sheet *s = calloc(1, sizeof *s);
    double *values = calloc(3 * room, sizeof *values);
    tj_status status = TJ_OK;
    if (s && values) {
        s->model = model;
        s->observed = observed;
        s->drawn = (marks){values, values + room, values + 2 * room, 0};
        status = draw_sheet(picture, s, error);
    } else {
        status = tj_error_add(error, TJ_FAILED, "not enough memory to draw the light curves");
    }
    free(values);
    free(s);
    return status;
}

tj_status tj_observed_read(tj_table *observed, const char *path, tj_error *error) {
    return tj_table_read(observed, path, observed_columns, error);
}

tj_status tj_draw_light_curves(tj_picture picture, tj_error *error) {
    const tj_path path = tj_path_in(picture.album->folder, TJ_FILE_LIGHTCURVE);
    tj_table model = {0};
    tj_status status = tj_file_exists(path.text)
                           ? tj_table_read_growing(&model, path.text, tj_lightcurve_columns, error)
                           : TJ_OK;
    if (status == TJ_OK && model.rows > 0) {
        status = draw(picture, &model, &picture.album->options.observed, error);
    }
    tj_table_free(&model);
    return status;
}
