#include "evolve/slopes.h"

#include "mesh/limiter.h"

TJ_INLINE void limit_at(const tj_view *view, int i) {
    const double *centre = view->centre;
    const tj_stencil stencil =
        tj_stencil_make(centre[i - 1], view->face[i], centre[i], view->face[i + 1], centre[i + 1]);
#pragma GCC unroll 8
    for (int v = 0; v < TJ_VARIABLES; v++) {
        const double *q = view->prim.q[v];
        view->slope.q[v][i] = tj_limited_slope(stencil, q[i] - q[i - 1], q[i + 1] - q[i]);
    }
}

/* For the interior and the first ghost at each end. The loops start a whole vector early, to keep
 * their stores aligned. */
static void find_radial_slopes(const tj_view *shared) {
    const tj_view view = *shared;
    const int end = tj_padded(view.count + TJ_GHOSTS);
#pragma omp simd
    for (int i = -TJ_LANES; i < end; i++) {
        view.centre[i] = tj_centroid(view.face[i], view.face[i + 1]);
        view.per_volume[i] = 1 / tj_shell_volume(view.face[i], view.face[i + 1]);
    }
#pragma omp simd
    for (int i = -TJ_LANES; i < end; i++) {
        limit_at(&view, i);
    }
}

static void pack(tj_rows rows, int count, tj_packed *packed) {
    const int padded = tj_padded(count);
#pragma omp simd
    for (int i = 0; i < padded; i++) {
#pragma GCC unroll 8
        for (int v = 0; v < TJ_LANES; v++) {
            packed[i].q[v] = v < TJ_VARIABLES ? rows.q[v][i] : 0;
        }
    }
}

tj_view *tj_slopes_view(const tj_stage *stage, tj_window *window, int index) {
    tj_view *view = &window->views[tj_window_slot(index)];
    if (view->index == index) {
        return view;
    }
    const tj_mesh *mesh = &stage->sim->mesh;
    const int source = tj_boundary_source_track(mesh, index);
    const tj_track *track = &mesh->tracks[source];
    const tj_state *state = tj_stage_input(stage, track);
    view->index = index;
    view->count = track->count;
    view->face = state->face;
    view->first_order = track->any_first_order ? track->first_order : NULL;
    view->theta = tj_boundary_track_centre(mesh, index);
    view->has_d_theta = false;
    if (source == index) {
        view->prim = tj_rows_from(state->prim, 0);
    } else {
        view->prim = view->ghost;
        tj_boundary_fill_track(&stage->sim->boundary, index, state, track->count, stage->input_time,
                               view->ghost);
    }
    find_radial_slopes(view);
    if (mesh->n_tracks > 1) {
        pack(view->prim, view->count, view->value);
        pack(view->slope, view->count, view->d_r);
    }
    return view;
}

void tj_slopes_polar(const tj_stage *stage, const tj_seam *below, const tj_seam *above,
                     tj_view *view) {
    const tj_mesh *mesh = &stage->sim->mesh;
    const int source = tj_boundary_source_track(mesh, view->index);
    const tj_wedge *wedge = &mesh->tracks[source].wedge;
    const double down = wedge->centre - wedge->lower;
    const double up = wedge->upper - wedge->centre;
    const bool mirrored = source != view->index;
    const tj_stencil stencil = tj_stencil_make(tj_boundary_track_centre(mesh, view->index - 1),
                                               view->theta - (mirrored ? up : down), view->theta,
                                               view->theta + (mirrored ? down : up),
                                               tj_boundary_track_centre(mesh, view->index + 1));
    const tj_packed *backward = below->sum_above;
    const tj_packed *forward = above->sum_below;
    const double *per_volume = view->per_volume;
    tj_packed *slope = view->d_theta;
    for (int i = 0; i < view->count; i++) {
        const double scale = per_volume[i];
#pragma omp simd
        for (int v = 0; v < TJ_LANES; v++) {
            slope[i].q[v] = scale * tj_limited_slope(stencil, backward[i].q[v], forward[i].q[v]);
        }
    }
    view->has_d_theta = true;
}
