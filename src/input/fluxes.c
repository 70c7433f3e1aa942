#include "input/fluxes.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "input/flux_formats.h"
#include "input/number.h"

static const double day = 86400;

#define THROUGH_PYTHON                                                                             \
    "Python reads it through Astropy, with tetrajet.read_fluxes(table_or_path) or "                \
    "tetrajet.fit(model, table)"

static tj_status parse(tj_flux_table *t) {
    const tj_table_options options = {t->source.names, .units_in_comments = true,
                                      .short_rows = true, .keep_cells = true};
    const char *path = t->source.path;
    tj_error why = {0};
    const tj_status status =
        tj_table_parse(&t->table, t->text, path, tj_flux_columns, options, &why);
    if (status == TJ_OK) {
        t->row = calloc(t->table.rows, sizeof *t->row);
        return t->row ? TJ_OK : tj_error_add(t->error, TJ_FAILED, "%s: out of memory", path);
    }
    const char *format = tj_flux_foreign_format(t->text);
    if (format) {
        return tj_error_add(t->error, status, "%s is %s. " THROUGH_PYTHON, path, format);
    }
    tj_error_add(t->error, status, "%s", why.text);
    if (!tj_table_has(t->text, tj_flux_columns, options)) {
        tj_error_add(t->error, status,
                     "a time or a date, and a flux or a magnitude, are needed; to name the columns "
                     "yourself, list them in order, with - for one to skip: --columns \"-, time "
                     "[d], frequency [Hz], flux [uJy], error [uJy]\" or --columns \"mjd, mag, "
                     "mag_err\"\nif it is in another format, " THROUGH_PYTHON);
    }
    return status;
}

static tj_status gather(const tj_flux_table *t, tj_fluxes *fluxes) {
    static const char *const reasons[TJ_ROW_FATES] = {
        [TJ_ROW_GAP] = "an empty or NaN cell, or a placeholder such as 99",
        [TJ_ROW_EARLY] = "a time at or before the burst",
        [TJ_ROW_NO_FILTER] = "a filter that is not known"};
    const char *path = t->source.path;
    fluxes->point = calloc(t->table.rows, sizeof *fluxes->point);
    if (!fluxes->point) {
        return tj_error_add(t->error, TJ_FAILED, "%s: out of memory", path);
    }
    size_t count[TJ_ROW_FATES] = {0};
    int first[TJ_ROW_FATES] = {0};
    for (size_t row = 0; row < t->table.rows; row++) {
        const tj_row_fate fate = t->row[row].fate;
        const tj_flux p = t->row[row].point;
        first[fate] = count[fate]++ == 0 ? t->table.line[row] : first[fate];
        if (fate != TJ_ROW_KEPT) {
            continue;
        }
        if (!isfinite(p.time + p.frequency + p.flux + p.lower + p.upper) || p.frequency == 0) {
            return tj_flux_refuse(t, row, "a value is too large");
        }
        fluxes->point[fluxes->count++] = p;
        fluxes->limits += p.is_limit;
    }
    fluxes->skipped = t->table.rows - fluxes->count;
    tj_note(&fluxes->notes, "  it has %s", tj_fluxes_census(fluxes).text);
    for (int fate = TJ_ROW_GAP; fate < TJ_ROW_FATES; fate++) {
        if (count[fate] > 0) {
            tj_warn(&fluxes->notes, "%s: skipped %zu row%s with %s, from line %d", path,
                    count[fate], count[fate] == 1 ? "" : "s", reasons[fate], first[fate]);
        }
    }
    return fluxes->count > 0 ? TJ_OK
                             : tj_error_add(t->error, TJ_BAD_INPUT, "%s: every row is skipped\n%s",
                                            path, fluxes->notes.warnings.text);
}

static tj_status read_text(tj_flux_table *t, tj_fluxes *fluxes) {
    tj_status status = tj_flux_prepare(t);
    status = status == TJ_OK ? parse(t) : status;
    if (status != TJ_OK) {
        return status;
    }
    tj_flux_read_flags(t);
    if (tj_flux_complete(t) != TJ_OK || tj_flux_read_values(t) != TJ_OK ||
        tj_flux_read_times(t) != TJ_OK || tj_flux_read_frequencies(t) != TJ_OK) {
        return TJ_BAD_INPUT;
    }
    tj_flux_describe(t, &fluxes->notes);
    fluxes->bare_times = t->bare_times;
    return gather(t, fluxes);
}

/* `width` receives the number of the table's columns. */
static tj_status read_file(tj_fluxes *fluxes, tj_flux_source source, int *width, tj_error *error) {
    *fluxes = (tj_fluxes){0};
    tj_text text;
    tj_flux_table t = {source, &text, .error = error};
    tj_status status = tj_text_read(&text, source.path, TJ_TABLE_FILE_LIMIT, error);
    if (status == TJ_OK) {
        status = read_text(&t, fluxes);
    } else if (access(source.path, R_OK) == 0) {
        tj_error_add(error, status, "if it is a table such as FITS, " THROUGH_PYTHON);
    }
    *width = t.table.width;
    tj_text_free(&text);
    tj_table_free(&t.table);
    free(t.row);
    if (status != TJ_OK) {
        tj_fluxes_free(fluxes);
    }
    return status;
}

static int count_names(const char *list) {
    int count = 1;
    for (; *list; list++) {
        count += *list == ',';
    }
    return count;
}

/* A list that is longer than a table is wide was meant for another table. */
static bool read_without_list(tj_fluxes *fluxes, tj_flux_source source) {
    const int listed = count_names(source.names);
    int width = 0;
    tj_error unused = {0};
    source.names = NULL;
    if (read_file(fluxes, source, &width, &unused) != TJ_OK) {
        return false;
    }
    if (width >= listed) {
        tj_fluxes_free(fluxes);
        return false;
    }
    tj_note(&fluxes->notes, "  it has only %d columns, so --columns is left to the other tables",
            width);
    return true;
}

static tj_status read_span(const char *text, tj_list *seconds, tj_error *error) {
    tj_error why = {0};
    tj_list code;
    if (tj_list_parse(text, TJ_DIM_TIME, &code, &why) != TJ_OK ||
        tj_list_parse(text, TJ_DIM_WALL_TIME, seconds, &why) != TJ_OK) {
        return tj_error_add(error, TJ_BAD_INPUT, "--between %s: %s", text, why.text);
    }
    /* A number with no unit reads the same in code units as in seconds. */
    bool bare = false;
    for (int k = 0; k < code.count; k++) {
        bare = bare || (isnormal(code.value[k]) && code.value[k] == seconds->value[k]);
    }
    if (bare || seconds->count != 2 || !(seconds->value[1] > seconds->value[0])) {
        return tj_error_add(error, TJ_BAD_INPUT,
                            "--between %s: give the first time and then the last, each with its "
                            "unit, as in \"1 d, 7 d\"",
                            text);
    }
    return TJ_OK;
}

static tj_status keep_between(tj_fluxes *fluxes, tj_flux_source source, tj_error *error) {
    tj_list span = {0};
    if (read_span(source.between, &span, error) != TJ_OK) {
        return TJ_BAD_INPUT;
    }
    const size_t all = fluxes->count;
    fluxes->count = fluxes->limits = 0;
    for (const tj_flux *point = fluxes->point; point < fluxes->point + all; point++) {
        if (point->time >= span.value[0] && point->time <= span.value[1]) {
            fluxes->limits += point->is_limit;
            fluxes->point[fluxes->count++] = *point;
        }
    }
    tj_note(&fluxes->notes, "  --between keeps %s", tj_fluxes_census(fluxes).text);
    return fluxes->count > 0 ? TJ_OK
                             : tj_error_add(error, TJ_BAD_INPUT, "%s has no row --between %s",
                                            source.path, source.between);
}

tj_status tj_fluxes_read(tj_fluxes *fluxes, tj_flux_source source, tj_error *error) {
    int width = 0;
    tj_error why = {0};
    tj_status status = read_file(fluxes, source, &width, &why);
    if (status != TJ_OK &&
        !(source.names && source.shared_names && read_without_list(fluxes, source))) {
        return tj_error_add(error, status, "%s", why.text);
    }
    status = source.between ? keep_between(fluxes, source, error) : TJ_OK;
    if (status != TJ_OK) {
        tj_fluxes_free(fluxes);
    }
    return status;
}

tj_status tj_fluxes_append(tj_fluxes *all, const tj_fluxes *more, tj_error *error) {
    tj_flux *point = realloc(all->point, (all->count + more->count) * sizeof *point);
    if (!point) {
        return tj_error_add(error, TJ_FAILED, "not enough memory for the observations");
    }
    memcpy(point + all->count, more->point, more->count * sizeof *point);
    all->point = point;
    all->count += more->count;
    all->limits += more->limits;
    all->skipped += more->skipped;
    return TJ_OK;
}

void tj_fluxes_free(tj_fluxes *fluxes) {
    free(fluxes->point);
    memset(fluxes, 0, sizeof *fluxes);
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
    /* No afterglow has been followed for as many days. */
    const double most_days = 1e4;
    const size_t within = count_within(fluxes, first, last);
    if (fluxes->bare_times && count_within(fluxes, 0, most_days) == fluxes->count &&
        (2 * within < fluxes->count || count_within(fluxes, first / day, last / day) > within)) {
        tj_warn(
            &fluxes->notes,
            "%s: the times have no unit and are taken as seconds, and %zu of %zu miss the run's "
            "%.3g to %.3g s; for days write time [d], in the header or in --columns",
            path, fluxes->count - within, fluxes->count, first, last);
    }
}
