#include "fit/files.h"

#include <math.h>
#include <string.h>

#include "base/escape.h"
#include "fit/misfit.h"
#include "fit/words.h"
#include "input/number.h"
#include "input/text.h"
#include "input/value.h"
#include "io/folder.h"

enum { FORMAT_VERSION = 1, LARGEST_JSON = 1 << 20 };

static bool holds_fit(const char *folder) {
    tj_error unused = {0};
    tj_text text;
    const bool found =
        tj_text_read(&text, tj_path_in(folder, TJ_FILE_FIT).text, LARGEST_JSON, &unused) == TJ_OK &&
        strstr(text.data, "\"chi2_flux\"") && strstr(text.data, "\"format_version\"");
    tj_text_free(&text);
    return found;
}

tj_status tj_fit_folder_claim(const char *folder, tj_error *error) {
    static const char *const names[] = {TJ_FILE_FIT, TJ_FILE_FIT_TABLE, "index.html",
                                        TJ_FILE_FIT_PICTURE, TJ_FILE_FIT_BANDS};
    tj_error unused = {0};
    if (tj_folder_check_unused(folder, &unused) != TJ_OK) {
        return tj_error_add(error, TJ_BAD_INPUT,
                            "%s is a file or a run's own folder; choose another with --out",
                            folder);
    }
    const bool earlier = holds_fit(folder);
    for (size_t i = 0; i < sizeof names / sizeof *names && !earlier; i++) {
        if (tj_file_exists(tj_path_in(folder, names[i]).text)) {
            return tj_error_add(error, TJ_BAD_INPUT,
                                "%s already has %s, which is not from a fit; choose another folder "
                                "with --out",
                                folder, names[i]);
        }
    }
    return tj_folder_make(folder, error);
}

static tj_number_text number(double value) {
    return isfinite(value) ? tj_number_format(value) : (tj_number_text){"null"};
}

static const char *flag(bool value) {
    return value ? "true" : "false";
}

static void put_origin(FILE *out, const tj_fit_origin *origin) {
    const char *const names[] = {"run", "observed", "centroid_table"};
    const char *const paths[] = {origin->run, origin->fluxes, origin->centroids};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        fprintf(out, "  \"%s\": ", names[i]);
        if (paths[i]) {
            tj_escape_json(out, paths[i]);
        }
        fputs(paths[i] ? ",\n" : "null,\n", out);
    }
}

static void put_totals(FILE *out, const tj_fit *fit) {
    const int *count = fit->task.data->of_kind;
    fprintf(out, "  \"detections\": %d,\n  \"upper_limits\": %d,\n  \"centroids\": %d,\n",
            count[TJ_DETECTION], count[TJ_LIMIT], count[TJ_OFFSET]);
    fprintf(out, "  \"chi2_flux\": %s,\n  \"chi2_centroid\": %s,\n  \"limit_penalty\": %s,\n",
            number(fit->chi2[TJ_DETECTION]).text, number(fit->chi2[TJ_OFFSET]).text,
            number(fit->chi2[TJ_LIMIT]).text);
    fprintf(out, "  \"limits_violated\": %d,\n", fit->limits_violated);
    fprintf(out,
            "  \"uncovered\": {\"detections\": %d, \"upper_limits\": %d, \"centroids\": %d, "
            "\"penalty\": %s},\n",
            fit->uncovered[TJ_DETECTION], fit->uncovered[TJ_LIMIT], fit->uncovered[TJ_OFFSET],
            number(fit->surcharge).text);
    fprintf(out, "  \"horizon_s\": %s,\n  \"converged\": %s,\n  \"model_calls\": %d,\n",
            number(fit->horizon).text, flag(fit->settled), fit->calls);
}

static void put_setting(FILE *out, const tj_param *param, const void *field) {
    const char *quote = param->type == TJ_PARAM_CHOICE ? "\"" : "";
    fprintf(out, ",\n    \"%s\": %s", param->key, quote);
    if (param->type == TJ_PARAM_REAL) {
        fputs(number(*(const double *)field).text, out);
    } else {
        tj_value_print(out, param, field);
    }
    fputs(quote, out);
}

/* The angle, the free keys, and whatever else is not as in the run: all that observing needs. */
static void put_best(FILE *out, const tj_fit *fit, const tj_radiation_config *own) {
    fprintf(out, "  \"best\": {\n    \"" TJ_FIT_SECTION "theta_obs\": %s",
            number(fit->config.theta_obs.value[0]).text);
    for (const tj_param *param = tj_radiation_params; param->key; param++) {
        const char *field = (const char *)&fit->config + param->offset;
        if (param->type != TJ_PARAM_LIST &&
            (tj_fit_space_find(fit->task.space, param->key) >= 0 ||
             memcmp(field, (const char *)own + param->offset, tj_value_size(param->type)) != 0)) {
            put_setting(out, param, field);
        }
    }
    fputs("\n  },\n", out);
}

static void put_free(FILE *out, const tj_fit *fit) {
    static const char *const bounds[] = {"null", "\"lower\"", "\"upper\""};
    const tj_fit_space *space = fit->task.space;
    fputs("  \"free\": {", out);
    for (int k = 0; k < space->count; k++) {
        const tj_fit_key *key = &space->key[k];
        const tj_fitted *fitted = &fit->fitted[k];
        fprintf(out,
                "%s\n    \"" TJ_FIT_SECTION "%s\": {\n      \"error\": %s,\n      \"interval\": "
                "[%s, %s],\n      \"bounds\": [%s, %s],\n      \"on_bound\": %s,\n      "
                "\"degenerate\": %s,\n      \"correlations\": [",
                k ? "," : "", key->name, number(fitted->error).text, number(fitted->low).text,
                number(fitted->high).text, number(key->low).text, number(key->high).text,
                bounds[fitted->bound], flag(tj_fit_is_degenerate(&fit->uncertainty, k)));
        for (int other = 0; other < space->count; other++) {
            fprintf(out, "%s%.4f", other ? ", " : "",
                    tj_fit_correlation(&fit->uncertainty, k, other));
        }
        fputs("]\n    }", out);
    }
    fputs("\n  },\n", out);
}

static void put_degeneracies(FILE *out, const tj_fit *fit) {
    fputs("  \"degenerate\": [", out);
    for (int d = 0; d < fit->uncertainty.degeneracies; d++) {
        const double *slope = fit->uncertainty.degeneracy[d].slope;
        fputs(d ? ",\n    {" : "\n    {", out);
        for (int k = 0, written = 0; k < fit->task.space->count; k++) {
            if (slope[k] != 0) {
                fprintf(out, "%s\"" TJ_FIT_SECTION "%s\": %.3f", written++ ? ", " : "",
                        fit->task.space->key[k].name, slope[k]);
            }
        }
        fputc('}', out);
    }
    fputs("\n  ],\n", out);
}

/* It cuts the text into its lines. */
static void put_lines(FILE *out, const char *name, char *text) {
    fprintf(out, "  \"%s\": [", name);
    char *rest = NULL;
    for (char *line = strtok_r(text, "\n", &rest); line; line = strtok_r(NULL, "\n", &rest)) {
        fputs(line == text ? "\n    " : ",\n    ", out);
        tj_escape_json(out, line);
    }
    fputs("\n  ],\n", out);
}

static void put_json(FILE *out, const tj_fit *fit, const tj_fit_origin *origin) {
    tj_notes notes = {0};
    tj_fit_describe(fit, &notes);
    fprintf(out, "{\n  \"format_version\": %d,\n", FORMAT_VERSION);
    put_lines(out, "warnings", notes.warnings.text);
    put_origin(out, origin);
    put_totals(out, fit);
    put_best(out, fit, origin->own);
    put_free(out, fit);
    put_degeneracies(out, fit);
    put_lines(out, "notes", notes.facts.text);
    fprintf(out, "  \"verified\": %s\n}\n", flag(origin->verified));
}

static void put_table(FILE *out, const tj_fit *fit, const tj_fit_origin *origin) {
    static const char *const kinds[TJ_DATUM_KINDS] = {"detection,mJy", "upper_limit,mJy",
                                                      "centroid,mas"};
    fputs("kind,unit,time_s,reference_time_s,frequency_hz,observed,error_lower,error_upper,model,"
          "residual,covered,verified,format_version\n",
          out);
    for (int i = 0; i < fit->task.data->count; i++) {
        const tj_datum *datum = &fit->task.data->datum[i];
        const tj_modelled *model = &fit->predictions[i];
        const double values[] = {
            datum->time,      datum->reference_time,
            datum->frequency, datum->value,
            datum->lower,     datum->upper,
            model->value,     -tj_fit_residual(datum, model->value, TJ_MISFIT_PLAIN)};
        fputs(kinds[datum->kind], out);
        for (size_t c = 0; c < sizeof values / sizeof *values; c++) {
            fprintf(out, ",%.12g", values[c]);
        }
        fprintf(out, ",%d,%d,%d\n", model->gap == TJ_GAP_NONE, origin->verified, FORMAT_VERSION);
    }
}

tj_status tj_fit_write(const tj_fit *fit, const tj_fit_origin *origin, const char *folder,
                       tj_error *error) {
    static const struct {
        const char *name;
        void (*put)(FILE *out, const tj_fit *fit, const tj_fit_origin *origin);
    } files[] = {{TJ_FILE_FIT, put_json}, {TJ_FILE_FIT_TABLE, put_table}};
    tj_status status = TJ_OK;
    for (size_t i = 0; i < sizeof files / sizeof *files && status == TJ_OK; i++) {
        const tj_path path = tj_path_in(folder, files[i].name);
        FILE *out = tj_file_begin(path.text, error);
        if (!out) {
            return TJ_FAILED;
        }
        files[i].put(out, fit, origin);
        status = tj_file_finish(out, path.text, error);
    }
    return status;
}
