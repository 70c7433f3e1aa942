#include "mesh/refine/refine.h"

#include "mesh/front.h"

#include "mesh/refine/split.h"

#define AT(field) offsetof(tj_refine_config, field)

static const char refining[] = "mesh.motion = moving and refine.enabled";

/* To turn it off is no mistake on any mesh. */
static bool is_off(const void *config) {
    return !((const tj_refine_config *)config)->enabled;
}

const tj_param tj_refine_params[] = {
    {"refine.enabled", AT(enabled), "true", "Whether the cells of a moving mesh split and merge.",
     .type = TJ_PARAM_BOOL, .needs = "mesh.motion = moving", .acts = is_off},
    {"refine.aspect_min", AT(aspect_min), "1e-7", "A cell of a smaller aspect ratio merges.",
     TJ_PARAM_REAL, .range = "(0, 1]", .needs = refining},
    {"refine.aspect_max", AT(aspect_max), "2", "A cell of a larger aspect ratio splits.",
     TJ_PARAM_REAL, .range = "(0, inf)", .needs = refining},
    {"refine.aspect_inner", AT(aspect_inner), "0.5",
     "Behind the outermost shock cells stay as wide as the narrowest at the shock, up to this "
     "aspect ratio; 0 lets them shrink to aspect_min everywhere.",
     TJ_PARAM_REAL, .range = "[0, 1]", .needs = refining},
    {"refine.crossing_min", AT(crossing_min), "1/40",
     "A cell merges if a signal crosses it sooner than light crosses this aspect ratio.",
     TJ_PARAM_REAL, .range = "[0, 0.5]", .needs = refining},
    {"refine.split_error", AT(split_error), "0.9",
     "A cell splits if its error measure, from 0 to 1, is larger.", TJ_PARAM_REAL,
     .range = "(0, 1]", .needs = refining},
    {"refine.split_shocks", AT(split_shocks), "false", "No longer used: see mesh.follow_shocks.",
     .type = TJ_PARAM_BOOL, .needs = refining},
    {"refine.merge_error", AT(merge_error), "0.02",
     "Two narrow cells merge if their error measures are smaller.", TJ_PARAM_REAL,
     .range = "[0, 1)", .needs = refining},
    {"refine.cell_budget", AT(cell_budget), "4",
     "A track merges ever more readily once it has this many times the cells of the starting "
     "spacing, which keeps the tracks balanced.",
     TJ_PARAM_REAL, .range = "[1, inf)", .needs = refining},
    {"refine.start_zoom", AT(start_zoom), "32",
     "Jumps in the initial data start among cells this many times narrower than are later allowed, "
     "which removes the start-up error at contacts; 1 for none.",
     TJ_PARAM_REAL, .range = "[1, 1e4]", .needs = refining},
    {0},
};

/* How unlike cell i and the next are, so that a cell that must merge does not cross a jump. */
static double contrast(const tj_state *state, int i) {
    const double *rho = state->prim[TJ_RHO] + i;
    const double *pressure = state->prim[TJ_PRESSURE] + i;
    const double ratio = rho[0] / rho[1];
    const double pressure_ratio = pressure[0] / pressure[1];
    return fmax(ratio, 1 / ratio) * fmax(pressure_ratio, 1 / pressure_ratio);
}

/* The inner cell of the pair that a narrow cell joins. Between like neighbours, the narrower. */
static int choose_pair(const tj_track *track, int front, int i) {
    if (i == track->count - 1 || (i == front - 1 && i > 0)) {
        return i - 1;
    }
    if (i == 0 || i == front) {
        return i;
    }
    const double *face = track->now.face;
    const double inward = tj_square(contrast(&track->now, i - 1)) * (face[i + 1] - face[i - 1]);
    const double outward = tj_square(contrast(&track->now, i)) * (face[i + 2] - face[i]);
    return inward < outward ? i - 1 : i;
}

/* A piece may merge into one cell, so that no seam can crush what is left of it. */
static int fewest_cells(const tj_track *track) {
    return track->piece.aside > 0 ? 1 : TJ_FEWEST_CELLS;
}

/* Works inwards, so that a change does not renumber the cells still to come. */
static void act_on_flags(const tj_gas *gas, tj_track *track, const tj_front *front,
                         const double *flag) {
    int untouched = track->count; /* cells below this are as they were measured */
    for (int i = tj_last_marked(flag, track->count); i >= 0; i = tj_last_marked(flag, i)) {
        const double middle = 0.5 * (track->now.face[i] + track->now.face[i + 1]);
        const bool can_merge = track->count > fewest_cells(track);
        if (flag[i] == TJ_FLAG_SPLIT && i + 1 == front->face) {
            double slope[TJ_MOST_VARIABLES] = {0};
            memcpy(slope, front->slope_behind, sizeof front->slope_behind);
            tj_split_cell_along(gas, track, i, middle, slope);
        } else if (flag[i] == TJ_FLAG_SPLIT) {
            tj_split_cell(gas, track, i, middle);
        } else if (can_merge && flag[i] == TJ_FLAG_TOO_NARROW) {
            i = choose_pair(track, front->face, i);
            tj_merge_cells(gas, track, i);
        } else if (can_merge && i + 1 < untouched && i + 1 != front->face) {
            tj_merge_cells(gas, track, i);
        } else {
            continue;
        }
        untouched = i;
    }
}

/* Returns the front, once any piston behind it has been given a shell. */
static tj_front tend_front(const tj_width_rules *rule, const tj_gas *gas, const tj_mesh *mesh,
                           tj_track *track) {
    tj_front front = tj_front_of(gas, &mesh->config, track);
    if (!tj_front_has_piston(&front, track)) {
        return front;
    }
    const double *face = track->now.face;
    const double r = face[front.face];
    const double width =
        1.5 * tj_narrowest_width(rule, r, tj_square(front.shocked.u[TJ_R]), front.signal);
    while (r - face[front.face - 1] < 2 * width && front.face > 1 &&
           track->count > TJ_FEWEST_CELLS) {
        front.face--;
        tj_merge_cells(gas, track, front.face - 1);
    }
    tj_front_open_shell(gas, &front, width, track);
    return tj_front_of(gas, &mesh->config, track);
}

tj_refine_config tj_refine_zoom(const tj_refine_config *config, int64_t step) {
    const double steps_per_doubling = 64;
    const double zooming = steps_per_doubling * log2(config->start_zoom);
    tj_refine_config zoomed = *config;
    if ((double)step < zooming) {
        const double scale = exp2(((double)step - zooming) / steps_per_doubling);
        zoomed.aspect_min *= scale;
        zoomed.crossing_min *= scale;
    }
    /* The graded cells around a jump look smooth until its waves reach them. */
    if ((double)step < 3 * zooming) {
        zoomed.merge_error = 0;
    }
    return zoomed;
}

double tj_refine_jump_aspect(const tj_refine_config *config) {
    const bool zooming = config->enabled && config->start_zoom > 1;
    return zooming ? 1.5 * fmax(config->aspect_min, config->crossing_min) / config->start_zoom : 0;
}

bool tj_refine_track(const tj_refine_config *config, const tj_gas *gas, const tj_mesh *mesh,
                     double shock_radius, double time, tj_track *track, tj_scratch *scratch) {
    tj_width_rules rule = tj_width_rules_make(config, mesh, shock_radius, time, track);
    if (!tj_track_reserve(track, track->count + 1)) {
        return false;
    }
    const tj_front front = tend_front(&rule, gas, mesh, track);
    rule.front_radius = track->now.face[front.face];
    const double *flag = tj_refinement_flags(&rule, gas, track, scratch);
    int cells = track->count;
    for (int i = 0; flag != NULL && i < track->count; i++) {
        cells += flag[i] == TJ_FLAG_SPLIT;
    }
    if (flag == NULL || !tj_track_reserve(track, cells)) {
        return false;
    }
    act_on_flags(gas, track, &front, flag);
    return true;
}
