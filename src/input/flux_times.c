/* Each row's age, from a time or from a date. */
#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "base/units.h"
#include "input/dates.h"
#include "input/fields.h"
#include "input/flux_table.h"
#include "input/spelling.h"

static const double day = 86400;

/* The date in "T0 = 2017-08-17T12:41:04" or "the merger was at MJD 57982.53"; else NaN. */
static double date_after(const char *key) {
    static const char fillers[] = "time date mjd jd ut utc is was at on of for the this burst "
                                  "trigger swift met";
    const char *at = key;
    while (isalnum((unsigned char)*at)) {
        at++;
    }
    for (bool elapsed = false;;) {
        at += strspn(at, " \t_=:,'\"()[]");
        double mjd;
        if (!elapsed && tj_date_scan(at, &mjd)) {
            return mjd;
        }
        /* Swift gives its own clock's reading before the date. */
        const size_t size = strcspn(at, " \t_=:,'\"()[]");
        if (size == 0 || (!elapsed && !tj_is_among(at, size, fillers))) {
            return NAN;
        }
        elapsed = tj_is_among(at, size, "met");
        at += size;
    }
}

/* NaN if the comments give none, or more than one. */
static double commented_epoch(const tj_flux_table *t) {
    static const char keys[] = "epoch t0 trigger burst merger explosion";
    double found = NAN;
    tj_text_line line = {0};
    for (const char *text; (text = tj_flux_next_comment(t, &line)) != NULL;) {
        for (const char *key = text; (key = tj_find_word(key, keys)) != NULL; key += 2) {
            const double date = date_after(key);
            if (fabs(date - found) > 1 / day) {
                return NAN;
            }
            found = isnan(found) ? date : found;
        }
    }
    return found;
}

static tj_status read_epoch(const tj_flux_table *t, double *epoch) {
    const char *option = t->source.epoch;
    *epoch = commented_epoch(t);
    const char *end = option ? tj_date_scan(tj_skip_blanks(option), epoch) : "";
    if (!end || *tj_skip_blanks(end)) {
        return tj_error_add(t->error, TJ_BAD_INPUT,
                            "--epoch %s: this is not a date in UTC, such as 2017-08-17T12:41:04, "
                            "an MJD or a JD",
                            option);
    }
    return TJ_OK;
}

/* NaN unless the whole cell is a date. */
static double date_in(const tj_flux_table *t, int column, size_t row) {
    const tj_cell cell = tj_flux_text(t, column, row);
    double mjd;
    const char *end = tj_date_scan(cell.text, &mjd);
    return end && !*end ? mjd : (double)NAN;
}

static tj_status count_from(tj_flux_table *t, int column, double epoch) {
    tj_heading *heading = tj_table_heading(&t->table, column);
    if (isnan(epoch)) {
        return tj_error_add(t->error, TJ_BAD_INPUT,
                            "%s: column %s holds dates; give the burst's, as in --epoch "
                            "2017-08-17T12:41:04 or --epoch 57982.5285%s",
                            t->source.path, heading->text,
                            column == TJ_FLUX_TIME && !heading->unit[0]
                                ? ". If they are seconds, write time [s]"
                                : "");
    }
    bool whole_days = true;
    double youngest = INFINITY;
    for (size_t row = 0; row < t->table.rows; row++) {
        const tj_cell cell = tj_flux_text(t, column, row);
        const double date = date_in(t, column, row);
        if (isnan(date) && cell.text[0]) {
            return tj_flux_refuse(t, row,
                                  "'%s' is not a date in UTC, such as 2017-08-17T12:41:04, an MJD "
                                  "or a JD",
                                  cell.text);
        }
        t->row[row].point.time = (date - epoch) * day;
        whole_days = whole_days && !strpbrk(cell.text, ".:");
        youngest = fmin(youngest, fabs(date - epoch));
    }
    (void)snprintf(heading->unit, sizeof heading->unit, "date");
    tj_note(&t->notes, "  ages count from MJD %.6f, which %s gives", epoch,
            t->source.epoch ? "--epoch" : "a comment");
    if (fabs(commented_epoch(t) - epoch) > 1 / day) {
        tj_warn(&t->notes, "%s: --epoch is used, but a comment has the burst at MJD %.6f",
                t->source.path, commented_epoch(t));
    }
    if (whole_days && youngest < 20) {
        tj_warn(&t->notes, "%s: the dates have no time of day, and are taken at 0 h UTC",
                t->source.path);
    }
    return TJ_OK;
}

/* No age is a century, but bare seconds may look like MJDs. They would span more, or lie far from
 * the burst's date. */
static bool are_dates(tj_flux_table *t, double epoch) {
    const tj_heading *heading = tj_table_heading(&t->table, TJ_FLUX_TIME);
    double first = INFINITY;
    double last = 0;
    bool all = true;
    for (size_t row = 0; row < t->table.rows; row++) {
        const tj_cell cell = tj_flux_text(t, TJ_FLUX_TIME, row);
        double date;
        if (tj_calendar_scan(cell.text, &date) ||
            tj_is_date_unit(tj_flux_text(t, TJ_FLUX_TIME_UNIT, row).text)) {
            return true;
        }
        date = date_in(t, TJ_FLUX_TIME, row);
        all = all && (!isnan(date) || !cell.text[0]);
        first = fmin(first, date);
        last = fmax(last, date);
    }
    const tj_cell unit = tj_flux_text(t, TJ_FLUX_TIME_UNIT, 0);
    const char *stated = heading->unit[0] ? heading->unit : unit.text;
    if (stated[0] || !all || last == 0) {
        return tj_is_date_unit(stated) ||
               (all && last > 0 && tj_is_among(stated, strlen(stated), "d day days"));
    }
    if (fabs(first - epoch) < 1000 || (last > first && last - first < 2000)) {
        return true;
    }
    if (last - first < 5000) {
        tj_warn(&t->notes,
                "%s: the times have no unit and are taken as seconds, but may be dates; write "
                "time [s] or time [MJD]",
                t->source.path);
    }
    return false;
}

static tj_status read_ages(tj_flux_table *t) {
    tj_heading *heading = tj_table_heading(&t->table, TJ_FLUX_TIME);
    for (size_t row = 0; row < t->table.rows; row++) {
        tj_cell unit;
        tj_error why = {0};
        double factor;
        if (tj_flux_cell_unit(t, TJ_FLUX_TIME, TJ_FLUX_TIME_UNIT, row, &unit) != TJ_OK) {
            return TJ_BAD_INPUT;
        }
        if (tj_heading_factor(unit.text, &tj_flux_columns[TJ_FLUX_TIME], &factor, &why) != TJ_OK) {
            return tj_error_add(t->error, TJ_BAD_INPUT, "%s: column %s: %s", t->source.path,
                                heading->text, why.text);
        }
        t->row[row].point.time = tj_flux_number(t, TJ_FLUX_TIME, row) * factor * TJ_UNIT_TIME;
        t->bare_times = t->bare_times || (!unit.text[0] && !t->from_swift);
    }
    if (!heading->unit[0] && t->table.column[TJ_FLUX_TIME_UNIT]) {
        (void)snprintf(heading->unit, sizeof heading->unit, "by row");
    }
    return TJ_OK;
}

/* Ages are preferred to dates, which may show that they count from something else. */
static void compare_with_dates(tj_flux_table *t, double epoch) {
    for (size_t row = 0; row < t->table.rows; row++) {
        const double age = t->row[row].point.time / day;
        const double date = date_in(t, TJ_FLUX_DATE, row);
        const double slack = date == floor(date) ? 1 : 0.01;
        if (fabs(date - epoch - age) > slack + 0.05 * fabs(age)) {
            tj_warn(&t->notes,
                    "%s: line %d: the age of %.4g d is used, but the date is %.4g d after the "
                    "burst; to use the dates, skip the ages in --columns",
                    t->source.path, t->table.line[row], age, date - epoch);
            return;
        }
    }
}

tj_status tj_flux_read_times(tj_flux_table *t) {
    double epoch;
    if (read_epoch(t, &epoch) != TJ_OK) {
        return TJ_BAD_INPUT;
    }
    const int column = t->table.column[TJ_FLUX_TIME] ? TJ_FLUX_TIME : TJ_FLUX_DATE;
    const bool dated = column == TJ_FLUX_DATE || are_dates(t, epoch);
    if ((dated ? count_from(t, column, epoch) : read_ages(t)) != TJ_OK) {
        return TJ_BAD_INPUT;
    }
    if (column == TJ_FLUX_TIME) {
        compare_with_dates(t, epoch);
        tj_table_ignore(&t->table, TJ_FLUX_DATE, NULL);
    }
    for (size_t row = 0; row < t->table.rows; row++) {
        const double age = t->row[row].point.time;
        if (!(age > 0)) {
            tj_flux_skip(t, row, isnan(age) ? TJ_ROW_GAP : TJ_ROW_EARLY);
        }
    }
    return TJ_OK;
}
