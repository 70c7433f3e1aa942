#include "input/centroids.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "base/units.h"
#include "input/fields.h"
#include "input/table_notes.h"

enum { TIME, REFERENCE, FREQUENCY, OFFSET, ERROR };

static const double milliarcsecond = TJ_PI / 648e6;

static bool read_blank(tj_span *cell, double *value) {
    *value = 0;
    return cell->start == cell->end;
}

static const tj_table_column columns[] = {
    [TIME] = {"time", "t t_obs", TJ_DIM_TIME, "s", TJ_SIGN_POSITIVE, .required = true},
    [REFERENCE] = {"reference_time", "ref_time time_ref t_ref", TJ_DIM_TIME, "s",
                   TJ_SIGN_NOT_NEGATIVE, .special = read_blank},
    [FREQUENCY] = {"frequency", "nu freq", TJ_DIM_FREQUENCY, "Hz", TJ_SIGN_POSITIVE,
                   .required = true},
    [OFFSET] = {"offset", "centroid displacement", TJ_DIM_ANGLE, "mas", TJ_SIGN_ANY,
                .required = true},
    [ERROR] = {"error", "err offset_error offset_err centroid_error centroid_err uncertainty",
               TJ_DIM_ANGLE, "mas", TJ_SIGN_POSITIVE, .required = true},
    {0},
};

/* Such as t0, t_1, ref and start_epoch. */
static bool looks_like_reference(const char *name, const char *unit) {
    static const char *const words[] = {"time", "ref", "epoch", "start", "since", "from", "zero"};
    bool named = name[0] == 't' && !isalpha((unsigned char)name[1]);
    for (size_t i = 0; i < sizeof words / sizeof *words; i++) {
        named = named || strstr(name, words[i]);
    }
    return named || tj_unit_suits(unit, &columns[REFERENCE]);
}

static void doubt_bare_offset(const tj_table *table, const char *path, tj_notes *notes) {
    const char *unit = tj_table_heading(table, ERROR)->unit;
    if (!tj_table_heading(table, OFFSET)->unit[0] && unit[0] &&
        strcmp(unit, columns[OFFSET].unit) != 0) {
        tj_warn(notes,
                "%s: the offset has no unit and is taken as mas, but its error is in %s; write "
                "offset [%s] or offset [mas]",
                path, unit, unit);
    }
}

/* A column with no unit of its own is in that of `leader`. */
static void follow_unit(tj_table *table, int follower, int leader, tj_error *error) {
    if (!table->column[follower] || tj_table_heading(table, follower)->unit[0]) {
        return;
    }
    const char *unit = tj_table_heading(table, leader)->unit;
    double assumed = 1;
    double meant = 1;
    (void)tj_heading_factor("", &columns[follower], &assumed, error);
    (void)tj_heading_factor(unit, &columns[follower], &meant, error);
    memcpy(tj_table_heading(table, follower)->unit, unit, TJ_HEADING_SIZE);
    for (size_t row = 0; row < table->rows; row++) {
        table->column[follower][row] *= meant / assumed;
    }
}

static tj_status convert(const tj_table *table, const char *path, tj_centroids *centroids,
                         tj_error *error) {
    centroids->point = calloc(table->rows, sizeof *centroids->point);
    if (!centroids->point) {
        return tj_error_add(error, TJ_FAILED, "%s: out of memory", path);
    }
    double *const *column = table->column;
    for (size_t row = 0; row < table->rows; row++) {
        const tj_image_offset point = {
            .time = column[TIME][row] * TJ_UNIT_TIME,
            .reference_time = column[REFERENCE] ? column[REFERENCE][row] * TJ_UNIT_TIME : 0,
            .frequency = column[FREQUENCY][row],
            .offset = column[OFFSET][row] / milliarcsecond,
            .error = column[ERROR][row] / milliarcsecond};
        if (point.time == point.reference_time) {
            return tj_error_add(error, TJ_BAD_INPUT,
                                "%s: line %d: the time is the reference time, so the offset "
                                "measures nothing; leave the row out",
                                path, table->line[row]);
        }
        centroids->point[centroids->count++] = point;
    }
    return TJ_OK;
}

static tj_status interpret(tj_table *table, const char *path, tj_centroids *centroids,
                           tj_error *error) {
    if (!tj_table_heading(table, TIME)->unit[0]) {
        return tj_error_add(error, TJ_BAD_INPUT, "%s: the time needs a unit, as in time [d]", path);
    }
    follow_unit(table, REFERENCE, TIME, error);
    follow_unit(table, ERROR, OFFSET, error);
    tj_table_describe((tj_table_account){table, columns, path, "a table of centroids",
                                         looks_like_reference,
                                         "it may hold the time that offsets are measured from; if "
                                         "so, name it reference_time"},
                      &centroids->notes);
    doubt_bare_offset(table, path, &centroids->notes);
    return convert(table, path, centroids, error);
}

tj_status tj_centroids_read(tj_centroids *centroids, const char *path, tj_error *error) {
    *centroids = (tj_centroids){0};
    tj_table table = {0};
    tj_text text;
    tj_status status = tj_text_read(&text, path, TJ_TABLE_FILE_LIMIT, error);
    if (status == TJ_OK) {
        const tj_table_options options = {.units_in_comments = true, .short_rows = true};
        status = tj_table_parse(&table, &text, path, columns, options, error);
    }
    status = status == TJ_OK ? interpret(&table, path, centroids, error) : status;
    tj_text_free(&text);
    tj_table_free(&table);
    if (status != TJ_OK) {
        tj_centroids_free(centroids);
    }
    return status;
}

void tj_centroids_free(tj_centroids *centroids) {
    free(centroids->point);
    *centroids = (tj_centroids){0};
}
