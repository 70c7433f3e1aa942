#include "input/fluxes.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/units.h"
#include "input/fields.h"
#include "input/flux_columns.h"
#include "input/photometry.h"
#include "input/table_notes.h"

/* Of AB magnitude 0, in mJy: by definition m = -2.5 log10(f / cgs) - 48.6. */
static const double zero_point = 3630780.547701;
static const double day = 86400;

typedef struct {
    tj_flux_source source;
    double frequency;
    tj_table rows;
    bool in_magnitudes[TJ_FLUX_COLUMNS];
    tj_error *error;
} reading;

static bool is_named_magnitude(const tj_heading *heading) {
    return strstr(heading->text, "mag") || strstr(heading->text, "Mag") ||
           strstr(heading->text, "MAG") || strstr(heading->text, "AB") ||
           strstr(heading->text, "_ab");
}

/* Errors with no unit of their own are in the flux's. */
static void settle_units(reading *work) {
    tj_table *rows = &work->rows;
    const tj_heading *flux = tj_table_heading(rows, TJ_FLUX_VALUE);
    for (int c = TJ_FLUX_VALUE; c <= TJ_FLUX_BELOW; c++) {
        if (c == TJ_FLUX_MARK || !rows->column[c]) {
            continue;
        }
        tj_heading *heading = tj_table_heading(rows, c);
        if (!heading->unit[0] && is_named_magnitude(heading)) {
            (void)snprintf(heading->unit, sizeof heading->unit, "AB mag");
        } else if (!heading->unit[0] && heading != flux) {
            double factor = 1;
            (void)tj_heading_factor(flux->unit, &tj_flux_columns[c], &factor, work->error);
            memcpy(heading->unit, flux->unit, sizeof heading->unit);
            for (size_t row = 0; row < rows->rows; row++) {
                rows->column[c][row] *= factor;
            }
        }
        work->in_magnitudes[c] = tj_is_magnitude(heading->unit);
    }
}

static void check_flags(tj_table *rows, int column) {
    for (size_t row = 0; rows->column[column] && row < rows->rows; row++) {
        const double flag = rows->column[column][row];
        if (flag != 0 && flag != 1 && !isnan(flag)) {
            tj_table_ignore(rows, column, "a flag is 0 or 1, true or false, or yes or no");
        }
    }
}

static tj_status choose_columns(reading *work) {
    tj_table *rows = &work->rows;
    double *const *column = rows->column;
    const char *path = work->source.path;
    if (column[TJ_FLUX_FREQUENCY]) {
        tj_table_ignore(rows, TJ_FLUX_WAVELENGTH, NULL);
    } else if (column[TJ_FLUX_WAVELENGTH] && !tj_table_heading(rows, TJ_FLUX_WAVELENGTH)->unit[0]) {
        return tj_error_add(work->error, TJ_BAD_INPUT,
                            "%s: the wavelength needs a unit, as in wavelength [nm]", path);
    }
    const bool banded = column[TJ_FLUX_FREQUENCY] || column[TJ_FLUX_WAVELENGTH];
    if (banded == (work->frequency > 0)) {
        return tj_error_add(work->error, TJ_BAD_INPUT,
                            banded ? "%s has its own column of frequencies; leave out --frequency"
                                   : "%s has no column 'frequency'; if all of its rows have the "
                                     "same, give it as in --frequency \"3 GHz\"",
                            path);
    }
    if (column[TJ_FLUX_ABOVE] && column[TJ_FLUX_BELOW]) {
        tj_table_ignore(rows, TJ_FLUX_ERROR, NULL);
    } else {
        const char *why = "two-sided errors need both error_upper and error_lower";
        tj_table_ignore(rows, TJ_FLUX_ABOVE, why);
        tj_table_ignore(rows, TJ_FLUX_BELOW, why);
    }
    check_flags(rows, TJ_FLUX_LIMIT);
    check_flags(rows, TJ_FLUX_DETECTED);
    settle_units(work);
    return TJ_OK;
}

static double cell(const reading *work, int column, size_t row, double otherwise) {
    return work->rows.column[column] ? work->rows.column[column][row] : otherwise;
}

/* The error above the flux, for a `side` of 1, or below it. More magnitudes are less flux. */
static double error_on(const reading *work, size_t row, double flux, int side) {
    const int faint_side = work->in_magnitudes[TJ_FLUX_ABOVE] ? 1 : -1;
    const int column = !work->rows.column[TJ_FLUX_ABOVE] ? TJ_FLUX_ERROR
                       : side == -faint_side             ? TJ_FLUX_ABOVE
                                                         : TJ_FLUX_BELOW;
    const double size = fabs(cell(work, column, row, 0));
    return work->in_magnitudes[column] ? fabs(flux * expm1(side * 0.4 * log(10) * size)) : size;
}

/* A gap leaves a NaN. */
static tj_flux convert_row(const reading *work, size_t row) {
    const double value = cell(work, TJ_FLUX_VALUE, row, 0);
    const double wavelength = cell(work, TJ_FLUX_WAVELENGTH, row, 0) * TJ_UNIT_LENGTH;
    tj_flux point = {
        .time = cell(work, TJ_FLUX_TIME, row, 0) * TJ_UNIT_TIME,
        .frequency = cell(work, TJ_FLUX_FREQUENCY, row,
                          wavelength != 0 ? TJ_CGS_LIGHT_SPEED / wavelength : work->frequency),
        .flux = work->in_magnitudes[TJ_FLUX_VALUE] ? zero_point * pow(10, -0.4 * value) : value,
        .is_limit =
            cell(work, TJ_FLUX_MARK, row, 0) != 0 || cell(work, TJ_FLUX_ERROR, row, 0) < 0 ||
            cell(work, TJ_FLUX_LIMIT, row, 0) == 1 || cell(work, TJ_FLUX_DETECTED, row, 1) == 0};
    if (!point.is_limit) {
        point.lower = error_on(work, row, point.flux, -1);
        point.upper = error_on(work, row, point.flux, 1);
    }
    return point;
}

static tj_status convert(const reading *work, tj_fluxes *fluxes) {
    const tj_table *rows = &work->rows;
    const char *path = work->source.path;
    fluxes->point = calloc(rows->rows, sizeof *fluxes->point);
    if (!fluxes->point) {
        return tj_error_add(work->error, TJ_FAILED, "%s: out of memory", path);
    }
    int first_gap = 0;
    for (size_t row = 0; row < rows->rows; row++) {
        const tj_flux point = convert_row(work, row);
        const double sum = point.time + point.frequency + point.flux + point.lower + point.upper;
        if (isinf(sum) ||
            (cell(work, TJ_FLUX_MARK, row, 0) > 0 && !work->in_magnitudes[TJ_FLUX_VALUE])) {
            return tj_error_add(work->error, TJ_BAD_INPUT, "%s: line %d: %s", path, rows->line[row],
                                isinf(sum) ? "a value is too large"
                                           : "a lower limit on a flux cannot be used; an upper one "
                                             "is written with <");
        }
        if (isnan(sum)) {
            first_gap = fluxes->skipped++ == 0 ? rows->line[row] : first_gap;
        } else {
            fluxes->point[fluxes->count++] = point;
            fluxes->limits += point.is_limit;
        }
    }
    if (fluxes->count == 0) {
        return tj_error_add(work->error, TJ_BAD_INPUT, "%s: every row has an empty or NaN cell",
                            path);
    }
    tj_note(&fluxes->notes, "  it has %s", tj_fluxes_census(fluxes).text);
    if (fluxes->skipped > 0) {
        tj_warn(&fluxes->notes, "%s: skipped %zu row%s with an empty or NaN cell, from line %d",
                path, fluxes->skipped, fluxes->skipped == 1 ? "" : "s", first_gap);
    }
    return TJ_OK;
}

static tj_status read_text(reading *work, const tj_text *text, tj_fluxes *fluxes) {
    const char *path = work->source.path;
    const tj_table_options options = {work->source.names, .units_in_comments = true,
                                      .short_rows = true};
    tj_status status =
        tj_table_parse(&work->rows, text, path, tj_flux_columns, options, work->error);
    if (status != TJ_OK && !tj_table_has(text, tj_flux_columns, options)) {
        tj_error_add(work->error, status,
                     "a time and a flux are needed; to name the columns yourself, list them in "
                     "order, with - for one to skip: --columns \"-, time [d], frequency [Hz], flux "
                     "[uJy], error [uJy]\"");
    }
    status = status == TJ_OK ? choose_columns(work) : status;
    if (status != TJ_OK) {
        return status;
    }
    tj_table_describe((tj_table_account){&work->rows, tj_flux_columns, path, "a table of fluxes",
                                         tj_looks_like_error_or_limit,
                                         "it may hold errors or limits; if so, name it error or "
                                         "upper_limit, in the header or in --columns"},
                      &fluxes->notes);
    fluxes->bare_times = !tj_table_heading(&work->rows, TJ_FLUX_TIME)->unit[0];
    return convert(work, fluxes);
}

tj_status tj_fluxes_read(tj_fluxes *fluxes, tj_flux_source source, tj_error *error) {
    *fluxes = (tj_fluxes){0};
    reading work = {source, .error = error};
    tj_error why = {0};
    if (source.frequency && tj_frequency_parse(source.frequency, &work.frequency, &why) != TJ_OK) {
        return tj_error_add(error, TJ_BAD_INPUT, "--frequency %s: %s", source.frequency, why.text);
    }
    tj_text text;
    tj_status status = tj_text_read(&text, source.path, TJ_TABLE_FILE_LIMIT, error);
    status = status == TJ_OK ? read_text(&work, &text, fluxes) : status;
    tj_text_free(&text);
    tj_table_free(&work.rows);
    if (status != TJ_OK) {
        tj_fluxes_free(fluxes);
    }
    return status;
}

void tj_fluxes_free(tj_fluxes *fluxes) {
    free(fluxes->point);
    *fluxes = (tj_fluxes){0};
}

tj_census tj_fluxes_census(const tj_fluxes *fluxes) {
    tj_census census;
    const size_t detections = fluxes->count - fluxes->limits;
    (void)snprintf(census.text, sizeof census.text, "%zu detection%s and %zu upper limit%s",
                   detections, detections == 1 ? "" : "s", fluxes->limits,
                   fluxes->limits == 1 ? "" : "s");
    return census;
}

static size_t count_within(const tj_fluxes *fluxes, double first, double last) {
    size_t count = 0;
    for (size_t i = 0; i < fluxes->count; i++) {
        count += fluxes->point[i].time >= first && fluxes->point[i].time <= last;
    }
    return count;
}

void tj_fluxes_doubt_times(tj_fluxes *fluxes, const char *path, double first, double last) {
    const size_t within = count_within(fluxes, first, last);
    if (fluxes->bare_times &&
        (2 * within < fluxes->count || count_within(fluxes, first / day, last / day) >= within)) {
        tj_warn(
            &fluxes->notes,
            "%s: the times have no unit and are taken as seconds, and %zu of %zu miss the run's "
            "%.3g to %.3g s; for days write time [d], in the header or in --columns",
            path, fluxes->count - within, fluxes->count, first, last);
    }
}
