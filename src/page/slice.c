#include "page/slice.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/units.h"

static void fill_track(const tj_slice *slice, int track, bool physical) {
    const tj_snapshot *snapshot = &slice->snapshot;
    const double width = snapshot->theta_faces[track + 1] - snapshot->theta_faces[track];
    for (int64_t i = snapshot->track_start[track]; i < snapshot->track_start[track + 1]; i++) {
        const double inner = snapshot->r_inner[i];
        const double outer = snapshot->r_outer[i];
        const double rho = snapshot->prim[TJ_RHO][i];
        const double pressure = snapshot->prim[TJ_PRESSURE][i];
        slice->radius[i] = tj_centroid(inner, outer);
        slice->values[TJ_SHOW_DENSITY][i] = rho * (physical ? TJ_UNIT_DENSITY : 1);
        slice->values[TJ_SHOW_PRESSURE][i] = pressure * (physical ? TJ_UNIT_PRESSURE : 1);
        slice->values[TJ_SHOW_TEMPERATURE][i] = pressure / rho;
        slice->values[TJ_SHOW_VELOCITY][i] = snapshot->prim[TJ_U_R][i];
        slice->values[TJ_SHOW_RESOLUTION][i] = 0.5 * (inner + outer) * width / (outer - inner);
    }
}

tj_status tj_slice_read(tj_slice *slice, const char *path, bool physical, tj_error *error) {
    *slice = (tj_slice){0};
    tj_status status = TJ_OK;
#pragma omp critical(hdf5)
    status = tj_snapshot_read(&slice->snapshot, path, error);
    if (status != TJ_OK) {
        return status;
    }
    const tj_snapshot *snapshot = &slice->snapshot;
    slice->mesh = (tj_plot_mesh){snapshot->n_tracks, snapshot->theta_faces, snapshot->track_start,
                                 snapshot->r_inner, snapshot->r_outer};
    slice->radius = calloc((size_t)snapshot->n_cells * (1 + TJ_SHOWN), sizeof *slice->radius);
    if (slice->radius == NULL) {
        tj_slice_free(slice);
        return tj_error_add(error, TJ_FAILED, "out of memory for %s", path);
    }
    for (int shown = 0; shown < TJ_SHOWN; shown++) {
        slice->values[shown] = slice->radius + (1 + shown) * snapshot->n_cells;
    }
    for (int track = 0; track < snapshot->n_tracks; track++) {
        fill_track(slice, track, physical);
    }
    return TJ_OK;
}

void tj_slice_free(tj_slice *slice) {
    tj_snapshot_free(&slice->snapshot);
    free(slice->radius);
    *slice = (tj_slice){0};
}

const char *tj_shown_label(tj_shown shown, bool physical) {
    static const char *const labels[TJ_SHOWN][2] = {
        [TJ_SHOW_DENSITY] = {"ρ", "ρ [g cm^{−3}]"},
        [TJ_SHOW_TEMPERATURE] = {"Θ  (P/ρ)", "Θ  (P/ρc^2)"},
        [TJ_SHOW_VELOCITY] = {"W v^r", "W v^r/c"},
        [TJ_SHOW_RESOLUTION] = {"radial resolution  (rΔθ/Δr)", "radial resolution  (rΔθ/Δr)"},
        [TJ_SHOW_PRESSURE] = {"P", "P [erg cm^{−3}]"},
    };
    return labels[shown][physical];
}

tj_caption tj_time_caption(double time, bool physical) {
    static const struct {
        const char *name;
        double seconds, below;
    } units[] = {{"ms", 1e-3, 0.9995}, {"s", 1, 86400}, {"d", 86400, 3e8}, {"yr", 31557600, 0}};
    enum { LAST = sizeof units / sizeof *units - 1 };
    tj_caption caption;
    if (!physical) {
        snprintf(caption.text, sizeof caption.text, "%.4g", time);
        return caption;
    }
    const double seconds = time * TJ_UNIT_TIME;
    int unit = 0;
    while (unit < LAST && seconds >= units[unit].below) {
        unit++;
    }
    const double value = seconds / units[unit].seconds;
    snprintf(caption.text, sizeof caption.text, value < 999 ? "%.3g %s" : "%.0f %s", value,
             units[unit].name);
    return caption;
}

tj_ruler tj_ruler_for(double length, bool physical) {
    if (!physical) {
        return (tj_ruler){1, {""}};
    }
    const int decade = (int)floor(log10(length * TJ_UNIT_LENGTH));
    if (decade >= 5 && decade < 9) {
        return (tj_ruler){1e5 / TJ_UNIT_LENGTH, {" [km]"}};
    }
    tj_ruler ruler = {.size = pow(10, decade) / TJ_UNIT_LENGTH};
    snprintf(ruler.name.text, sizeof ruler.name.text, " [10^{%d} cm]", decade);
    return ruler;
}
