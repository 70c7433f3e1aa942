#include "fit/files.h"

#include <math.h>
#include <string.h>

#include "base/escape.h"
#include "fit/cautions.h"
#include "fit/misfit.h"
#include "input/number.h"
#include "input/text.h"
#include "input/value.h"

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

enum { TABLES = 2, FILES = 5 };
static const char *const file_names[FILES] = {TJ_FILE_FIT, TJ_FILE_FIT_TABLE, "index.html",
                                              TJ_FILE_FIT_PICTURE, TJ_FILE_FIT_BANDS};

tj_status tj_fit_folder_claim(const char *folder, tj_lock *lock, tj_error *error) {
    tj_error unused = {0};
    if (tj_folder_check_unused(folder, &unused) != TJ_OK) {
        return tj_error_add(error, TJ_BAD_INPUT,
                            "%s is a file or a run's own folder; choose another with --out",
                            folder);
    }
    const bool earlier = holds_fit(folder);
    for (size_t i = 0; i < FILES && !earlier; i++) {
        if (tj_file_exists(tj_path_in(folder, file_names[i]).text)) {
            return tj_error_add(error, TJ_BAD_INPUT,
                                "%s already has %s, which is not from a fit; choose another folder "
                                "with --out",
                                folder, file_names[i]);
        }
    }
    const tj_status status = tj_folder_make(folder, error);
    return status == TJ_OK ? tj_folder_lock(folder, lock, error) : status;
}

static tj_number_text number(double value) {
    return isfinite(value) ? tj_number_format(value) : (tj_number_text){"null"};
}

static const char *flag(bool value) {
    return value ? "true" : "false";
}

static void put_origin(FILE *out, const tj_fit_data *data, const tj_fit_origin *origin) {
    const char *const names[] = {"run", "observed", "centroid_table"};
    const char *const paths[] = {origin->run, data->table[0].path, origin->request->centroids};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        fprintf(out, "  \"%s\": ", names[i]);
        if (paths[i]) {
            tj_escape_json(out, paths[i]);
        }
        fputs(paths[i] ? ",\n" : "null,\n", out);
    }
    fputs("  \"tables\": [", out);
    for (int k = 0; k < data->tables; k++) {
        fputs(k ? ", " : "", out);
        tj_escape_json(out, data->table[k].path);
    }
    fprintf(out, "],\n  \"error_floor\": %s,\n", number(data->table[0].floor.part).text);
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
            number(fit->horizon).text, flag(fit->minima.candidate->settled), fit->minima.calls);
}

static void put_tables(FILE *out, const tj_fit *fit) {
    const tj_fit_data *data = fit->task.data;
    fputs("  \"by_table\": [", out);
    for (int k = 0; k < data->tables; k++) {
        const tj_table_score score = tj_fit_table_score(fit, k);
        const tj_error_floor floor = data->table[k].floor;
        fprintf(out, "%s\n    {\"path\": ", k ? "," : "");
        tj_escape_json(out, data->table[k].path);
        fprintf(
            out,
            ", \"detections\": %d, \"upper_limits\": %d, \"limits_violated\": %d, \"chi2\": %s, "
            "\"rms_mag\": %s, \"error_floor\": %s, \"error_floor_mag\": %s}",
            score.detections, score.limits, score.limits_violated, number(score.chi2).text,
            number(score.rms_magnitudes).text, number(floor.part).text,
            number(floor.magnitudes).text);
    }
    fputs("\n  ],\n", out);
}

static void put_setting(FILE *out, const tj_param *param, const void *field) {
    const bool word =
        param->type == TJ_PARAM_CHOICE ||
        (param->type == TJ_PARAM_REAL && tj_param_word(param, *(const double *)field));
    const char *quote = word ? "\"" : "";
    fprintf(out, ",\n    \"%s\": %s", param->key, quote);
    if (param->type == TJ_PARAM_REAL && !word) {
        fputs(number(*(const double *)field).text, out);
    } else {
        tj_value_print(out, param, field);
    }
    fputs(quote, out);
}

/* The angle, the free keys, and whatever else is not as in the run: all that observing needs. */
static void put_best(FILE *out, const tj_fit *fit, const tj_radiation_config *own) {
    const tj_view *view = &fit->setting.view;
    const tj_model *runs = fit->task.model.runs;
    fprintf(out, "  \"best\": {\n    \"" TJ_FIT_SECTION "theta_obs\": %s",
            number(view->radiation.theta_obs.value[0]).text);
    for (int a = 0; runs && a < runs->grid.count; a++) {
        put_setting(out, runs->grid.axis[a].param, &view->varied[a]);
    }
    for (const tj_param *param = tj_radiation_params; param->key; param++) {
        const char *field = (const char *)&view->radiation + param->offset;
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
                "%s\n    \"%s\": {\n      \"error\": %s,\n      \"interval\": "
                "[%s, %s],\n      \"bounds\": [%s, %s],\n      \"on_bound\": %s,\n      "
                "\"degenerate\": %s,\n      \"correlations\": [",
                k ? "," : "", key->key, number(fitted->error).text, number(fitted->low).text,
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
                fprintf(out, "%s\"%s\": %.3f", written++ ? ", " : "", fit->task.space->key[k].key,
                        slope[k]);
            }
        }
        fputc('}', out);
    }
    fputs("\n  ],\n", out);
}

static void put_physical(FILE *out, const tj_fit *fit) {
    fputs("  \"physical\": {\n", out);
    for (tj_physical which = 0; which < TJ_PHYSICALS; which++) {
        const tj_measured *figure = &fit->physical[which];
        fprintf(out,
                "    \"%s\": {\"value\": %s, \"error\": %s, \"interval\": [%s, %s], \"unit\": "
                "\"%s\"}%s\n",
                tj_physicals[which].name, number(figure->value).text, number(figure->error).text,
                number(figure->low).text, number(figure->high).text, tj_physicals[which].unit,
                which + 1 < TJ_PHYSICALS ? "," : "");
    }
    fprintf(out, "  },\n  \"density_slope\": %s,\n", number(fit->slope).text);
}

static void put_hosts(FILE *out, const tj_fit *fit, const tj_hosts *hosts) {
    fputs("  \"host\": {", out);
    for (int h = 0; h < hosts->count; h++) {
        fprintf(out, "%s\"%s\": %s", h ? ", " : "", hosts->at[h].key,
                number(fit->setting.host[h]).text);
    }
    fputs("},\n", out);
}

static void put_covariance(FILE *out, const tj_fit *fit) {
    fputs("  \"covariance\": [", out);
    for (int a = 0; a < fit->task.space->count; a++) {
        fputs(a ? "],\n    [" : "\n    [", out);
        for (int b = 0; b < fit->task.space->count; b++) {
            fprintf(out, "%s%s", b ? ", " : "", number(fit->uncertainty.covariance[a][b]).text);
        }
    }
    fputs("]\n  ],\n", out);
}

static void put_other_minima(FILE *out, const tj_fit *fit) {
    const tj_fit_space *space = fit->task.space;
    fputs("  \"other_minima\": [", out);
    for (int i = 1; i < fit->minima.count; i++) {
        const tj_candidate *other = &fit->minima.candidate[i];
        fprintf(out, "%s\n    {\"excess_chi2\": %s, \"values\": {", i > 1 ? "," : "",
                number(fmax(0, other->misfit - fit->minima.candidate->misfit)).text);
        for (int k = 0; k < space->count; k++) {
            fprintf(out, "%s\"%s\": %s", k ? ", " : "", space->key[k].key,
                    number(tj_fit_value(&space->key[k], other->place.x[k])).text);
        }
        fputs("}}", out);
    }
    fputs("\n  ],\n", out);
}

static void put_drift(FILE *out, const tj_fit *fit) {
    const tj_model *runs = fit->task.model.runs;
    fputs("  \"bank_error\": {", out);
    for (int a = 0; runs && a < runs->grid.count; a++) {
        fprintf(out, "%s\"%s\": %s", a ? ", " : "", runs->grid.axis[a].param->key,
                number(fit->drift.measured[a] ? fit->drift.error[a] : (double)NAN).text);
    }
    fputs("},\n", out);
}

static void put_lines(FILE *out, const char *name, const char *text) {
    fprintf(out, "  \"%s\": ", name);
    tj_escape_json_lines(out, text);
    fputs(",\n", out);
}

static void put_json(FILE *out, const tj_fit *fit, const tj_fit_origin *origin) {
    tj_notes notes = {0};
    tj_fit_describe(fit, &notes);
    fprintf(out, "{\n  \"format_version\": %d,\n", FORMAT_VERSION);
    put_lines(out, "warnings", notes.warnings.text);
    put_origin(out, fit->task.data, origin);
    put_totals(out, fit);
    put_best(out, fit, &origin->own);
    put_free(out, fit);
    put_degeneracies(out, fit);
    put_physical(out, fit);
    put_hosts(out, fit, &origin->hosts);
    put_covariance(out, fit);
    put_other_minima(out, fit);
    put_drift(out, fit);
    if (tj_fit_reports_tables(fit)) {
        put_tables(out, fit);
    }
    put_lines(out, "notes", notes.facts.text);
    fprintf(out, "  \"verified\": %s\n}\n", flag(origin->verified));
}

static void put_table(FILE *out, const tj_fit *fit, const tj_fit_origin *origin) {
    fputs("kind,unit,time_s,reference_time_s,frequency_hz,observed,error_lower,error_upper,model,"
          "residual,covered,verified,format_version,band_low_hz,band_high_hz",
          out);
    const bool thermal = fit->setting.view.radiation.with_thermal;
    fputs(thermal ? ",thermal\n" : "\n", out);
    for (int i = 0; i < fit->task.data->count; i++) {
        const tj_datum *datum = &fit->task.data->datum[i];
        const tj_modelled *model = &fit->predictions[i];
        const double values[] = {
            datum->time,      datum->reference_time,
            datum->frequency, datum->value,
            datum->lower,     datum->upper,
            model->value,     -tj_fit_residual(datum, model->value, TJ_MISFIT_PLAIN)};
        fprintf(out, "%s,%s", tj_datum_kinds[datum->kind],
                datum->kind == TJ_OFFSET ? "mas" : "mJy");
        for (size_t c = 0; c < sizeof values / sizeof *values; c++) {
            fprintf(out, ",%.12g", values[c]);
        }
        fprintf(out, ",%d,%d,%d,%.12g,%.12g", model->gap == TJ_GAP_NONE, origin->verified,
                FORMAT_VERSION, datum->band.low, datum->band.high);
        fprintf(out, thermal ? ",%.12g\n" : "\n", model->thermal);
    }
}

tj_status tj_fit_write(const tj_fit *fit, const tj_fit_origin *origin, const char *folder,
                       tj_error *error) {
    static void (*const put[TABLES])(FILE *, const tj_fit *, const tj_fit_origin *) = {put_json,
                                                                                       put_table};
    for (size_t i = TABLES; i < FILES; i++) {
        (void)remove(tj_path_in(folder, file_names[i]).text);
    }
    tj_status status = TJ_OK;
    for (size_t i = 0; i < TABLES && status == TJ_OK; i++) {
        const tj_path path = tj_path_in(folder, file_names[i]);
        FILE *out = tj_file_begin(path.text, error);
        if (!out) {
            return TJ_FAILED;
        }
        put[i](out, fit, origin);
        status = tj_file_finish(out, path.text, error);
    }
    return status;
}
