#include "converge/csv.h"

#include <math.h>

#include "base/units.h"
#include "input/number.h"

enum { FORMAT_VERSION = 1 };

/* printf would give some NaNs a sign. */
static void put_numbers(FILE *out, const double *values, size_t count) {
    for (size_t i = 0; i < count; i++) {
        fprintf(out, ",%s", isnan(values[i]) ? "nan" : tj_number_format(values[i]).text);
    }
}

static void put_row(FILE *out, const tj_series *series, size_t i, bool verified) {
    const tj_subject *subject = &series->subject;
    const double x = series->x[i];
    fputs(tj_quantity_name(subject->quantity), out);
    if (subject->along == TJ_ALONG_WV) {
        fprintf(out, "[wv=%.3g]", x);
    } else if (subject->along == TJ_ALONG_THETA) {
        fprintf(out, "[theta=%.8gdeg]", x * 180 / TJ_PI);
    }
    const double row[] = {subject->along == TJ_ALONG_TIME ? x : subject->seconds,
                          subject->theta_obs,
                          subject->frequency,
                          series->value[TJ_FINE][i],
                          series->error[i],
                          round(1000 * series->order[i]) / 1000,
                          tj_series_converged(series, i),
                          subject->along == TJ_ALONG_WV ? x : (double)NAN,
                          subject->along == TJ_ALONG_THETA ? x : (double)NAN,
                          series->value[TJ_MEDIUM][i],
                          series->value[TJ_COARSE][i]};
    put_numbers(out, row, sizeof row / sizeof *row);
    fprintf(out, ",%d,%d\n", verified, FORMAT_VERSION);
}

tj_status tj_convergence_write(const tj_comparison *comparison, const char *folder,
                               tj_error *error) {
    const tj_path path = tj_path_in(folder, TJ_FILE_CONVERGENCE);
    FILE *out = tj_file_begin(path.text, error);
    if (!out) {
        return TJ_FAILED;
    }
    fputs("quantity,time_s,theta_obs,frequency_hz,value,error,order,converged,"
          "wv,theta,value_medium,value_coarse,verified,format_version\n",
          out);
    for (size_t k = 0; k < comparison->count; k++) {
        for (size_t i = 0; i < comparison->series[k].count; i++) {
            put_row(out, &comparison->series[k], i, comparison->verified);
        }
    }
    return tj_file_finish(out, path.text, error);
}
