#include "io/summary.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "base/escape.h"
#include "input/number.h"
#include "input/text.h"
#include "io/folder.h"
#include "io/history.h"
#include "io/layout.h"

static void put_text(FILE *out, const char *name, const char *value) {
    fprintf(out, "  \"%s\": ", name);
    tj_escape_json(out, value ? value : "");
    fputs(",\n", out);
}

static void put_count(FILE *out, const char *name, int64_t value) {
    fprintf(out, "  \"%s\": %" PRId64 ",\n", name, value);
}

static void put_real(FILE *out, const char *name, double value) {
    if (isfinite(value))
        fprintf(out, "  \"%s\": %.17g,\n", name, value);
    else
        fprintf(out, "  \"%s\": null,\n", name);
}

static void put_jet(FILE *out, const tj_jet_report *jet) {
    put_text(out, "jet_fate", tj_fate_name(jet->fate));
    for (tj_jet_figure figure = 0; figure < TJ_FIGURES; figure++)
        put_real(out, tj_jet_figures[figure].key, jet->figures[figure]);
    put_real(out, "jet_energy", jet->now.jet);
    put_real(out, "cocoon_energy", jet->now.cocoon);
}

static void put_field(FILE *out, const tj_totals *totals) {
    for (int form = 0; form < TJ_ENERGY_FORMS; form++) {
        char name[32];
        snprintf(name, sizeof name, "energy_%s", tj_energy_form_names[form]);
        put_real(out, name, totals->field.energy.of[form]);
    }
    put_real(out, "magnetic_flux_residual", tj_flux_residual(totals));
}

static void put_explosion(FILE *out, tj_explosion explosion) {
    for (const tj_explosion_field *field = tj_explosion_fields; field->key; field++)
        put_real(out, field->key, *tj_explosion_figure(&explosion, field));
}

tj_status tj_summary_write(const tj_summary *summary, const char *path, tj_error *error) {
    FILE *out = tj_file_begin(path, error);
    if (!out)
        return TJ_FAILED;
    const int64_t *events = summary->totals.ledger.events;
    fputs("{\n", out);
    put_count(out, "format_version", TJ_SUMMARY_VERSION);
    put_text(out, "status", summary->status);
    put_text(out, "problem", summary->provenance.problem);
    put_text(out, "title", summary->provenance.title);
    put_text(out, "build_id", summary->provenance.build_id);
    put_real(out, "time", summary->clock.time);
    put_count(out, "steps", summary->clock.step);
    put_count(out, "substeps", summary->clock.substeps);
    put_count(out, "zone_steps", summary->clock.zone_steps);
    put_count(out, "cells", summary->cells);
    put_real(out, "step_seconds", summary->step_seconds);
    put_real(out, "wall_seconds", summary->wall_seconds);
    put_count(out, "threads", summary->threads);
    put_count(out, "ranks", summary->ranks);
    put_real(out, "mass_residual", tj_relative_residual(&summary->totals, TJ_MASS));
    put_real(out, "outflow_lost", summary->outflow_lost);
    if (summary->totals.magnetised)
        put_field(out, &summary->totals);
    if (!isnan(summary->unbound_mass))
        put_real(out, "unbound_mass", summary->unbound_mass);
    if (!isnan(summary->observer_time))
        put_real(out, "observer_time", summary->observer_time);
    if (!isnan(summary->engine_stop))
        put_real(out, "engine_stop", summary->engine_stop);
    if (summary->jet)
        put_jet(out, summary->jet);
    put_explosion(out, summary->explosion);
    put_count(out, "retries", summary->clock.retries);
    put_count(out, "fallbacks", events[TJ_EVENT_BRACKETED] + events[TJ_EVENT_FIRST_ORDER]);
    for (int event = 0; event < TJ_EVENTS; event++)
        put_count(out, tj_event_names[event], events[event]);
    fprintf(out, "  \"verified\": %s\n}\n", summary->provenance.verified ? "true" : "false");
    return tj_file_finish(out, path, error);
}

/* Where a key's value begins; an empty text if there is no such key. */
static const char *value_of(const tj_text *summary, const char *name) {
    char start[64];
    snprintf(start, sizeof start, "\n  \"%s\": ", name);
    const char *found = summary->data ? strstr(summary->data, start) : NULL;
    return found ? found + strlen(start) : "";
}

static double real_of(const tj_text *summary, const char *name) {
    double value = 0;
    return tj_number_scan(value_of(summary, name), &value) ? value : (double)NAN;
}

tj_summary_extract tj_summary_read(const char *folder) {
    enum { SIZE_LIMIT = 1 << 20 };
    static const char finished[] = "\"finished\"";
    tj_error unused = {0};
    tj_text summary;
    tj_text_read(&summary, tj_path_in(folder, TJ_FILE_SUMMARY).text, SIZE_LIMIT, &unused);
    tj_summary_extract extract = {
        TJ_FATES,
        .observer_time = real_of(&summary, "observer_time"),
        .engine_stop = real_of(&summary, "engine_stop"),
        .finished = strncmp(value_of(&summary, "status"), finished, strlen(finished)) == 0,
        .time = real_of(&summary, "time"),
        .steps = real_of(&summary, "steps"),
        .wall_seconds = real_of(&summary, "wall_seconds")};
    for (tj_jet_figure figure = 0; figure < TJ_FIGURES; figure++)
        extract.figures[figure] = real_of(&summary, tj_jet_figures[figure].key);
    const char *quoted = value_of(&summary, "jet_fate");
    for (tj_fate fate = 0; *quoted && fate < TJ_FATES; fate++)
        if (strncmp(quoted + 1, tj_fate_name(fate), strlen(tj_fate_name(fate))) == 0)
            extract.fate = fate;
    tj_text_free(&summary);
    return extract;
}
