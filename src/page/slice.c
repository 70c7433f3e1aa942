#include "page/slice.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/escape.h"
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
        if (snapshot->b_phi != NULL) {
            slice->values[TJ_SHOW_FIELD][i] =
                fabs(snapshot->b_phi[i]) * (physical ? TJ_UNIT_FIELD : 1);
            slice->values[TJ_SHOW_SIGMA][i] = snapshot->sigma[i];
        }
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

static tj_status read_tracks(tj_snapshot *part, const char *path, int first, int last,
                             tj_error *error) {
    tj_status status = TJ_OK;
#pragma omp critical(hdf5)
    status = tj_snapshot_read_tracks(part, path, first, last, error);
    return status;
}

tj_status tj_read_outline(tj_snapshot *outline, const char *path, tj_error *error) {
    return read_tracks(outline, path, 0, 0, error);
}

tj_status tj_read_part_of(const tj_snapshot *outline, tj_snapshot *part, const char *path,
                          int first, int last, tj_error *error) {
    const tj_status status = read_tracks(part, path, first, last, error);
    bool same = status == TJ_OK && part->n_tracks == outline->n_tracks &&
                part->variables.count == outline->variables.count;
    for (int j = first; same && j <= last; j++) {
        same = part->track_start[j] == outline->track_start[j] - outline->track_start[first];
    }
    if (same || status != TJ_OK) {
        return status;
    }
    tj_snapshot_free(part);
    return tj_error_add(error, TJ_FAILED, "%s changed while it was being drawn", path);
}

static void copy_track(const tj_snapshot *part, int track, const tj_snapshot *plane, int place) {
    const int64_t from = part->track_start[track];
    const int64_t to = plane->track_start[place];
    const size_t size = (size_t)(plane->track_start[place + 1] - to) * sizeof(double);
    memcpy(plane->r_inner + to, part->r_inner + from, size);
    memcpy(plane->r_outer + to, part->r_outer + from, size);
    for (int v = 0; v < plane->variables.count; v++) {
        memcpy(plane->prim[v] + to, part->prim[v] + from, size);
    }
}

/* A band's tracks at one azimuth lie close together in the file, and are read in one go. */
static tj_status fill_plane(const tj_snapshot *outline, const int *tracks, const tj_snapshot *plane,
                            const char *path, tj_error *error) {
    tj_status status = TJ_OK;
    for (int k = 0; k < plane->n_tracks && status == TJ_OK;) {
        int first = tracks[k];
        int last = first + 1;
        int end = k + 1;
        for (; end < plane->n_tracks && abs(tracks[end] - tracks[k]) < 2 * TJ_BAND_RINGS; end++) {
            first = tracks[end] < first ? tracks[end] : first;
            last = tracks[end] < last ? last : tracks[end] + 1;
        }
        tj_snapshot part;
        status = tj_read_part_of(outline, &part, path, first, last, error);
        for (; k < end && status == TJ_OK; k++) {
            copy_track(&part, tracks[k], plane, k);
        }
        tj_snapshot_free(&part);
    }
    return status;
}

/* The plane of a 3D snapshot. Whatever it returns, the caller frees that. */
static tj_status read_plane(const tj_snapshot *outline, tj_snapshot *plane, const char *path,
                            tj_error *error) {
    const int rings = outline->n_rings;
    const int64_t *start = outline->track_start;
    int *tracks = calloc(2 * (size_t)rings, sizeof *tracks);
    int64_t cells = 0;
    for (int k = 0; tracks != NULL && k < 2 * rings; k++) {
        tracks[k] = track_at(outline, k % rings, (k < rings ? 0 : TJ_PI) + 1e-9);
        cells += start[tracks[k] + 1] - start[tracks[k]];
    }
    if (tracks == NULL || !tj_snapshot_alloc(plane, &outline->variables, 2 * rings, cells)) {
        free(tracks);
        return tj_error_add(error, TJ_FAILED, "out of memory for %s", path);
    }
    plane->n_rings = rings;
    plane->time = outline->time;
    plane->provenance.verified = outline->provenance.verified;
    memcpy(plane->theta_faces, outline->theta_faces, ((size_t)rings + 1) * sizeof(double));
    for (int k = 0; k < 2 * rings; k++) {
        plane->track_start[k + 1] = plane->track_start[k] + start[tracks[k] + 1] - start[tracks[k]];
    }
    const tj_status status = fill_plane(outline, tracks, plane, path, error);
    free(tracks);
    return status;
}

tj_status tj_slice_read(tj_slice *slice, const char *path, bool physical, tj_error *error) {
    *slice = (tj_slice){0};
    tj_snapshot outline;
    tj_status status = tj_read_outline(&outline, path, error);
    if (status != TJ_OK) {
        return status;
    }
    status = outline.track_phi != NULL
                 ? read_plane(&outline, &slice->snapshot, path, error)
                 : tj_read_part_of(&outline, &slice->snapshot, path, 0, outline.n_tracks, error);
    tj_snapshot_free(&outline);
    if (status != TJ_OK) {
        tj_slice_free(slice);
        return status;
    }
    const tj_snapshot *snapshot = &slice->snapshot;
    slice->mesh = (tj_plot_mesh){snapshot->n_rings, snapshot->theta_faces, snapshot->track_start,
                                 snapshot->r_inner, snapshot->r_outer};
    slice->opposite = slice->mesh;
    slice->opposite.track_start += snapshot->n_tracks - snapshot->n_rings;
    const int count = snapshot->b_phi != NULL ? TJ_SHOWN : TJ_SHOW_FIELD;
    slice->radius = calloc((size_t)snapshot->n_cells * (size_t)(1 + count), sizeof *slice->radius);
    if (slice->radius == NULL) {
        tj_slice_free(slice);
        return tj_error_add(error, TJ_FAILED, "out of memory for %s", path);
    }
    for (int shown = 0; shown < count; shown++) {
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
        [TJ_SHOW_FIELD] = {"|B_φ|", "|B_φ| [G]"},
        [TJ_SHOW_SIGMA] = {"σ  (b^2/ρh)", "σ  (b^2/4πρhc^2)"},
    };
    return labels[shown][physical];
}

tj_caption tj_scalar_label(const tj_variable *scalar) {
    tj_caption label;
    tj_escape_enhanced(label.text, sizeof label.text, scalar->name);
    return label;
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
