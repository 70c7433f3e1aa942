#include "page/convergence.h"

#include <math.h>
#include <stdlib.h>

#include "base/units.h"
#include "converge/compare.h"
#include "converge/study.h"
#include "page/html.h"

/* A quantity with more series than it may have charts shows some, evenly chosen. */
enum { MOST_TIMES = 6, MOST_CHARTS = 18, ACROSS = 3 };

static const double day = 86400;

typedef struct {
    const char *heading; /* NULL for a quantity that has no picture */
    const char *symbol;
    const char *cgs_name; /* of the unit, if the table has code units */
    double cgs_unit;
    tj_scale scale;
} appearance;

static const appearance appearances[TJ_QUANTITIES] = {
    [TJ_ENERGY_ABOVE] = {"Energy above each speed", "E(> W v)", " [erg]", TJ_UNIT_ENERGY,
                         TJ_SCALE_LOG},
    [TJ_ENERGY_ISO] = {"Isotropic-equivalent energy", "E_{iso}", " [erg]", TJ_UNIT_ENERGY,
                       TJ_SCALE_AUTO},
    [TJ_SHOCK_RADIUS] = {"Shock radius", "shock radius", " [cm]", TJ_UNIT_LENGTH, TJ_SCALE_AUTO},
    [TJ_LORENTZ_TERMINAL] = {"Terminal Lorentz factor", "terminal W", "", 1, TJ_SCALE_AUTO},
    [TJ_LORENTZ_MAX] = {"Largest Lorentz factor", "largest W", "", 1, TJ_SCALE_AUTO},
    [TJ_FLUX] = {"Light curves", "flux [mJy]", "", 1, TJ_SCALE_LOG},
    [TJ_CENTROID] = {"Image centroids", "centroid [mas]", "", 1, TJ_SCALE_LINEAR},
    [TJ_LUMINOSITY] = {"Thermal light", "luminosity [erg/s]", "", 1, TJ_SCALE_LOG},
};

typedef struct {
    const char *folder;
    const tj_setup *setup;
    tj_comparison comparison;
    bool physical;
    tj_caption levels[TJ_LEVELS]; /* such as "32 tracks" */
} study_page;

static tj_path picture_path(const study_page *page, tj_quantity quantity) {
    const tj_path plots = tj_path_in(page->folder, "plots");
    return tj_path_with_ending(tj_path_in(plots.text, tj_quantity_name(quantity)).text, ".png");
}

static tj_chart_axis abscissa(const study_page *page, const tj_subject *subject) {
    if (subject->along == TJ_ALONG_WV) {
        return (tj_chart_axis){.label = "W v", TJ_SCALE_LOG};
    }
    if (subject->along == TJ_ALONG_THETA) {
        return (tj_chart_axis){.label = "θ [deg]", .unit = 180 / TJ_PI};
    }
    if (!isnan(subject->theta_obs)) {
        return (tj_chart_axis){.label = "observer time [d]", TJ_SCALE_LOG, .unit = 1 / day};
    }
    return (tj_chart_axis){.label = page->physical ? "t [s]" : "t",
                           TJ_SCALE_AUTO,
                           .unit = page->physical ? 1 : 1 / TJ_UNIT_TIME};
}

/* Writes the labels of the axes, which the chart points at, into `labels`. */
static tj_chart make_chart(const study_page *page, const tj_series *series, tj_caption labels[2]) {
    const tj_subject *subject = &series->subject;
    const appearance *look = &appearances[subject->quantity];
    tj_chart chart = {
        .x = abscissa(page, subject),
        .y = {labels[1].text, look->scale, page->physical ? look->cgs_unit : 1, .decades = 7},
        .sequence = true,
        .band = series->error};
    if (!isnan(subject->frequency)) {
        snprintf(labels[0].text, sizeof labels[0].text, "%s at %.3g Hz, from %.3g°", chart.x.label,
                 subject->frequency, subject->theta_obs * 180 / TJ_PI);
        chart.x.label = labels[0].text;
    } else if (!isnan(subject->theta_obs)) {
        snprintf(labels[0].text, sizeof labels[0].text, "%s, from %.3g°", chart.x.label,
                 subject->theta_obs * 180 / TJ_PI);
        chart.x.label = labels[0].text;
    } else if (!isnan(subject->seconds)) {
        snprintf(labels[0].text, sizeof labels[0].text, "%s at t = %.40s", chart.x.label,
                 tj_time_caption(subject->seconds / TJ_UNIT_TIME, page->physical).text);
        chart.x.label = labels[0].text;
    }
    snprintf(labels[1].text, sizeof labels[1].text, "%s%s", look->symbol,
             page->physical ? look->cgs_name : "");
    for (tj_level level = 0; level < TJ_LEVELS; level++) {
        chart.series[chart.count++] =
            (tj_curve){page->levels[level].text, series->count, series->x, series->value[level],
                       .points = subject->along == TJ_ALONG_TIME && isnan(subject->theta_obs)};
    }
    return chart;
}

static bool is_shown(const tj_series *series, tj_quantity quantity) {
    return series->subject.quantity == quantity && series->count > 0;
}

static tj_status draw_quantity(const study_page *page, tj_quantity quantity, tj_error *error) {
    const tj_comparison *comparison = &page->comparison;
    const tj_path path = picture_path(page, quantity);
    remove(path.text);
    int found = 0;
    for (size_t k = 0; k < comparison->count; k++) {
        found += is_shown(&comparison->series[k], quantity);
    }
    const int most = quantity >= TJ_FLUX ? MOST_CHARTS : MOST_TIMES;
    const int wanted = found < most ? found : most;
    tj_chart charts[MOST_CHARTS];
    tj_caption labels[MOST_CHARTS][2];
    int count = 0;
    int seen = 0;
    for (size_t k = 0; k < comparison->count && count < wanted; k++) {
        const tj_series *series = &comparison->series[k];
        if (is_shown(series, quantity) && seen++ == tj_spread(count, wanted, found)) {
            charts[count] = make_chart(page, series, labels[count]);
            count++;
        }
    }
    if (count == 0) {
        return TJ_OK;
    }
    const bool warn = page->setup->problem->production && !comparison->verified;
    tj_caption title;
    snprintf(title.text, sizeof title.text, "%s, with the error of the finest run%s",
             appearances[quantity].heading, warn ? "  (unverified build)" : "");
    return tj_draw_charts(path.text, title.text, count, charts, count < ACROSS ? count : ACROSS,
                          error);
}

static void put_summary(FILE *html, const study_page *page) {
    fputs("<dl>\n", html);
    tj_html_fact(html, "Problem", page->setup->problem->name);
    for (tj_level level = 0; level < TJ_LEVELS; level++) {
        tj_html_fact(html, tj_level_name(level), page->levels[level].text);
    }
    tj_html_fact(html, "Units", page->physical ? "cgs" : "G = c = M☉ = 1");
    tj_html_fact(html, "Gate", page->comparison.verified ? "passed" : "unverified");
    fputs("</dl>\n<p>Each band is the fine run's value, plus and minus its estimated error. "
          "convergence.csv has every number.</p>\n<table>\n<tr><th>Quantity</th><th>Values</th>"
          "<th>Converged</th><th>Median error</th></tr>\n",
          html);
    for (tj_quantity quantity = 0; quantity < TJ_QUANTITIES; quantity++) {
        const tj_tally tally = tj_comparison_tally(&page->comparison, quantity);
        if (tally.points > 0) {
            fprintf(html, "<tr><td>%s</td><td>%zu</td><td>%zu</td><td>%.3g%%</td></tr>\n",
                    tj_quantity_name(quantity), tally.points, tally.converged,
                    100 * tally.median_error);
        }
    }
    fputs("</table>\n", html);
}

static void put_figures(FILE *html, const tj_comparison *comparison) {
    int rows = 0;
    for (size_t k = 0; k < comparison->count; k++) {
        const tj_series *series = &comparison->series[k];
        if (series->subject.quantity < TJ_FIRST_FIGURE || series->count == 0) {
            continue;
        }
        const tj_jet_figure_info *figure =
            &tj_jet_figures[series->subject.quantity - TJ_FIRST_FIGURE];
        tj_caption value;
        snprintf(value.text, sizeof value.text, "%.3g ± %.2g%s%s",
                 series->value[TJ_FINE][0] * figure->unit, series->error[0] * figure->unit,
                 figure->unit_name, tj_series_converged(series, 0) ? "" : ", not converged");
        fputs(rows++ == 0 ? "<h2>The jet</h2>\n<dl>\n" : "", html);
        tj_html_fact(html, figure->label, value.text);
    }
    fputs(rows > 0 ? "</dl>\n" : "", html);
}

static tj_status write_page(const study_page *page, tj_error *error) {
    const char *title = page->setup->schedule.title;
    tj_caption heading;
    snprintf(heading.text, sizeof heading.text, "Convergence of %s", page->setup->problem->name);
    FILE *html = tj_html_begin(page->folder, tj_is_set(title) ? title : heading.text, error);
    if (html == NULL) {
        return TJ_FAILED;
    }
    put_summary(html, page);
    put_figures(html, &page->comparison);
    tj_status status = TJ_OK;
    for (tj_quantity quantity = 0; quantity < TJ_QUANTITIES && status == TJ_OK; quantity++) {
        if (appearances[quantity].heading == NULL) {
            continue;
        }
        status = draw_quantity(page, quantity, error);
        if (status == TJ_OK) {
            status =
                tj_html_section(html, tj_quantity_name(quantity), appearances[quantity].heading,
                                picture_path(page, quantity).text, error);
        }
    }
    char *parameters = tj_setup_print(page->setup);
    tj_html_parameters(html, parameters ? parameters : "");
    free(parameters);
    return tj_html_finish(html, page->folder, status, error);
}

tj_status tj_convergence_page_make(const char *folder, tj_page_units units, tj_error *error) {
    tj_setup *setup = tj_study_parameters(folder, error);
    if (setup == NULL) {
        return TJ_BAD_INPUT;
    }
    study_page page = {folder, setup,
                       .physical = units == TJ_PAGE_UNITS_AUTO ? setup->problem->production
                                                               : units == TJ_PAGE_UNITS_CGS};
    tj_status status = tj_compare_levels(&page.comparison, folder, &setup->sim.mesh, error);
    for (tj_level level = 0; level < TJ_LEVELS; level++) {
        snprintf(page.levels[level].text, sizeof page.levels[level].text, "%d %s",
                 page.comparison.resolution[level], tj_resolution_unit(&setup->sim.mesh));
    }
    if (status == TJ_OK) {
        status = tj_plots_prepare(folder, error);
    }
    if (status == TJ_OK) {
        status = write_page(&page, error);
    }
    tj_comparison_free(&page.comparison);
    tj_setup_free(setup);
    return status;
}
