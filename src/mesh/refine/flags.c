#include "mesh/refine/flags.h"

#include "mesh/front.h"
#include "mesh/limiter.h"

/* Lohner's filter: ripples below this relative size do not count as structure. */
static const double ripple = 0.01;
/* Everything outside this fraction of the shock radius counts as the shell. */
static const double shell_start = 0.7;
/* The cells at the inner boundary set the time step, and are not split to resolve infall. */
static const double innermost_aspect = 0.7;
/* Merging for smoothness stops short of this aspect ratio, and so leaves the starting mesh be. */
static const double merged_aspect = 1.25;
/* Coasting cells merge up to this aspect ratio, times 1 / W^2. */
static const double coasting_aspect = 0.25;
/* The skin that a breakout throws off gets ever faster and thinner, and holds next to nothing. A
 * cell is skin if its share of the track's energy is below this, times the starting dr / r. It then
 * stays wider than the second fraction of refine.crossing_min, however fast it is. */
static const double skin_energy = 0.02;
static const double skin_width = 0.2;
/* Structure counts for this much more where the pressure is a field's. A rarefaction there is
 * narrow and fast, and would otherwise outrun the fine cells that it starts in. */
static const double field_heed = 0.6;
/* Faces much closer than this fraction of r would not be resolved by the doubles that hold them. */
static const double round_off = 1e-12;

/* No wave passes a face faster. A signal beyond it is that of cooling, which no merge would slow.
 */
static const double fastest_wave = 2;

/* One row each, a value a cell. */
typedef struct {
    const double *pressure; /* the total */
    double *error;
    double *narrowest; /* that it may be */
    double *finest;    /* that it may be split into */
    double *flag;
} marks;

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

TJ_INLINE bool coasts_at(const tj_state *state, marks mark, int i) {
    const double *u = state->prim[TJ_U_R] + i;
    return tj_coasts(state->prim[TJ_RHO][i], mark.pressure[i], u[0], u[0] - u[-1]);
}

TJ_INLINE double unit_at(const tj_width_rules *rule, const double *face, int i) {
    return rule->unit_fixed + rule->unit_per_r * 0.5 * (face[i] + face[i + 1]);
}

TJ_INLINE double narrowest_at(const tj_width_rules *rule, double r, double u2, double signal) {
    const double unit = rule->unit_fixed + rule->unit_per_r * r;
    /* A shock may run into cold gas at any time; this is near to 1 - v. */
    const double overrun = 1 / (1 + 2 * u2);
    const double aspect =
        tj_max(rule->config.aspect_min, rule->config.crossing_min * tj_max(signal, overrun));
    /* No cell need be crossed sooner than the narrowest in the shell is, at the shock's speed. */
    const double paced =
        tj_max(rule->config.aspect_min, rule->config.crossing_min) * signal * rule->per_shock_speed;
    const double thrifty = rule->shell_unit * tj_max(paced, aspect);
    const double at_most = tj_max(rule->config.aspect_inner * unit, rule->innermost_width);
    return tj_max(tj_max(aspect * unit, round_off * r), tj_min(thrifty, at_most));
}

double tj_narrowest_width(const tj_width_rules *rule, double r, double u2, double signal) {
    return narrowest_at(rule, r, u2, signal);
}

TJ_INLINE void measure_at(const tj_width_rules *rule, const tj_state *state, const double *signal,
                          marks mark, int i) {
    const double *face = state->face;
    const double before = face[i] - face[i - 1];
    const double width = face[i + 1] - face[i];
    const double after = face[i + 2] - face[i + 1];
    /* A pressure far below the ram pressure is mostly truncation error, and moves nothing. */
    const double ram = state->prim[TJ_RHO][i] * tj_min(squared_u(state, i), 1);
    mark.error[i] = tj_max(lohner(state->prim[TJ_RHO] + i, 0, before, width, after),
                           lohner(mark.pressure + i, 0.1 * ram, before, width, after));
    const double r = 0.5 * (face[i] + face[i + 1]);
    const double crossed =
        narrowest_at(rule, r, squared_u(state, i), tj_min(signal[i], fastest_wave));
    const bool skin = (state->cons[TJ_TAU][i] < rule->least_energy) & !coasts_at(state, mark, i);
    const double skin_aspect = skin ? skin_width * rule->config.crossing_min : 0;
    mark.finest[i] = tj_max(crossed, skin_aspect * unit_at(rule, face, i));
    /* A piston's shell holds little energy, but all of the light. */
    mark.narrowest[i] = face[i + 1] == rule->front_radius ? crossed : mark.finest[i];
}

/* Whether cell i has sharp structure that narrower cells would resolve. Coasting gas has none left
 * to make. A captured shock would give cells of uneven mass uneven entropy, which they then keep.
 */
TJ_INLINE bool is_sharp(const tj_width_rules *rule, const tj_state *state, marks mark, int i) {
    const double *u = state->prim[TJ_U_R] + i;
    const bool at_front = state->face[i + 1] == rule->front_radius;
    const bool captured = (u[-1] > u[1]) & !at_front;
    const double of_field = mark.pressure[i] - state->prim[TJ_PRESSURE][i];
    const double excess = (mark.error[i] - rule->config.split_error) * mark.pressure[i];
    return (excess + mark.error[i] * field_heed * of_field > 0) & !coasts_at(state, mark, i) &
           !captured;
}

/* Whether cell i and the next are so smooth that one cell would do. */
TJ_INLINE bool is_smooth_pair(const tj_width_rules *rule, const tj_state *state, marks mark,
                              int i) {
    const double *face = state->face + i;
    const double *u = state->prim[TJ_U_R] + i;
    const double pair = face[2] - face[0];
    const double unit = unit_at(rule, state->face, i);
    const double lorentz2 = 1 + squared_u(state, i);
    const double calm = rule->config.merge_error - tj_max(mark.error[i], mark.error[i + 1]);
    /* The pair may span no more in rapidity than a starting cell does in ln r. */
    const double even = unit * unit * lorentz2 - tj_square(2 * (u[1] - u[0]) * face[1]);
    return tj_min(calm, tj_min(tj_min(merged_aspect, 0.9 * rule->config.aspect_max) * unit - pair,
                               even)) > 0;
}

/* Whether cell i and the next coast together, and one is a sliver. No pressure evens out the small
 * errors in where their faces go, and in a sliver those are large errors in the density. */
TJ_INLINE bool is_coasting_sliver(const tj_width_rules *rule, const tj_state *state, marks mark,
                                  int i) {
    const double *face = state->face + i;
    const double *rho = state->prim[TJ_RHO] + i;
    const double *pressure = mark.pressure + i;
    const double *u = state->prim[TJ_U_R] + i;
    const double unit = unit_at(rule, state->face, i);
    const double narrower = tj_min(face[1] - face[0], face[2] - face[1]);
    const double sliver = coasting_aspect * unit - narrower * (1 + squared_u(state, i));
    const double alike = TJ_CONTACT_CONTRAST * tj_min(rho[0], rho[1]) - tj_max(rho[0], rho[1]);
    const double room = 0.9 * rule->config.aspect_max * unit - (face[2] - face[0]);
    const bool inner = tj_coasts(rho[0], pressure[0], u[0], u[1] - u[0]);
    const bool outer = tj_coasts(rho[1], pressure[1], u[1], u[1] - u[0]);
    return inner & outer & (tj_min(tj_min(sliver, alike), room) > 0);
}

TJ_INLINE void flag_at(const tj_width_rules *rule, const tj_state *state, marks mark, int i) {
    const double width = state->face[i + 1] - state->face[i];
    const double ordinary = rule->config.aspect_max * unit_at(rule, state->face, i);
    const double widest = is_sharp(rule, state, mark, i) ? 0 : ordinary;
    const bool smooth = is_smooth_pair(rule, state, mark, i);
    const bool sliver = is_coasting_sliver(rule, state, mark, i);
    double flag = (smooth | sliver) ? TJ_FLAG_JOIN : TJ_FLAG_KEEP;
    flag = width > tj_max(widest, 2.1 * mark.finest[i]) ? TJ_FLAG_SPLIT : flag;
    mark.flag[i] = width < mark.narrowest[i] ? TJ_FLAG_TOO_NARROW : flag;
}

const double *tj_refinement_flags(const tj_width_rules *rule, const tj_gas *gas,
                                  const tj_track *track, tj_scratch *scratch) {
    const tj_width_rules fixed = *rule;
    const tj_state *state = &track->now;
    const double *signal = track->signal[TJ_R];
    const int padded = tj_padded(track->count);
    const ptrdiff_t length = (padded + TJ_LANES) | TJ_LANES; /* an odd number of cache lines */
    double *rows = tj_scratch_take(scratch, 5 * (size_t)length + TJ_LANES);
    if (rows == NULL) {
        return NULL;
    }
    const double *pressure = tj_total_pressures(gas, tj_rows_from(state->prim, 0), track->count,
                                                rows + 4 * length + TJ_LANES);
    const marks mark = {pressure, rows, rows + length, rows + 2 * length, rows + 3 * length};
#pragma omp simd
    for (int i = 0; i < padded; i++) {
        measure_at(&fixed, state, signal, mark, i);
    }
#pragma omp simd
    for (int i = 0; i < padded; i++) {
        flag_at(&fixed, state, mark, i);
    }
    return mark.flag;
}

tj_width_rules tj_width_rules_make(const tj_refine_config *config, const tj_mesh *mesh,
                                   double shock_radius, double time, const tj_track *track) {
    const tj_track_summary whole = tj_track_summarise(track);
    tj_width_rules rule = {.config = *config};
    rule.unit_fixed = tj_mesh_unit_width(mesh, 0);
    rule.unit_per_r = tj_mesh_unit_width(mesh, 1) - rule.unit_fixed;
    rule.shell_unit = tj_mesh_unit_width(mesh, shell_start * shock_radius);
    rule.per_shock_speed = shock_radius > 0 ? time / shock_radius : 0;
    rule.innermost_width =
        config->aspect_inner > 0 ? innermost_aspect * tj_mesh_unit_width(mesh, whole.inner) : 0;
    rule.least_energy = whole.energy * (skin_energy * rule.unit_per_r);
    const double load =
        whole.count / (config->cell_budget * tj_mesh_regular_cells(mesh, whole.inner, whole.outer));
    if (load > 1) {
        const double urgency = tj_square(tj_square(tj_square(tj_square(load))));
        rule.config.merge_error = fmin(config->merge_error * urgency, 0.5 * config->split_error);
    }
    return rule;
}
