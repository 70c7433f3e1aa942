#include "mesh/refine.h"

#include "mesh/split.h"

#define AT(field) offsetof(tj_refine_config, field)
const tj_param tj_refine_params[] = {
    {"refine.enabled", AT(enabled), "true", "Whether the cells of a moving mesh split and merge.",
     .type = TJ_PARAM_BOOL},
    {"refine.aspect_min", AT(aspect_min), "0.1", "A cell of a smaller aspect ratio merges.",
     TJ_PARAM_REAL, .range = "(0, 1]"},
    {"refine.aspect_max", AT(aspect_max), "2", "A cell of a larger aspect ratio splits.",
     TJ_PARAM_REAL, .range = "(0, inf)"},
    {"refine.aspect_inner", AT(aspect_inner), "0",
     "Behind the outermost shock cells stay as wide as the narrowest at the shock, up to this "
     "aspect ratio; 0 lets them shrink to aspect_min everywhere.",
     TJ_PARAM_REAL, .range = "[0, 1]"},
    {"refine.crossing_min", AT(crossing_min), "0",
     "A cell merges if a signal crosses it sooner than light crosses this aspect ratio.",
     TJ_PARAM_REAL, .range = "[0, 0.5]"},
    {"refine.split_error", AT(split_error), "0.9",
     "A cell splits if its error measure, from 0 to 1, is larger.", TJ_PARAM_REAL,
     .range = "(0, 1]"},
    {"refine.split_shocks", AT(split_shocks), "false",
     "Whether the error measure also splits cells under compression: shocks get sharper, and the "
     "density behind them noisier. mesh.follow_shocks implies it.",
     .type = TJ_PARAM_BOOL},
    {"refine.merge_error", AT(merge_error), "0.002",
     "Two narrow cells merge if their error measures are smaller.", TJ_PARAM_REAL,
     .range = "[0, 1)"},
    {"refine.cell_budget", AT(cell_budget), "4",
     "A track merges ever more readily once it has this many times the cells of the starting "
     "spacing, which keeps the tracks balanced.",
     TJ_PARAM_REAL, .range = "[1, inf)"},
    {"refine.start_zoom", AT(start_zoom), "1",
     "Jumps in the initial data start among cells this many times narrower than are later allowed, "
     "which removes the start-up error at contacts; 1 for none.",
     TJ_PARAM_REAL, .range = "[1, 1e4]"},
    {0},
};

/* Lohner's filter: ripples below this relative size do not count as structure. */
static const double ripple = 0.01;
/* Everything outside this fraction of the shock radius counts as the shell. */
static const double shell_start = 0.7;
/* The cells at the inner boundary set the time step, and are not split to resolve infall. */
static const double innermost_aspect = 0.7;
/* Merging for smoothness stops short of this aspect ratio, and so leaves the starting mesh be. */
static const double merged_aspect = 1.25;

/* The configuration, as it applies to one track now. Widths are `unit_fixed + unit_per_r * r`
 * times an aspect ratio. */
typedef struct {
    tj_refine_config config;
    double unit_fixed, unit_per_r;
    double shell_unit;      /* the width of aspect ratio 1 in the shell */
    double per_shock_speed; /* of the shock's mean speed so far */
    double innermost_width; /* the narrowest that is worth its steps at the inner boundary */
    double widest_merged;
    /* Cells narrow towards this radius from outside, to this width, in every track: gas that comes
     * in from the side then cannot get ahead of the outermost shock. Infinite if not wanted. */
    double lead_radius, lead_width;
    double overrun; /* 1 if fronts can come in from the side, else 0 */
    double compressed_split_error;
    double lorentz_weight; /* 8, or less in a track over its budget */
} rules;

/* One row each, a value a cell. */
typedef struct {
    double *error;
    double *narrowest;
    double *wish;
} marks;

enum { KEEP, SPLIT, TOO_NARROW, SMOOTH };

/* Lohner's second difference over first differences, with gradients in place of differences so
 * that uneven cells do not look like structure. `noise` is the size that counts as nothing. */
TJ_INLINE double lohner(const double *q, double noise, double before, double width, double after) {
    const double backward = (q[0] - q[-1]) * 2 * width * (width + after);
    const double forward = (q[1] - q[0]) * 2 * width * (width + before);
    const double filter =
        ripple * (q[-1] + 2 * q[0] + q[1] + noise) * (width + before) * (width + after);
    return fabs(forward - backward) / (fabs(forward) + fabs(backward) + filter);
}

TJ_INLINE double squared_u(const tj_state *state, int i) {
    return tj_square(state->prim[TJ_U_R][i]) + tj_square(state->prim[TJ_U_THETA][i]) +
           tj_square(state->prim[TJ_U_PHI][i]);
}

TJ_INLINE double unit_at(const rules *rule, const double *face, int i) {
    return rule->unit_fixed + rule->unit_per_r * 0.5 * (face[i] + face[i + 1]);
}

TJ_INLINE void measure_at(const rules *rule, const tj_state *state, const double *signal,
                          marks mark, int i) {
    const double *face = state->face;
    const double before = face[i] - face[i - 1];
    const double width = face[i + 1] - face[i];
    const double after = face[i + 2] - face[i + 1];
    /* A pressure far below the ram pressure is mostly truncation error, and moves nothing. */
    const double ram = state->prim[TJ_RHO][i] * tj_min(squared_u(state, i), 1);
    mark.error[i] = tj_max(lohner(state->prim[TJ_RHO] + i, 0, before, width, after),
                           lohner(state->prim[TJ_PRESSURE] + i, 0.1 * ram, before, width, after));
    const double unit = unit_at(rule, face, i);
    /* Slow gas may be run over by a front at any time; this is near to 1 - v. */
    const double overrun = rule->overrun / (1 + 2 * squared_u(state, i));
    const double aspect =
        tj_max(rule->config.aspect_min, rule->config.crossing_min * tj_max(signal[i], overrun));
    /* No cell need be crossed sooner than the narrowest in the shell is, at the shock's pace. */
    const double paced = rule->config.aspect_min * signal[i] * rule->per_shock_speed;
    const double thrifty = rule->shell_unit * tj_max(paced, aspect);
    const double at_most = tj_max(rule->config.aspect_inner * unit, rule->innermost_width);
    mark.narrowest[i] = tj_max(aspect * unit, tj_min(thrifty, at_most));
}

TJ_INLINE void wish_at(const rules *rule, const tj_state *state, marks mark, int i) {
    const double *face = state->face;
    const double width = face[i + 1] - face[i];
    const double pair = face[i + 2] - face[i];
    const double unit = unit_at(rule, face, i);
    const double error = mark.error[i];
    /* The shell of a blast wave is r / W^2 thick, and keeps several cells however smooth it is. */
    const double thin = face[i] - 0.5 * pair * rule->lorentz_weight * (1 + squared_u(state, i));
    const double calm = rule->config.merge_error - tj_max(error, mark.error[i + 1]);
    /* A shock gives cells of uneven mass uneven entropy, which they then keep. */
    const double *u = state->prim[TJ_U_R] + i;
    const double split_error =
        u[-1] > u[1] ? rule->compressed_split_error : rule->config.split_error;
    const double widest = error > split_error
                              ? tj_min(2.1 * mark.narrowest[i], rule->config.aspect_max * unit)
                              : rule->config.aspect_max * unit;
    const double lead = face[i + 1] > rule->lead_radius
                            ? tj_max(face[i] - rule->lead_radius, rule->lead_width)
                            : (double)INFINITY;
    const double room = tj_min(rule->widest_merged * unit, lead) - pair;
    double wish = tj_min(tj_min(thin, calm), room) > 0 ? SMOOTH : KEEP;
    wish = width > tj_max(tj_min(widest, lead), 2.1 * mark.narrowest[i]) ? SPLIT : wish;
    mark.wish[i] = width < mark.narrowest[i] ? TOO_NARROW : wish;
}

static rules make_rules(const tj_refine_config *config, const tj_mesh *mesh, double shock_radius,
                        double time, const tj_track *track) {
    const double *face = track->now.face;
    rules rule = {.config = *config, .lorentz_weight = 8};
    rule.unit_fixed = tj_mesh_unit_width(mesh, 0);
    rule.unit_per_r = tj_mesh_unit_width(mesh, 1) - rule.unit_fixed;
    rule.shell_unit = tj_mesh_unit_width(mesh, shell_start * shock_radius);
    rule.per_shock_speed = shock_radius > 0 ? time / shock_radius : 0;
    rule.innermost_width =
        config->aspect_inner > 0 ? innermost_aspect * tj_mesh_unit_width(mesh, face[0]) : 0;
    rule.compressed_split_error =
        config->split_shocks || mesh->config.follow_shocks ? config->split_error : 1;
    rule.widest_merged = fmin(merged_aspect, 0.9 * config->aspect_max);
    const bool leading = mesh->config.follow_shocks && mesh->n_tracks > 1 && shock_radius > 0;
    rule.overrun = leading;
    rule.lead_radius = leading ? shock_radius : (double)INFINITY;
    rule.lead_width = 2.1 * fmax(config->aspect_min, config->crossing_min) *
                      tj_mesh_unit_width(mesh, shock_radius);
    const double load = track->count / (config->cell_budget *
                                        tj_mesh_regular_cells(mesh, face[0], face[track->count]));
    if (load > 1) {
        const double urgency = tj_square(tj_square(tj_square(tj_square(load))));
        rule.config.merge_error = fmin(config->merge_error * urgency, 0.5 * config->split_error);
        rule.lorentz_weight /= sqrt(urgency);
    }
    return rule;
}

/* How unlike cell i and the next are, so that a cell that must merge does not cross a jump. */
static double contrast(const tj_state *state, int i) {
    const double *rho = state->prim[TJ_RHO] + i;
    const double *pressure = state->prim[TJ_PRESSURE] + i;
    const double ratio = rho[0] / rho[1];
    const double pressure_ratio = pressure[0] / pressure[1];
    return fmax(ratio, 1 / ratio) * fmax(pressure_ratio, 1 / pressure_ratio);
}

/* The inner cell of the pair that a narrow cell joins. Between like neighbours, the narrower. */
static int choose_pair(const tj_track *track, int i) {
    if (i == 0 || i == track->count - 1) {
        return i == 0 ? 0 : i - 1;
    }
    const double *face = track->now.face;
    const double inward = tj_square(contrast(&track->now, i - 1)) * (face[i + 1] - face[i - 1]);
    const double outward = tj_square(contrast(&track->now, i)) * (face[i + 2] - face[i]);
    return inward < outward ? i - 1 : i;
}

/* Works inwards, so that a change does not renumber the cells still to come. */
static void grant_wishes(const tj_gas *gas, tj_track *track, const double *wish) {
    int untouched = track->count; /* cells below this are as they were measured */
    for (int i = track->count - 1; i >= 0; i--) {
        if (wish[i] == KEEP) {
            continue;
        }
        const double *face = track->now.face;
        const bool can_merge = track->count > TJ_FEWEST_CELLS;
        if (wish[i] == SPLIT) {
            tj_split_cell(gas, track, i, 0.5 * (face[i] + face[i + 1]));
        } else if (can_merge && wish[i] == TOO_NARROW) {
            i = choose_pair(track, i);
            tj_merge_cells(gas, track, i);
        } else if (can_merge && i + 1 < untouched) {
            tj_merge_cells(gas, track, i);
        } else {
            continue;
        }
        untouched = i;
    }
}

tj_refine_config tj_refine_zoom(const tj_refine_config *config, int64_t step) {
    const double steps_per_doubling = 64;
    const double scale =
        exp2(fmin((double)step / steps_per_doubling - log2(config->start_zoom), 0));
    tj_refine_config zoomed = *config;
    zoomed.aspect_min *= scale;
    zoomed.crossing_min *= scale;
    /* The graded cells around a jump look smooth until its waves reach them. */
    if ((double)step < 3 * steps_per_doubling * log2(config->start_zoom)) {
        zoomed.merge_error = 0;
    }
    return zoomed;
}

double tj_refine_jump_aspect(const tj_refine_config *config) {
    const bool zooming = config->enabled && config->start_zoom > 1;
    return zooming ? 1.5 * fmax(config->aspect_min, config->crossing_min) / config->start_zoom : 0;
}

bool tj_refine_track(const tj_refine_config *config, const tj_gas *gas, const tj_mesh *mesh,
                     double shock_radius, double time, tj_track *track) {
    const rules rule = make_rules(config, mesh, shock_radius, time, track);
    const int count = track->count;
    const int padded = tj_padded(count);
    for (;;) {
        const tj_state state = track->now;
        const double *signal = track->signal[TJ_R];
        const marks mark = {track->mid.prim[0], track->mid.prim[1], track->mid.prim[2]};
#pragma omp simd
        for (int i = 0; i < padded; i++) {
            measure_at(&rule, &state, signal, mark, i);
        }
#pragma omp simd
        for (int i = 0; i < padded; i++) {
            wish_at(&rule, &state, mark, i);
        }
        int64_t splits = 0;
        int64_t wishes = 0;
        for (int i = 0; i < count; i++) {
            splits += mark.wish[i] == SPLIT;
            wishes += mark.wish[i] != KEEP;
        }
        if (count + splits <= track->capacity) {
            if (wishes > 0) {
                grant_wishes(gas, track, mark.wish);
            }
            return true;
        }
        /* Growing loses the marks, so they are made again. */
        if (!tj_track_reserve(track, count + (int)splits)) {
            return false;
        }
    }
}
