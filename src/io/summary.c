#include "io/summary.h"

#include <inttypes.h>
#include <math.h>

#include "base/escape.h"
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
    if (!isnan(summary->unbound_mass))
        put_real(out, "unbound_mass", summary->unbound_mass);
    if (summary->has_star) {
        put_real(out, "breakout_time", summary->breakout_time);
        put_real(out, "jet_energy", summary->outflow.jet);
        put_real(out, "cocoon_energy", summary->outflow.cocoon);
    }
    put_count(out, "retries", summary->clock.retries);
    put_count(out, "fallbacks", events[TJ_EVENT_BRACKETED] + events[TJ_EVENT_FIRST_ORDER]);
    for (int event = 0; event < TJ_EVENTS; event++)
        put_count(out, tj_event_names[event], events[event]);
    fprintf(out, "  \"verified\": %s\n}\n", summary->provenance.verified ? "true" : "false");
    return tj_file_finish(out, path, error);
}
