#include "page/fit.h"

#include <string.h>

#include "base/escape.h"
#include "fit/cautions.h"
#include "fit/words.h"
#include "page/fit_pictures.h"
#include "page/html.h"

/* A paragraph for each line of the text, which it cuts up. */
static void put_paragraphs(FILE *page, const char *opening, char *text) {
    char *rest = NULL;
    for (char *line = strtok_r(text, "\n", &rest); line; line = strtok_r(NULL, "\n", &rest)) {
        fputs(opening, page);
        tj_escape_markup(page, line);
        fputs("</p>\n", page);
    }
}

static void put_summary(FILE *page, const tj_fit *fit, const tj_fit_origin *origin) {
    fputs("<dl>\n", page);
    tj_html_fact(page, "Run", origin->run);
    const tj_fit_data *data = fit->task.data;
    for (int k = 0; k < data->tables; k++) {
        tj_html_fact(page, "Fluxes", data->table[k].path);
        if (tj_fit_reports_tables(fit)) {
            tj_html_fact(page, "Their fit", tj_fit_table_text(fit, k).text);
        }
    }
    if (origin->request->centroids) {
        tj_html_fact(page, "Centroids", origin->request->centroids);
    }
    tj_html_fact(page, "Fit", tj_fit_score(fit).text);
    tj_fit_text words;
    snprintf(words.text, sizeof words.text, "%d of %d exceeded", fit->limits_violated,
             fit->task.data->of_kind[TJ_LIMIT]);
    tj_html_fact(page, "Upper limits", words.text);
    const tj_fit_key length = {.dimension = TJ_DIM_LENGTH};
    tj_html_fact(page, "Distance",
                 tj_fit_value_text(&length, fit->setting.view.radiation.distance).text);
    snprintf(words.text, sizeof words.text, "%g", fit->setting.view.radiation.redshift);
    tj_html_fact(page, "Redshift", words.text);
    if (!tj_fit_reports_tables(fit)) {
        snprintf(words.text, sizeof words.text, "%g%%", 100 * data->table[0].floor.part);
        tj_html_fact(page, "Error floor", words.text);
    }
    tj_html_fact(page, "Gate", origin->verified ? "passed" : "unverified");
    fputs("</dl>\n", page);
}

static void put_values(FILE *page, const tj_fit *fit) {
    fputs("<section id=\"values\">\n<h2>Best values</h2>\n<table>\n<tr><th>Key</th><th>Best</th>"
          "<th>One sigma</th><th>Bounds</th><th></th></tr>\n",
          page);
    tj_fit_row row;
    for (int k = 0; tj_fit_row_at(fit, k, &row); k++) {
        fprintf(page, "<tr><td>%s</td><td>%s</td><td>%s to %s</td><td>", row.name.text,
                row.value.text, row.low.text, row.high.text);
        if (k < fit->task.space->count) {
            const tj_fit_key *key = &fit->task.space->key[k];
            fprintf(page, "%s to %s", tj_fit_value_text(key, key->low).text,
                    tj_fit_value_text(key, key->high).text);
        }
        fprintf(page, "</td><td>%s</td></tr>\n", row.remark.text);
    }
    fputs("</table>\n<p>Each error lets the other keys vary. It comes from the data's own errors, "
          "and leaves out those of the simulation. fit.json has "
          "every number, and fit.csv the model at each datum.</p>\n</section>\n",
          page);
}

static void put_degeneracies(FILE *page, const tj_fit *fit, char *facts) {
    const tj_fit_space *space = fit->task.space;
    fputs("<section id=\"degeneracies\">\n<h2>What the data cannot tell apart</h2>\n", page);
    put_paragraphs(page, "<p>", facts);
    if (fit->uncertainty.degeneracies > 0) {
        fputs("<p>The best value of a degenerate key is one choice among many that fit as well. "
              "Fix one key of each degeneracy, or add data beyond a spectral break.</p>\n",
              page);
    }
    fputs("<table>\n<tr><th>Correlation</th>", page);
    for (int k = 0; k < space->count; k++) {
        fprintf(page, "<th>%s</th>", tj_fit_key_name(&space->key[k]));
    }
    for (int a = 0; a < space->count; a++) {
        fprintf(page, "</tr>\n<tr><td>%s</td>", tj_fit_key_name(&space->key[a]));
        for (int b = 0; b < space->count; b++) {
            fprintf(page, "<td>%.2f</td>", tj_fit_correlation(&fit->uncertainty, a, b));
        }
    }
    fputs("</tr>\n</table>\n</section>\n", page);
}

tj_status tj_fit_page_make(const tj_fit *fit, const tj_fit_origin *origin, const char *folder,
                           tj_error *error) {
    const tj_path overview = tj_path_in(folder, TJ_FILE_FIT_PICTURE);
    const tj_path bands = tj_path_in(folder, TJ_FILE_FIT_BANDS);
    if (tj_plots_prepare(folder, error) != TJ_OK ||
        tj_draw_fit(fit, origin->verified, overview.text, error) != TJ_OK ||
        tj_draw_fit_bands(fit, origin->verified, bands.text, error) != TJ_OK) {
        return TJ_FAILED;
    }
    FILE *page = tj_html_begin(folder, "A fit to observations", error);
    if (page == NULL) {
        return TJ_FAILED;
    }
    tj_notes notes = {0};
    tj_fit_describe(fit, &notes);
    put_summary(page, fit, origin);
    put_paragraphs(page, "<p class=\"warning\">", notes.warnings.text);
    tj_status status =
        tj_html_section(page, "fit", "The data over the model", overview.text, error);
    put_values(page, fit);
    put_degeneracies(page, fit, notes.facts.text);
    if (status == TJ_OK) {
        status = tj_html_section(page, "bands", "The main frequencies", bands.text, error);
    }
    return tj_html_finish(page, folder, status, error);
}
