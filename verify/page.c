/* The report that people read: one HTML page that needs no other file. */
#include <math.h>

#include "base/build_id.h"
#include "base/escape.h"
#include "io/file.h"
#include "plots/gnuplot.h"
#include "verify/figure_data.h"
#include "verify/report.h"

static const char style[] = {
#include "verify/page.css.inc"
};

static void element(FILE *page, const char *open, const char *text, const char *close) {
    fputs(open, page);
    tj_escape_markup(page, text);
    fputs(close, page);
}

static void verdict_cell(FILE *page, tj_verdict verdict) {
    fprintf(page, "<td><span class=\"verdict %s\">%s</span></td>", tj_verdict_name(verdict),
            tj_verdict_name(verdict));
}

static void write_head(FILE *page, const tj_suite *suite, bool draw) {
    const char *tier = tj_tier_name(suite->tier);
    fprintf(page,
            "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n"
            "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
            "<title>tetrajet verification: %s tier</title>\n<style>\n%s</style>\n"
            "<h1>tetrajet verification: %s tier</h1>\n<p class=\"tally %s\">%s</p>\n"
            "<p class=\"note\">Version %s, build %s: ",
            tier, style, tier, tj_suite_passed(suite) ? "pass" : "FAIL",
            tj_report_tally(suite).text, tj_version(), tj_build_id_read().text);
    element(page, "<code>", tj_build_flags(), "</code></p>\n");
    if (!draw) {
        fputs(
            "<p class=\"note\">There are no pictures, since gnuplot was not found. The numbers of "
            "each figure are in the CSV file that it names.</p>\n",
            page);
    }
    fputs("<table>\n<tr><th>Verdict<th>Case<th>What is tested<th class=\"number\">CPU s\n", page);
    for (const tj_trial *trial = suite->trials; trial < suite->trials + suite->count; trial++) {
        fputs("<tr>", page);
        verdict_cell(page, tj_trial_verdict(trial));
        element(page, "<td><a href=\"#", trial->subject->name, "\">");
        element(page, "", trial->subject->name, "</a>");
        element(page, "<td>", trial->subject->summary, "");
        fprintf(page, "<td class=\"number\">%.1f\n", trial->cpu_seconds);
    }
    fputs("</table>\n", page);
}

static void write_checks(FILE *page, const tj_trial *trial) {
    bool compared = false;
    for (const tj_check *check = trial->checks; check != NULL; check = check->next) {
        compared = compared || !isnan(check->baseline);
    }
    fprintf(page,
            "<table>\n<tr><th>Verdict<th>Figure<th class=\"number\">Value"
            "<th class=\"number\">Limit%s\n",
            compared ? "<th class=\"number\">Baseline" : "");
    for (const tj_check *check = trial->checks; check != NULL; check = check->next) {
        fputs("<tr>", page);
        verdict_cell(page, tj_check_verdict(check));
        element(page, "<td>", check->name, "");
        if (*tj_check_explanation(check) != '\0') {
            element(page, "<div class=\"note\">", tj_check_explanation(check), "</div>");
        }
        fprintf(page, "<td class=\"number\">%.5g", check->value);
        element(page, "<td class=\"number\">", tj_check_limit_text(check).text, "");
        fputs(compared ? "<td class=\"number\">" : "", page);
        if (!isnan(check->baseline)) {
            fprintf(page, "%.4g", check->baseline);
        }
        fputc('\n', page);
    }
    fputs("</table>\n", page);
}

static tj_path figure_name(const tj_figure *figure, const char *extension) {
    tj_path name;
    (void)snprintf(name.text, sizeof name.text, "%s-%s.%s", figure->trial->subject->name,
                   figure->axes.name, extension);
    return name;
}

static tj_status write_figure(FILE *page, const tj_figure *figure, const char *folder, bool draw,
                              tj_error *error) {
    const tj_path data = figure_name(figure, "csv");
    const tj_path picture = tj_path_in(folder, figure_name(figure, "png").text);
    tj_status status = tj_figure_write(figure, tj_path_in(folder, data.text).text, error);
    fputs("<figure>", page);
    if (draw && status == TJ_OK) {
        status = tj_figure_draw(figure, picture.text, error);
    }
    if (draw && status == TJ_OK) {
        status = tj_html_embed_png(page, picture.text, figure->axes.title, error);
    } else {
        element(page, "<p>", figure->axes.title, "</p>");
    }
    element(page, "<figcaption>", data.text, "</figcaption></figure>\n");
    return status;
}

static tj_status write_case(FILE *page, const tj_trial *trial, const char *folder, bool draw,
                            tj_error *error) {
    element(page, "<h2 id=\"", trial->subject->name, "\">");
    element(page, "", trial->subject->name, "</h2>\n");
    element(page, "<p>", trial->subject->summary, "<br>");
    element(page, "<code>tetrajet verify ", trial->subject->name, "");
    fprintf(page, " --tier %s</code></p>\n", tj_tier_name(trial->tier));
    write_checks(page, trial);
    fputs("<div class=\"figures\">\n", page);
    tj_status status = TJ_OK;
    for (const tj_figure *figure = trial->figures; figure != NULL; figure = figure->next) {
        if (write_figure(page, figure, folder, draw, error) != TJ_OK) {
            status = TJ_FAILED;
        }
    }
    fputs("</div>\n", page);
    return status;
}

tj_status tj_report_page(const tj_suite *suite, const char *folder, bool draw, tj_error *error) {
    const tj_path path = tj_path_in(folder, "index.html");
    FILE *page = tj_file_begin(path.text, error);
    if (page == NULL) {
        return TJ_FAILED;
    }
    write_head(page, suite, draw);
    tj_status status = TJ_OK;
    for (int i = 0; i < suite->count; i++) {
        if (write_case(page, &suite->trials[i], folder, draw, error) != TJ_OK) {
            status = TJ_FAILED;
        }
    }
    fputs("</html>\n", page);
    return tj_file_finish(page, path.text, error) == TJ_OK ? status : TJ_FAILED;
}
