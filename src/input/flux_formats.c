#include "input/flux_formats.h"

#include <math.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "input/dates.h"
#include "input/fields.h"
#include "input/number.h"

static const char swift_columns[] = "time [s], -, -, flux, error_upper, error_lower";

/* Whether the line begins with the two words. */
static bool begins(const char *text, const char *first, const char *second) {
    text = tj_skip_blanks(text);
    return strncasecmp(text, first, strlen(first)) == 0 &&
           strncasecmp(tj_skip_blanks(text + strlen(first)), second, strlen(second)) == 0;
}

static bool is_command(tj_text_line line) {
    return begins(line.text, "READ", "TERR") || begins(line.text, "READ", "SERR") ||
           (begins(line.text, "NO", "NO") && !strpbrk(line.text, "0123456789")) ||
           begins(line.text, "SKIP ", "");
}

static void make_comment(tj_flux_table *t, tj_text_line line) {
    t->text->data[line.text - t->text->data] = '!';
}

/* Each block of a QDP file follows a command, and its comments say what it holds. The burst
 * analyser puts photon indices, and UVOT's filters, in blocks like those of the X-ray flux. */
static tj_status sift_blocks(tj_flux_table *t, tj_text_line line, const char *end) {
    const char *other = NULL;
    bool told = false;
    for (; line.text < end; line = tj_line_after(line)) {
        const char *comment = tj_line_comment(line);
        if (is_command(line)) {
            other = NULL;
            make_comment(t, line);
        } else if (comment && tj_find_word(comment, "time") && tj_find_word(comment, "rate") &&
                   !tj_find_word(comment, "flux") && !t->source.names) {
            return tj_flux_refuse_rates(t);
        } else if (comment && !strchr(tj_skip_blanks(comment), ' ')) {
            const bool index = strstr(comment, "gamma") || strstr(comment, "ecf");
            other = index || strstr(comment, "uvot") ? tj_skip_blanks(comment) : other;
            told = false;
        } else if (other && tj_line_is_row(line)) {
            if (!told) {
                tj_warn(&t->notes, "%s: skipped the block %.40s, which holds no X-ray fluxes",
                        t->source.path, other);
            }
            told = true;
            make_comment(t, line);
        }
    }
    return TJ_OK;
}

static bool is_number(tj_span cell, double *value) {
    return tj_number_scan(cell.start, value) == cell.end;
}

/* A time and a flux, each with an error that is positive and one that is negative. */
static bool is_swift_row(const tj_fields *fields) {
    double value[6];
    for (int f = 0; f < 6; f++) {
        if (f >= fields->filled || !is_number(fields->field[f], &value[f])) {
            return false;
        }
    }
    return value[1] > 0 && value[2] < 0 && value[4] >= 0 && value[5] <= 0;
}

static bool is_nmma_row(const tj_fields *fields) {
    double value;
    return fields->filled == 4 &&
           tj_calendar_scan(fields->field[0].start, &value) == fields->field[0].end &&
           !is_number(fields->field[1], &value) && is_number(fields->field[2], &value);
}

tj_status tj_flux_prepare(tj_flux_table *t) {
    const tj_text_line top = tj_lines_cut(t->text);
    const char *end = t->text->data + t->text->size;
    tj_text_line line = top;
    while (line.text < end && !is_command(line) &&
           !(tj_line_is_row(line) && tj_line_is_numeric(line))) {
        line = tj_line_after(line);
    }
    if (line.text < end && is_command(line)) {
        t->from_swift = true;
        if (sift_blocks(t, line, end) != TJ_OK) {
            return TJ_BAD_INPUT;
        }
        while (line.text < end && !(tj_line_is_row(line) && tj_line_is_numeric(line))) {
            line = tj_line_after(line);
        }
    }
    const tj_table_options options = {.keep_cells = true};
    if (line.text >= end || t->source.names || tj_table_has(t->text, tj_flux_columns, options)) {
        return TJ_OK;
    }
    tj_fields fields;
    tj_fields_split(&fields, line.text, strchr(line.text, ',') ? ',' : ' ');
    if (is_swift_row(&fields)) {
        t->from_swift = true;
        t->source.names = swift_columns;
    } else if (is_nmma_row(&fields)) {
        t->source.names = "date, filter, mag, mag_err";
        tj_note(&t->notes, "  it has no header, and is taken to have the columns of NMMA's files");
    }
    return TJ_OK;
}

static void read_blocks(tj_flux_table *t) {
    bool limits = false;
    bool prompt = false;
    size_t row = 0;
    for (tj_text_line line = {t->text->data, 1}; row < t->table.rows; line = tj_line_after(line)) {
        const char *comment = tj_line_comment(line);
        if (line.number == t->table.line[row]) {
            t->row[row].point.is_limit = t->row[row].point.is_limit || limits;
            row++;
        } else if (comment) {
            /* What is left of a command ends the block. */
            const bool ended = begins(comment, "O", "NO") || begins(comment, "EAD", "") ||
                               tj_find_word(comment, "data");
            limits = (limits && !ended) ||
                     (tj_find_word(comment, "upper") && tj_find_word(comment, "limit limits"));
            prompt = prompt || !strncmp(tj_skip_blanks(comment), "bat", 3);
        }
    }
    if (prompt) {
        tj_warn(
            &t->notes,
            "%s has a block from BAT, which is mostly prompt emission; delete the rows that are "
            "not afterglow",
            t->source.path);
    }
}

/* Swift's fluxes, flux densities and count rates look alike, but are each some 10^4 times the one
 * before. The faintest point of a light curve tells them apart. */
static tj_status guess_unit(tj_flux_table *t) {
    double faintest = INFINITY;
    double fluence = INFINITY;
    for (size_t row = 0; row < t->table.rows; row++) {
        const double flux = tj_flux_number(t, TJ_FLUX_VALUE, row);
        const double time = tj_flux_number(t, TJ_FLUX_TIME, row);
        if (flux > 0 && time > 0) {
            faintest = fmin(faintest, flux);
            fluence = fmin(fluence, flux * time);
        }
    }
    if (fluence > 1 && isfinite(fluence)) {
        return tj_flux_refuse_rates(t);
    }
    const bool density = faintest > 1e-10 && fluence > 2e-6;
    tj_heading *heading = tj_table_heading(&t->table, TJ_FLUX_VALUE);
    (void)snprintf(heading->unit, sizeof heading->unit, density ? "Jy" : "erg/s/cm2");
    if (density) {
        t->source.frequency = t->source.frequency ? t->source.frequency : "10 keV";
        tj_warn(
            &t->notes,
            "%s gives no unit; by their size its numbers are taken as the burst analyser's flux "
            "densities, in Jy at %s. To set the unit, give --columns \"time [s], -, -, flux "
            "[erg/s/cm2], error_upper, error_lower\"",
            t->source.path, t->source.frequency);
    }
    return TJ_OK;
}

tj_status tj_flux_complete(tj_flux_table *t) {
    tj_table *table = &t->table;
    bool unitless = t->from_swift;
    for (int f = 0; f < table->width; f++) {
        const char *name = table->headings[f].text;
        unitless = unitless || !strcasecmp(name, "TimePos") || !strcasecmp(name, "T_+ve");
        t->of_xrt_band =
            t->of_xrt_band || !strcasecmp(name, "T_+ve") || !strncmp(name, "Pos. time err", 13);
        t->from_swift = unitless || t->of_xrt_band;
    }
    if (t->source.names == swift_columns) {
        table->listed = table->width;
    }
    if (t->from_swift) {
        read_blocks(t);
    }
    return unitless && table->column[TJ_FLUX_VALUE] &&
                   !tj_table_heading(table, TJ_FLUX_VALUE)->unit[0]
               ? guess_unit(t)
               : TJ_OK;
}

const char *tj_flux_foreign_format(const tj_text *text) {
    static const char *const signs[][2] = {
        {"Byte-by-byte Description", "a journal's machine-readable table"},
        {"\\begin{", "a LaTeX table"},
        {"\\startdata", "a LaTeX table"},
        {"+or-", "a journal's table, with errors beside the values"},
        {"<VOTABLE", "a VOTable"},
        {"<table", "an HTML table"},
        {"SIMPLE  =", "a FITS file"},
    };
    for (tj_text_line line = tj_lines_cut(text); line.text < text->data + text->size;
         line = tj_line_after(line)) {
        for (size_t i = 0; i < sizeof signs / sizeof *signs; i++) {
            if (strstr(line.text, signs[i][0])) {
                return signs[i][1];
            }
        }
    }
    return NULL;
}
