#include "evolve/flux/inlet.h"

#include "physics/flux.h"
#include "physics/magnetic.h"

/* The first Riemann problem of a batch is the wall's. */
enum { WALL, FIRST_GAS };

/* Gas that covers a share of the face. */
typedef struct {
    tj_prim gas;
    double share;
    bool imposed;
    double supply; /* its own flux of mass, or 0 if it does not flow in */
    double field;  /* the share of its flux of the field that passes */
    double push;   /* its flux of momentum, for an observer on the face */
} patch;

typedef struct {
    const tj_sim *sim;
    const tj_track *track;
    const tj_state *cells;
    const tj_prim *inside;
    const tj_radial_faces *radial;
    double r;
    double open; /* the share of the face that the cone leaves */
    bool shared; /* some of its gas is imposed */
    bool drawn;  /* some other gas would give more than its own supply */
    bool capped; /* and may not */
    tj_metric_block metric;
    int count;
    patch batch[TJ_LANES];
} inlet;

/* Adds a problem's flux through this much area. Of the engine's gas, the energy at infinity is what
 * the engine gave. */
static void add_flux(const inlet *face, const tj_riemann_block *solved, int k, double area,
                     bool fed) {
    const tj_radial_faces *radial = face->radial;
    const double mass = area * solved->flux.q[TJ_MASS][k];
    const tj_prim *upwind = mass > 0 && k != WALL ? &face->batch[k].gas : face->inside;
    const double arm = face->r * face->track->wedge.mean_sin;
    const tj_variables *variables = &face->sim->variables;
    for (int v = 0; v < variables->count; v++) {
        const double weight = v < TJ_VARIABLES ? tj_weight_of(v, area, area * face->r, area * arm)
                                               : face->batch[k].field * tj_over_arm(area, arm);
        const double flux =
            v < variables->first_scalar ? solved->flux.q[v][k] * weight : mass * upwind->q[v];
        radial->flux[v][0] += flux;
        radial->fed->flux.q[v] += fed ? flux : 0;
    }
    radial->adiabat[0] += area * solved->adiabat[k];
    if (fed && face->sim->spacetime.metric->kind != TJ_FLAT) {
        const int axes = face->sim->spacetime.metric->kind == TJ_GENERAL ? TJ_DIMENSIONS : 1;
        double gain = (1 - face->metric.lapse[0]) * (mass + area * solved->flux.q[TJ_TAU][k]);
        for (int axis = 0; axis < axes; axis++) {
            gain += face->metric.shift[axis][0] * area * solved->flux.q[TJ_S_R + axis][k];
        }
        radial->fed->fall += gain;
    }
}

static void solve_batch(inlet *face) {
    const tj_sim *sim = face->sim;
    const tj_wedge *wedge = &face->track->wedge;
    tj_face_block faces;
    tj_riemann_block *block = &faces.riemann;
    const tj_prim wall = tj_boundary_mirror(&sim->boundary, face->track, face->r, *face->inside);
    TJ_ALIGNED double radius[TJ_LANES];
    for (int k = 0; k < TJ_LANES; k++) {
        const patch *part = k >= FIRST_GAS && k < face->count ? &face->batch[k] : NULL;
        tj_rows_set_prim(&sim->variables, tj_block_rows(&block->left), k, part ? part->gas : wall);
        tj_rows_set_prim(&sim->variables, tj_block_rows(&block->right), k,
                         part && part->imposed ? part->gas : *face->inside);
        block->base_speed[k] = block->coupling[k] = 0;
        radius[k] = face->r;
    }
    const tj_riemann_solver solver = {sim->gas.eos, sim->config.hydro.riemann, .normal = TJ_R};
    tj_flux_solve(&sim->gas, &solver, TJ_LANES, radius, wedge->angle, &faces);
    const double pressure = block->flux.q[TJ_S_R][WALL] / faces.pressure_weight[WALL];
    double *signal = face->radial->signal_right;
    for (int k = FIRST_GAS; k < face->count; k++) {
        const patch *part = &face->batch[k];
        const double area = part->share * wedge->solid_angle * face->r * face->r;
        const double mass = block->flux.q[TJ_MASS][k];
        const bool drawn = !part->imposed && mass > part->supply;
        const double passed = drawn && face->capped ? part->supply / mass : 1;
        const double walled =
            part->imposed && pressure > part->push ? 1 - part->push / pressure : 1 - passed;
        add_flux(face, block, k, area * passed, part->supply > 0 && mass > 0);
        add_flux(face, block, WALL, area * walled, false);
        face->shared |= part->imposed;
        face->drawn |= drawn;
        *signal = fmax(*signal, block->signal_right[k]);
    }
    face->count = FIRST_GAS;
}

/* An engine that drives magnetic flux into a stronger field than its own does more work for it, and
 * has only so much power. So it passes less of the flux, once the work would take half of the
 * gas's own `fluid` energy, which is rho h W^2. */
static double field_passed(const inlet *face, tj_tetrad e, double seen, double fluid) {
    /* The cell's own field: slopes of b and of W v can make one at the face that no gas has. */
    const tj_fluid inside = tj_state_fluid(face->cells, 0);
    const tj_vector u = tj_velocity_to_frame(face->sim->spacetime.metric->kind, e, inside.u);
    const double work =
        seen * tj_magnetic_seen(inside.b, u) * tj_state_centroid(face->cells, 0) / face->r;
    const double affordable = seen * seen + 0.5 * fluid;
    return work > affordable ? affordable / work : 1;
}

static void add_patch(inlet *face, double share, tj_prim gas, bool imposed) {
    const tj_metric_kind kind = face->sim->spacetime.metric->kind;
    const tj_tetrad e = tj_tetrad_at(kind, &face->metric, 0, TJ_R);
    const double speed = tj_tetrad_face_speed(e, 0);
    const tj_vector u = tj_velocity_to_frame(kind, e, gas.u);
    const double outward = fmax(u.n - speed * sqrt(1 + tj_dot(u, u)), 0);
    const double u2 = outward > 0 ? outward * outward / (1 - speed * speed) : 0;
    const tj_enthalpy h = tj_eos_enthalpy(face->sim->gas.eos, gas.rho, gas.pressure);
    const tj_variables *variables = &face->sim->variables;
    const double b = tj_has_field(variables) ? gas.b : 0;
    const double inertia = gas.rho + h.thermal;
    patch *part = &face->batch[face->count++];
    *part = (patch){gas,
                    share,
                    imposed || u2 > tj_magnetic_fast_u2(h, gas.rho, gas.pressure, b),
                    .supply = gas.rho * outward * e.lapse * e.tt * e.pp,
                    .field = 1,
                    .push = (inertia + b * b / (1 + u.phi * u.phi)) * u2 +
                            tj_total_pressure(variables, &gas)};
    if (part->imposed && b != 0) {
        part->field = field_passed(face, e, tj_magnetic_seen(b, u), inertia * (1 + tj_dot(u, u)));
    }
    if (face->count == TJ_LANES) {
        solve_batch(face);
    }
}

static void add_from_table(void *context, double share, tj_prim gas) {
    inlet *face = context;
    add_patch(face, face->open * share,
              tj_gas_in_background(gas, &face->sim->spacetime, face->r, face->track->wedge.centre),
              false);
}

/* The fraction of a wedge that the cone's gas fills in this step. */
static double find_cone(const tj_stage *stage, const tj_wedge *wedge, double r, tj_prim *gas) {
    const tj_sim *sim = stage->sim;
    const tj_engine_config *config = &sim->engine.config;
    if (sim->cone.engine == NULL || stage->start_time >= config->duration) {
        return 0;
    }
    const double filling =
        tj_cone_filling(config, tj_nozzle_axis(config, stage->start_time + 0.5 * stage->dt), wedge);
    return filling > 0 && tj_cone_gas(&sim->cone, wedge, r, stage->start_time, stage->dt, gas)
               ? filling
               : 0;
}

static void sum_patches(inlet *face, const tj_stage *stage, double filling, const tj_prim *cone) {
    const tj_sim *sim = face->sim;
    const tj_radial_faces *radial = face->radial;
    const bool tabulated = tj_boundary_has_inflow(&sim->boundary, stage->start_time);
    const double ordinary = tabulated ? 0 : face->open;
    for (int v = 0; v < sim->variables.count; v++) {
        radial->flux[v][0] *= ordinary;
    }
    radial->adiabat[0] *= ordinary;
    *radial->fed = (tj_fed){0};
    if (filling > 0) {
        add_patch(face, filling, *cone, true);
    }
    if (tabulated) {
        tj_inflow_visit(&sim->boundary.inflow, &face->track->wedge, tj_stage_time(stage),
                        add_from_table, face);
    }
    if (face->count > FIRST_GAS) {
        solve_batch(face);
    }
}

void tj_inlet_flux(const tj_stage *stage, const tj_track *track, const tj_prim *inside,
                   const tj_radial_faces *radial) {
    const tj_sim *sim = stage->sim;
    const double r = track->now.face[0];
    tj_prim gas;
    const double filling = find_cone(stage, &track->wedge, r, &gas);
    if (filling == 0 && !tj_boundary_has_inflow(&sim->boundary, stage->start_time)) {
        *radial->fed = (tj_fed){0};
        return;
    }
    inlet face = {sim,
                  track,
                  tj_stage_input(stage, track),
                  inside,
                  radial,
                  r,
                  1 - filling,
                  .count = FIRST_GAS};
    tj_spacetime_sample_one(&sim->spacetime, r, track->wedge.angle, &face.metric);
    sum_patches(&face, stage, filling, &gas);
    if (face.shared && face.drawn) {
        face.capped = true;
        sum_patches(&face, stage, filling, &gas);
    }
}
