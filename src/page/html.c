#include "page/html.h"

#include "base/escape.h"
#include "io/folder.h"
#include "plots/gnuplot.h"

static const char style[] = {
#include "src/page/page.css.inc"
};

tj_status tj_plots_prepare(const char *folder, tj_error *error) {
    if (!tj_gnuplot_available()) {
        return tj_error_add(error, TJ_FAILED,
                            "drawing needs gnuplot with its pngcairo terminal on the PATH "
                            "(Debian: gnuplot-nox); the run's data are untouched");
    }
    return tj_folder_make(tj_path_in(folder, "plots").text, error);
}

FILE *tj_html_begin(const char *folder, const char *title, tj_error *error) {
    FILE *page = tj_file_begin(tj_path_in(folder, "index.html").text, error);
    if (page == NULL) {
        return NULL;
    }
    fputs("<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
          "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n<title>",
          page);
    tj_escape_markup(page, title);
    fprintf(page, " · tetrajet</title>\n<style>\n%s</style>\n</head>\n<body>\n<h1>", style);
    tj_escape_markup(page, title);
    fputs("</h1>\n", page);
    return page;
}

void tj_html_fact(FILE *page, const char *name, const char *value) {
    fprintf(page, "<div><dt>%s</dt><dd>", name);
    tj_escape_markup(page, value);
    fputs("</dd></div>\n", page);
}

tj_status tj_html_section(FILE *page, const char *anchor, const char *heading, const char *picture,
                          tj_error *error) {
    if (!tj_file_exists(picture)) {
        return TJ_OK;
    }
    fprintf(page, "<section id=\"%s\">\n<h2>%s</h2>\n", anchor, heading);
    const tj_status status = tj_html_embed_png(page, picture, heading, error);
    fputs("</section>\n", page);
    return status;
}

void tj_html_parameters(FILE *page, const char *parameters) {
    fputs("<section id=\"parameters\">\n<h2>Parameters</h2>\n"
          "<details><summary>Every resolved value</summary><pre>",
          page);
    tj_escape_markup(page, parameters);
    fputs("</pre></details>\n</section>\n", page);
}

tj_status tj_html_finish(FILE *page, const char *folder, tj_status status, tj_error *error) {
    const tj_path path = tj_path_in(folder, "index.html");
    if (status != TJ_OK) {
        fclose(page);
        remove(tj_path_temporary(path.text).text);
        return TJ_FAILED;
    }
    fputs("</body>\n</html>\n", page);
    return tj_file_finish(page, path.text, error);
}
