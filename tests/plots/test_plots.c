#include "base/escape.h"
#include "base/units.h"
#include "plots/chart.h"
#include "plots/raster.h"
#include "plots/ticks.h"
#include "tests/suite.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* Two tracks whose faces do not line up: r = 1, 2, 4 and r = 1, 1.5, 3, 3.5. */
static const tj_plot_mesh mesh = {2, (const double[]){0, TJ_PI / 4, TJ_PI / 2},
                                  (const int64_t[]){0, 2, 5}, (const double[]){1, 2, 1, 1.5, 3},
                                  (const double[]){2, 4, 1.5, 3, 3.5}};

START_TEST(points_fall_in_their_own_track_s_cells) {
    ck_assert_int_eq(tj_plot_mesh_locate(&mesh, 1.7, 0.1), 0);
    ck_assert_int_eq(tj_plot_mesh_locate(&mesh, 1.7, 1.0), 3);
    ck_assert_int_eq(tj_plot_mesh_locate(&mesh, 3.7, 0.1), 1);
    ck_assert_int_eq(tj_plot_mesh_locate(&mesh, 3.7, 1.0), -1);
    ck_assert_int_eq(tj_plot_mesh_locate(&mesh, 0.5, 0.1), -1);
    ck_assert_int_eq(tj_plot_mesh_locate(&mesh, 1.7, 2.0), -1);
}
END_TEST

/* The image's integral is the sum of value times area, on both sides of the axis. */
START_TEST(cells_cover_their_true_areas) {
    const double values[] = {1, 2, 3, 5, 8};
    const tj_canvas canvas = {{-4, 4, 0, 4}, 400, 200};
    double drawn = 0;
    for (int row = 0; row < canvas.rows; row++) {
        for (int column = 0; column < canvas.columns; column++) {
            drawn += 0.02 * 0.02 * fmax(tj_raster_pixel(&mesh, values, &canvas, column, row), 0);
        }
    }
    assert_close(drawn, TJ_PI / 4 * (3 + 2 * 12 + 3 * 1.25 + 5 * 6.75 + 8 * 3.25), 5e-3);
}
END_TEST

static const char awkward[] = "a b'c\"d `touch ran` $(touch ran) @width \\101 #;\n!touch ran\\";

static void enter_scratch(char *folder) {
    ck_assert_ptr_nonnull(mkdtemp(folder));
    ck_assert_int_eq(chdir(folder), 0);
}

/* gnuplot prints the text back, into a file whose name it would otherwise take for a pipe. */
START_TEST(gnuplot_reads_awkward_text_as_text) {
    char folder[] = "/tmp/tetrajet-XXXXXX";
    enter_scratch(folder);
    const char *name = "|touch ran `touch ran`";
    tj_error error = {0};
    tj_gnuplot plot;
    ck_assert_int_eq(tj_gnuplot_begin(&plot, awkward, 200, 100, &error), TJ_OK);
    tj_gnuplot_markup(&plot, "text", awkward);
    tj_gnuplot_label(&plot, "heading", awkward);
    fputs("set print ", plot.script);
    tj_escape_gnuplot_path(plot.script, name);
    ck_assert_msg(tj_gnuplot_finish(&plot, "\nprint text; set title heading; plot x", &error) ==
                      TJ_OK,
                  "%s", error.text);
    FILE *printed = fopen(name, "r");
    ck_assert_ptr_nonnull(printed);
    char text[sizeof awkward] = "";
    ck_assert_uint_eq(fread(text, 1, sizeof text - 1, printed), sizeof text - 1);
    fclose(printed);
    ck_assert_str_eq(text, awkward);
    ck_assert_int_eq(remove(name) | remove(awkward), 0);
    ck_assert_msg(rmdir(folder) == 0, "a command ran, or a file was left behind");
}
END_TEST

START_TEST(a_failed_script_leaves_no_file) {
    char folder[] = "/tmp/tetrajet-XXXXXX";
    enter_scratch(folder);
    tj_error error = {0};
    tj_gnuplot plot;
    ck_assert_int_eq(tj_gnuplot_begin(&plot, "a.png", 200, 100, &error), TJ_OK);
    ck_assert_int_eq(tj_gnuplot_finish(&plot, "plot no_such_value", &error), TJ_FAILED);
    ck_assert_ptr_nonnull(strstr(error.text, "no_such_value"));
    ck_assert_int_eq(rmdir(folder), 0);
}
END_TEST

START_TEST(charts_accept_empty_flat_and_negative_data) {
    char folder[] = "/tmp/tetrajet-XXXXXX";
    enter_scratch(folder);
    const double values[][2] = {{0, 0}, {1, 1}, {-1, 2}, {NAN, NAN}, {1e-300, 1e300}};
    enum { CASES = sizeof values / sizeof *values };
    tj_chart charts[CASES + 1];
    for (int i = 0; i <= CASES; i++) {
        const tj_chart_axis axis = {.label = "", .scale = TJ_SCALE_LOG};
        const double *data = values[i % CASES];
        charts[i] = (tj_chart){axis, axis, .count = 1,
                               .series = {{"a", i < CASES ? 2 : 0, data, data, .points = true}}};
    }
    tj_error error = {0};
    ck_assert_msg(tj_draw_charts("a.png", "", CASES + 1, charts, 3, &error) == TJ_OK, "%s",
                  error.text);
    ck_assert_int_eq(remove("a.png") | rmdir(folder), 0);
}
END_TEST

/* The value that a label such as 0.02, 10^{-3} or 5×10^{-3} shows. */
static double value_shown(const char *label) {
    const char *power = strstr(label, "10^{");
    const double digit = power == label ? 1 : strtod(label, NULL);
    return power ? digit * pow(10, strtod(power + 4, NULL)) : digit;
}

START_TEST(every_label_of_a_logarithmic_axis_is_its_tick_s_value) {
    static const double ranges[][2] = {{0.004, 0.06}, {3e-7, 4e-6}, {0.9, 11},      {0.05, 900},
                                       {2e49, 7e51},  {1e-9, 3},    {1e-150, 1e150}};
    for (size_t i = 0; i < sizeof ranges / sizeof *ranges; i++) {
        char *script = NULL;
        size_t size = 0;
        FILE *out = open_memstream(&script, &size);
        tj_log_ticks(out, 'y', ranges[i][0], ranges[i][1]);
        ck_assert_int_eq(fclose(out), 0);
        int labels = 0;
        for (char *label = strchr(script, '\''); label; label = strchr(label, '\'')) {
            char *end = strchr(++label, '\'');
            *end++ = '\0';
            const double place = strtod(end, NULL);
            if (*label) {
                assert_close(value_shown(label), place, 1e-12);
                labels += place >= ranges[i][0] && place <= ranges[i][1];
            }
            label = end;
        }
        ck_assert_int_ge(labels, 2);
        ck_assert_int_le(labels, 11);
        free(script);
    }
}
END_TEST

TEST_SUITE("plots", every_label_of_a_logarithmic_axis_is_its_tick_s_value,
           points_fall_in_their_own_track_s_cells, cells_cover_their_true_areas,
           gnuplot_reads_awkward_text_as_text, a_failed_script_leaves_no_file,
           charts_accept_empty_flat_and_negative_data)
