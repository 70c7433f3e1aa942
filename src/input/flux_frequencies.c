/* Each row's frequency, filter or band, and what that makes of its flux. */
#include <math.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "base/units.h"
#include "input/fields.h"
#include "input/filters.h"
#include "input/flux_table.h"

typedef struct {
    tj_flux_table *t;
    double frequency; /* of --frequency, or 0 */
    tj_band band;     /* for rows that give none; zeros until one needs it */
    bool used_frequency, used_band;
    bool one_name; /* the column of filters has no other */
    bool optical;  /* it has a filter that is no radio band, and no radio band that is no filter */
    bool vega_by_wavelength;
    tj_cell unknown, doubted, clashing; /* the first filter of each kind */
} reading;

static void remember(tj_cell *first, const char *name) {
    if (!first->text[0]) {
        (void)snprintf(first->text, sizeof first->text, "%s", name);
    }
}

static bool may_be_radio(const tj_flux_table *t, size_t row, const char *name) {
    return tj_is_radio_band(name) && !tj_is_magnitude(t->row[row].unit) &&
           !t->table.column[TJ_FLUX_MAGNITUDE];
}

static void survey_filters(reading *work) {
    const tj_flux_table *t = work->t;
    bool radio = false;
    work->one_name = true;
    for (size_t row = 0; t->table.column[TJ_FLUX_FILTER] && row < t->table.rows; row++) {
        const tj_cell name = tj_flux_text(t, TJ_FLUX_FILTER, row);
        const bool filter = tj_filter_named(name.text);
        radio = radio || (!filter && tj_is_radio_band(name.text));
        work->optical = work->optical || (filter && !tj_is_radio_band(name.text));
        work->one_name =
            work->one_name && !strcmp(name.text, tj_flux_text(t, TJ_FLUX_FILTER, 0).text);
    }
    work->optical = work->optical && !radio;
}

/* In the table's own unit of that dimension. NaN for a gap. */
static tj_status read_number(tj_flux_table *t, int column, int units, size_t row, double *value) {
    *value = tj_flux_number(t, column, row);
    if (isnan(*value)) {
        return TJ_OK;
    }
    tj_cell unit;
    if (tj_flux_cell_unit(t, column, units, row, &unit) != TJ_OK) {
        return TJ_BAD_INPUT;
    }
    const tj_table_column *wanted = &tj_flux_columns[column];
    const char *name = tj_table_heading(&t->table, column)->text;
    if (!unit.text[0] && !wanted->unit) {
        return tj_error_add(t->error, TJ_BAD_INPUT, "%s: the %s needs a unit, as in %s [%s]",
                            t->source.path, name, name,
                            column == TJ_FLUX_WAVELENGTH ? "nm" : "keV");
    }
    tj_error why = {0};
    double factor;
    if (tj_heading_factor(unit.text, wanted, &factor, &why) != TJ_OK) {
        return tj_error_add(t->error, TJ_BAD_INPUT, "%s: column %s: %s", t->source.path, name,
                            why.text);
    }
    *value *= factor;
    return TJ_OK;
}

/* NMMA writes radio-3GHz and X-ray-1keV. NaN if the name gives no frequency. */
static double frequency_named(const char *name) {
    name += !strncasecmp(name, "radio-", 6) || !strncasecmp(name, "X-ray-", 6) ? 6 : 0;
    tj_error unused = {0};
    double frequency;
    const bool bare_number = !name[strspn(name, "0123456789.")];
    return !bare_number && tj_frequency_parse(name, &frequency, &unused) == TJ_OK ? frequency
                                                                                  : (double)NAN;
}

/* `name` becomes the filter that the frequency is from. The row may be skipped. */
static tj_status read_filter(reading *work, size_t row, tj_cell *name) {
    tj_flux_table *t = work->t;
    tj_flux_row *r = &t->row[row];
    const bool clash = may_be_radio(t, row, name->text);
    const bool radio = clash && !work->optical;
    r->point.frequency = radio ? (double)NAN : frequency_named(name->text);
    if (!isnan(r->point.frequency)) {
        remember(&work->clashing, clash ? name->text : "");
    } else if (work->frequency > 0 && work->one_name && !t->table.column[TJ_FLUX_FREQUENCY] &&
               !t->table.column[TJ_FLUX_WAVELENGTH]) {
        r->point.frequency = work->frequency;
        work->used_frequency = true;
        (void)snprintf(name->text, sizeof name->text, "%s", t->source.frequency);
        remember(&work->clashing, may_be_radio(t, row, name->text) ? name->text : "");
    } else if (t->table.column[TJ_FLUX_FREQUENCY] || t->table.column[TJ_FLUX_WAVELENGTH] ||
               (!name->text[0] && !work->one_name)) {
        tj_flux_skip(t, row, TJ_ROW_GAP);
    } else if (radio) {
        return tj_flux_refuse(t, row,
                              "%s may be a radio band, which has many frequencies; give a column "
                              "'frequency', or --frequency if all of the rows have the same",
                              name->text);
    } else if (name->text[0]) {
        remember(&work->unknown, name->text);
        tj_flux_skip(t, row, TJ_ROW_NO_FILTER);
    } else {
        return tj_error_add(t->error, TJ_BAD_INPUT,
                            "%s has no column 'frequency' or 'filter'; if all of its rows have the "
                            "same, give it as in --frequency \"3 GHz\" or --frequency Rc",
                            t->source.path);
    }
    return TJ_OK;
}

static void scale(tj_flux *point, double factor) {
    point->flux *= factor;
    point->lower *= factor;
    point->upper *= factor;
}

static tj_status apply_system(reading *work, size_t row, const char *name) {
    tj_flux_row *r = &work->t->row[row];
    const tj_filter *filter = tj_filter_named(name);
    if (r->unit.kind == TJ_KIND_MAGNITUDE && filter && filter->often_vega) {
        remember(&work->doubted, name);
    }
    if (r->unit.kind != TJ_KIND_VEGA || r->fate != TJ_ROW_KEPT) {
        return TJ_OK;
    }
    const double factor = tj_vega_over_ab(name, r->point.frequency);
    work->vega_by_wavelength = work->vega_by_wavelength || !filter;
    scale(&r->point, factor);
    return factor > 0 ? TJ_OK
           : filter   ? tj_flux_refuse(work->t, row,
                                       "Vega's flux in %s is not known; give AB magnitudes", name)
                      : tj_flux_refuse(work->t, row,
                                       "a Vega magnitude needs its filter; name it in a column "
                                         "'filter', or give AB magnitudes");
}

static tj_status read_frequency(reading *work, size_t row) {
    tj_flux_table *t = work->t;
    double *frequency = &t->row[row].point.frequency;
    tj_cell name = tj_flux_text(t, TJ_FLUX_FILTER, row);
    tj_status status = read_number(t, TJ_FLUX_FREQUENCY, TJ_FLUX_FREQUENCY_UNIT, row, frequency);
    if (status == TJ_OK && isnan(*frequency)) {
        status = read_number(t, TJ_FLUX_WAVELENGTH, TJ_FLUX_WAVELENGTH_UNIT, row, frequency);
        *frequency = TJ_CGS_LIGHT_SPEED / (*frequency * TJ_UNIT_LENGTH);
    }
    status = status == TJ_OK && isnan(*frequency) ? read_filter(work, row, &name) : status;
    return status == TJ_OK ? apply_system(work, row, name.text) : status;
}

/* How many bands the comments give: 0, 1, or 2 for more. Swift's also give those of its hardness
 * ratio. */
static int commented_bands(const tj_flux_table *t, tj_band *band) {
    int count = 0;
    tj_text_line line = {0};
    for (const char *text; (text = tj_flux_next_comment(t, &line)) != NULL;) {
        tj_band found;
        for (const char *at = text; !tj_find_word(text, "hard soft fluence") &&
                                    (at = tj_band_find(at, &found).end) != NULL;) {
            if (count > 0 && (found.low != band->low || found.high != band->high)) {
                return 2;
            }
            *band = found;
            count = 1;
        }
    }
    return count;
}

static tj_status choose_band(reading *work, size_t row) {
    tj_flux_table *t = work->t;
    const char *path = t->source.path;
    tj_band commented = {0};
    const int count = commented_bands(t, &commented);
    const char *origin = "a comment gives";
    work->band = commented;
    if (t->source.band) {
        (void)tj_band_find(t->source.band, &work->band);
        origin = "--band gives";
        work->used_band = true;
        if (count == 1 && fabs(log(commented.low / work->band.low)) +
                                  fabs(log(commented.high / work->band.high)) >
                              1e-3) {
            tj_warn(&t->notes, "%s: --band is used, but a comment gives %s", path,
                    tj_band_describe(commented).text);
        }
    } else if (count > 1 || (count == 0 && (t->table.column[TJ_FLUX_FREQUENCY] ||
                                            t->table.column[TJ_FLUX_WAVELENGTH] ||
                                            t->table.column[TJ_FLUX_FILTER]))) {
        return tj_flux_refuse(t, row,
                              "this is a flux over a band, and not a flux density; give the "
                              "band's ends, as in --band \"0.3 keV, 10 keV\"");
    } else if (count == 0) {
        (void)tj_band_find("0.3-10 keV", &work->band);
        origin = "is that of Swift's XRT";
        if (!t->of_xrt_band) {
            tj_warn(&t->notes,
                    "%s gives no band for its fluxes, so Swift's 0.3 to 10 keV is assumed; give it "
                    "as in --band \"0.3 keV, 10 keV\"",
                    path);
        }
    }
    tj_note(&t->notes, "  the band is %s, which %s", tj_band_describe(work->band).text, origin);
    return TJ_OK;
}

static tj_status read_band(reading *work, size_t row) {
    tj_flux_table *t = work->t;
    tj_flux_row *r = &t->row[row];
    tj_band band;
    if (read_number(t, TJ_FLUX_BAND_LOW, TJ_FLUX_BY_CONTENT, row, &band.low) != TJ_OK ||
        read_number(t, TJ_FLUX_BAND_HIGH, TJ_FLUX_BY_CONTENT, row, &band.high) != TJ_OK) {
        return TJ_BAD_INPUT;
    }
    if (!(band.low < band.high) && !(isnan(band.low) && isnan(band.high))) {
        return tj_flux_refuse(t, row, "a band needs both band_low and band_high, in that order");
    }
    if (isnan(band.low) && !tj_band_find(tj_flux_text(t, TJ_FLUX_FILTER, row).text, &band).start) {
        band = r->unit.band;
    }
    if (band.low == 0) {
        if (work->band.low == 0 && choose_band(work, row) != TJ_OK) {
            return TJ_BAD_INPUT;
        }
        band = work->band;
    }
    r->point.band_low = band.low;
    r->point.band_high = band.high;
    r->point.frequency = sqrt(band.low) * sqrt(band.high);
    scale(&r->point, 1 / (band.high - band.low));
    return TJ_OK;
}

static tj_status read_options(reading *work) {
    const tj_flux_source *source = &work->t->source;
    tj_error why = {0};
    if (source->frequency &&
        tj_frequency_parse(source->frequency, &work->frequency, &why) != TJ_OK) {
        return tj_error_add(work->t->error, TJ_BAD_INPUT, "--frequency %s: %s", source->frequency,
                            why.text);
    }
    tj_band band;
    const tj_span found = tj_band_find(source->band ? source->band : "", &band);
    if (source->band &&
        (found.start != tj_skip_blanks(source->band) || *tj_skip_blanks(found.end))) {
        return tj_error_add(work->t->error, TJ_BAD_INPUT,
                            "--band %s: give two ends with a unit, as in \"0.3 keV, 10 keV\"",
                            source->band);
    }
    return TJ_OK;
}

static void report(const reading *work, bool any_band) {
    tj_flux_table *t = work->t;
    const char *path = t->source.path;
    if (work->frequency > 0 && !work->used_frequency) {
        tj_warn(&t->notes, "%s has its own %s, so --frequency is not used for it", path,
                any_band ? "band" : "column of frequencies or filters");
    }
    if (t->source.band && !work->used_band && any_band) {
        tj_warn(&t->notes, "%s has its own band, so --band is not used for it", path);
    } else if (t->source.band && !work->used_band) {
        tj_note(&t->notes, "  it holds flux densities, so --band is not used for it");
    }
    if (work->unknown.text[0]) {
        tj_warn(&t->notes,
                "%s: the filter %s is not known; write a wavelength in its place, such as 650nm",
                path, work->unknown.text);
    }
    if (work->doubted.text[0]) {
        tj_warn(&t->notes,
                "%s: the magnitudes are taken as AB, but those in %s are often Vega; write mag "
                "[Vega] or mag [AB], in the header or in --columns, or add a column 'system'",
                path, work->doubted.text);
    }
    if (work->clashing.text[0]) {
        tj_warn(&t->notes,
                "%s: %s is taken as the filter; if it is the radio band, give its frequency", path,
                work->clashing.text);
    }
    if (work->vega_by_wavelength) {
        tj_note(&t->notes, "  Vega's flux is that in the Johnson, Cousins or 2MASS filter at each "
                           "wavelength");
    }
}

tj_status tj_flux_read_frequencies(tj_flux_table *t) {
    reading work = {.t = t};
    tj_status status = read_options(&work);
    survey_filters(&work);
    if (t->table.column[TJ_FLUX_FREQUENCY]) {
        tj_table_ignore(&t->table, TJ_FLUX_WAVELENGTH, NULL);
    }
    bool any_band = false;
    for (size_t row = 0; status == TJ_OK && row < t->table.rows; row++) {
        const bool banded = t->row[row].unit.kind == TJ_KIND_BAND;
        any_band = any_band || banded;
        if (t->row[row].fate == TJ_ROW_KEPT) {
            status = banded ? read_band(&work, row) : read_frequency(&work, row);
        }
    }
    if (t->table.column[TJ_FLUX_FREQUENCY] && t->table.column[TJ_FLUX_FREQUENCY_UNIT]) {
        tj_heading *heading = tj_table_heading(&t->table, TJ_FLUX_FREQUENCY);
        (void)snprintf(heading->unit, sizeof heading->unit, "by row");
    }
    report(&work, any_band);
    return status;
}
