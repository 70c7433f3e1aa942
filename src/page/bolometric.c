/* The thermal light of a run's ejecta, a curve for each viewing angle. */
#include "io/bolometric.h"
#include "base/units.h"
#include "page/pictures.h"

static tj_chart chart_of(const char *label, double decades) {
    return (tj_chart){.x = {"observer time [d]", TJ_SCALE_LOG, .unit = 1 / TJ_CGS_DAY},
                      .y = {label, TJ_SCALE_LOG, .decades = decades},
                      .sequence = true};
}

static tj_status draw(tj_picture picture, const tj_table *table, tj_error *error) {
    double *const *column = table->column;
    size_t first[TJ_LIST_MAX + 1] = {0}; /* the row at which each angle begins */
    int angles = 0;
    for (size_t row = 1; row <= table->rows && angles < TJ_LIST_MAX; row++) {
        if (row == table->rows ||
            column[TJ_BOLOMETRIC_ANGLE][row] != column[TJ_BOLOMETRIC_ANGLE][row - 1]) {
            first[++angles] = row;
        }
    }
    tj_chart charts[] = {chart_of("isotropic-equivalent luminosity [erg/s]", 5),
                         chart_of("temperature [K]", 3)};
    tj_caption labels[TJ_CHART_SERIES];
    const int shown = angles < TJ_CHART_SERIES ? angles : TJ_CHART_SERIES;
    for (int k = 0; k < shown; k++) {
        const int angle = tj_spread(k, shown, angles);
        const size_t row = first[angle];
        (void)snprintf(labels[k].text, sizeof labels[k].text, "%.3g°",
                       column[TJ_BOLOMETRIC_ANGLE][row] * 180 / TJ_PI);
        tj_curve curve = {labels[k].text, first[angle + 1] - row, column[TJ_BOLOMETRIC_TIME] + row,
                          .y = column[TJ_BOLOMETRIC_LUMINOSITY] + row};
        tj_chart_add(&charts[0], curve);
        curve.y = column[TJ_BOLOMETRIC_TEMPERATURE] + row;
        tj_chart_add(&charts[1], curve);
    }
    return tj_draw_charts(picture.path,
                          tj_picture_heading(picture.catalog, "Thermal light", "").text, 2, charts,
                          2, error);
}

tj_status tj_draw_bolometric(tj_picture picture, tj_error *error) {
    tj_table table;
    tj_status status = tj_bolometric_read(&table, picture.catalog->folder, error);
    if (status == TJ_OK && table.rows > 0) {
        status = draw(picture, &table, error);
    }
    tj_table_free(&table);
    return status;
}
