#include "page/slice.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/units.h"

static void fill_track(const tj_slice *slice, int track, bool physical) {
    const tj_snapshot *snapshot = &slice->snapshot;
    const double *faces = snapshot->theta_faces + track % snapshot->n_rings;
    const double width = faces[1] - faces[0];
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

/* The track of a ring that holds an azimuth, or one next to it; track 0 if the file has none. */
static int track_at(const tj_snapshot *whole, int ring, double phi) {
    for (ptrdiff_t j = 0; j < whole->n_tracks; j++) {
        if (whole->track_theta[2 * j] == whole->theta_faces[ring] &&
            whole->track_phi[2 * j] < phi && whole->track_phi[2 * j + 1] > phi) {
            return (int)j;
        }
    }
    return 0;
}

/* Replaces a 3D snapshot by its plane. False if memory runs out. */
static bool cut_plane(tj_snapshot *whole) {
    const int rings = whole->n_rings;
    int *tracks = calloc(2 * (size_t)rings, sizeof *tracks);
    int64_t cells = 0;
    for (int k = 0; tracks != NULL && k < 2 * rings; k++) {
        tracks[k] = track_at(whole, k % rings, (k < rings ? 0 : TJ_PI) + 1e-9);
        cells += whole->track_start[tracks[k] + 1] - whole->track_start[tracks[k]];
    }
    tj_snapshot plane;
    if (tracks == NULL || !tj_snapshot_alloc(&plane, 2 * rings, cells)) {
        free(tracks);
        return false;
    }
    plane.n_rings = rings;
    plane.time = whole->time;
    plane.provenance.verified = whole->provenance.verified;
    memcpy(plane.theta_faces, whole->theta_faces, ((size_t)rings + 1) * sizeof(double));
    for (int k = 0; k < 2 * rings; k++) {
        const int64_t from = whole->track_start[tracks[k]];
        const int64_t count = whole->track_start[tracks[k] + 1] - from;
        const int64_t to = plane.track_start[k];
        const size_t size = (size_t)count * sizeof(double);
        plane.track_start[k + 1] = to + count;
        memcpy(plane.r_inner + to, whole->r_inner + from, size);
        memcpy(plane.r_outer + to, whole->r_outer + from, size);
        for (int v = 0; v < TJ_VARIABLES; v++) {
            memcpy(plane.prim[v] + to, whole->prim[v] + from, size);
        }
    }
    free(tracks);
    tj_snapshot_free(whole);
    *whole = plane;
    return true;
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
    const bool cut = snapshot->track_phi == NULL || cut_plane(&slice->snapshot);
    slice->mesh = (tj_plot_mesh){snapshot->n_rings, snapshot->theta_faces, snapshot->track_start,
                                 snapshot->r_inner, snapshot->r_outer};
    slice->opposite = slice->mesh;
    slice->opposite.track_start += snapshot->n_tracks - snapshot->n_rings;
    slice->radius = calloc((size_t)snapshot->n_cells * (1 + TJ_SHOWN), sizeof *slice->radius);
    if (!cut || slice->radius == NULL) {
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
