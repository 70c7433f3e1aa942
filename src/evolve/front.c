#include "evolve/front.h"

#include "physics/tetrad.h"

/* A shock is strong if it raises the pressure by this factor. */
static const double least_jump = 20;
/* The gas behind must have this share of the shock's pressure, or be a piston so heavy that its
 * ram pressure is the inverse of `piston_share` times that. */
static const double least_support = 0.3;
static const double piston_share = 0.01;
/* Fronts are looked for outside this fraction of the radius of the track's outermost shock. */
static const double search_start = 0.9;

/* Gas is nearly at rest if it has less than this share of the W v behind a front. */
static const double still_share = 0.2;

/* Some gas in the face's local frame. */
typedef struct {
    double rho, pressure;
    tj_enthalpy enthalpy;
    double u, lorentz; /* of its radial velocity alone */
} side;

static side side_of(const tj_sim *sim, tj_tetrad frame, tj_rows rows, int i) {
    const tj_vector u =
        tj_vector_to_frame(sim->spacetime.metric->kind, frame, tj_rows_vector(rows, i, TJ_R));
    const double radial = u.n / sqrt(1 + u.t * u.t + u.phi * u.phi);
    const double rho = rows.q[TJ_RHO][i];
    const double pressure = rows.q[TJ_PRESSURE][i];
    return (side){rho, pressure, tj_eos_enthalpy(sim->gas.eos, rho, pressure), radial,
                  sqrt(1 + radial * radial)};
}

typedef struct {
    double speed, pressure;
} shock;

/* The strong shock that a piston of four-velocity u drives into gas at rest. Behind it the energy
 * for unit rest mass is W times the enthalpy ahead; mass and momentum then give its speed. */
static shock driven_shock(tj_eos eos, side ahead, double u) {
    const double lorentz = sqrt(1 + u * u);
    const double energy = u * u / (lorentz + 1) + lorentz * ahead.enthalpy.heat / ahead.rho;
    double theta = 0.5 * energy;
    for (int k = 0; k < 3; k++) {
        theta *= energy / (tj_eos_enthalpy(eos, 1, theta).heat - theta);
    }
    const double h = 1 + energy + theta;
    const double speed = (u + theta / (h * u)) / lorentz;
    return (shock){speed, ahead.rho * speed * h * u};
}

static double add_speeds(double a, double b) {
    return (a + b) / (1 + a * b);
}

/* Whether the face at place i of the block, at radius r, is on a front. If so it is recorded. */
static bool catch_front(const tj_sim *sim, const tj_wedge *wedge, double r, tj_riemann_block *block,
                        int i, double *speed, tj_fronts *fronts) {
    tj_metric_block metric;
    tj_spacetime_sample_one(&sim->spacetime, r, wedge->angle, &metric);
    const tj_tetrad frame = tj_tetrad_at(sim->spacetime.metric->kind, &metric, 0, TJ_R);
    const side behind = side_of(sim, frame, tj_block_rows(&block->left), i);
    const side ahead = side_of(sim, frame, tj_block_rows(&block->right), i);
    const double u = behind.u * ahead.lorentz - ahead.u * behind.lorentz;
    if (!(u > 0 && ahead.rho * u * u > ahead.pressure)) {
        return false;
    }
    const shock driven = driven_shock(sim->gas.eos, ahead, u);
    const double support = behind.pressure + piston_share * behind.rho * tj_min(u * u, 1);
    const double local_speed = add_speeds(driven.speed, ahead.u / ahead.lorentz);
    if (!(driven.pressure > least_jump * ahead.pressure &&
          support > least_support * driven.pressure && local_speed < 1)) {
        return false;
    }
    const double sound_u2 = tj_eos_sound_u2(behind.enthalpy, behind.rho, behind.pressure);
    const double slowest = add_speeds(behind.u / behind.lorentz, -sqrt(sound_u2 / (1 + sound_u2)));
    const double light_speed = frame.lapse / frame.nn;
    speed[i] = local_speed * light_speed - frame.shift;
    fronts->place[fronts->count] = i;
    fronts->signal_behind[fronts->count++] = (local_speed - slowest) * light_speed;
    return true;
}

void tj_fronts_catch(const tj_sim *sim, const tj_view *view, int start, int count,
                     tj_riemann_block *block, double *speed, tj_fronts *fronts) {
    const double *face = view->face + start;
    const double from = search_start * sim->surveys[view->index].shock_radius;
    const tj_rows left = tj_block_rows(&block->left);
    const tj_rows right = tj_block_rows(&block->right);
    for (int i = count - 1; i >= 0 && face[i] >= from; i--) {
        const bool interior = start + i > 0 && start + i < view->count;
        const bool steep = left.q[TJ_PRESSURE][i] > 2 * right.q[TJ_PRESSURE][i] ||
                           left.q[TJ_RHO][i] > least_jump * right.q[TJ_RHO][i];
        if (steep && interior && left.q[TJ_U_R][i] > tj_max(right.q[TJ_U_R][i], 0) &&
            catch_front(sim, &sim->mesh.tracks[view->index].wedge, face[i], block, i, speed,
                        fronts)) {
            const double u = left.q[TJ_U_R][i];
            if (u > fronts->leading_u && fabs(right.q[TJ_U_R][i]) < still_share * u) {
                fronts->leading = start + i;
                fronts->leading_u = u;
            }
            block->grip[i] = 0;
            tj_rows_set_prim(left, i, tj_rows_prim(right, i));
        }
    }
}

void tj_fronts_signal(const tj_fronts *fronts, tj_riemann_block *block) {
    for (int k = 0; k < fronts->count; k++) {
        block->signal_left[fronts->place[k]] = fronts->signal_behind[k];
    }
}

void tj_front_collect(const tj_view *view, const tj_wedge *wedge, int front, tj_packed *sums) {
    /* Further ahead than the track is wide, a shock runs more across it than along it. */
    const double reach = view->face[front] * (1 + wedge->upper - wedge->lower);
    const double *u = view->prim.q[TJ_U_R];
    for (int cell = front; cell < view->count && view->face[cell] < reach &&
                           fabs(u[cell]) < still_share * u[front - 1];
         cell++) {
        double moved[TJ_LANES] = {0};
        for (int v = 0; v < TJ_VARIABLES; v++) {
            moved[v] = tj_packed_lane(&sums[cell], v);
        }
        /* The cell keeps the share that balances its own pressure. */
        moved[TJ_S_THETA] -=
            view->prim.q[TJ_PRESSURE][cell] * tj_packed_lane(&sums[cell], TJ_LANE_PRESSURE_WEIGHT);
        tj_packed flux;
        memcpy(&flux, moved, sizeof flux);
        sums[cell] = tj_packed_add(sums[cell], flux, -1);
        sums[front - 1] = tj_packed_add(sums[front - 1], flux, 1);
    }
}
