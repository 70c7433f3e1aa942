/* The source term that adds the engine's gas to the cells of its nozzle: see engine.h. What the
 * energy gains in the fall from infinity is booked to gravity. */
#include "physics/magnetic_cell.h"
#include "sources/nozzle_shape.h"
#include "sources/term.h"

/* (1 + y) exp(-y) with y = (r / radius)^2 / 2. The exponential is a series squared eight times,
 * which vectorises where the library's does not, and is good to 1e-13. */
TJ_INLINE double share_outside(double per_radius, double r) {
    const double y = tj_min(0.5 * tj_square(r * per_radius), 64);
    double power = 1;
    double weight = 1; /* a constant in each term, once the loop is unrolled */
    TJ_UNROLLED for (int term = 12; term > 1; term--) {
        weight *= -256 * term;
        power = weight + power * y;
    }
    power = 1 - power * (y * (1 / (256 * weight)));
    TJ_UNROLLED for (int squaring = 0; squaring < 8; squaring++) {
        power *= power;
    }
    return (1 + y) * power;
}

/* The faces' isotropic radii, where the slicing has a shift and so a radius of its own. Inside the
 * horizon it is the horizon's. */
static void find_isotropic_radii(const tj_spacetime *spacetime, const double *face, int count,
                                 double *radius) {
    const double mass = spacetime->mass;
    const double gap = mass * sqrt(1 - tj_square(spacetime->config.spin));
    const bool conformal = spacetime->metric->kind == TJ_CONFORMAL;
    for (int start = 0; start < count; start += TJ_LANES) {
        tj_metric_block equator;
        tj_spacetime_sample(spacetime, TJ_LANES, face + start, (tj_angle){1, 0}, &equator);
        for (int i = 0; i < TJ_LANES; i++) {
            const double stretch = conformal ? equator.psi2[i] : sqrt(equator.gamma[TJ_TT][i]);
            const double height = tj_max(face[start + i] * stretch - mass, gap);
            radius[start + i] = 0.5 * (height + sqrt((height - gap) * (height + gap)));
        }
    }
}

/* A block of cells, as their static observers see the new gas. */
typedef struct {
    TJ_ALIGNED double outside[TJ_BLOCK + TJ_LANES]; /* the share of the nozzle beyond each face */
    double speed[TJ_BLOCK];                      /* the observer's own, for the normal observer */
    double boost[TJ_BLOCK];                      /* its Lorentz factor; 0 where nothing is added */
    double stretch[TJ_BLOCK];                    /* proper length along r, for unit dr */
    double energy[TJ_BLOCK], momentum[TJ_BLOCK]; /* for unit rest mass */
    double least_share;
} nozzle;

TJ_INLINE void place_observers(tj_metric_kind kind, int count, double eta,
                               const tj_cell_block *cells, nozzle *at) {
#pragma omp simd
    for (int i = 0; i < count; i++) {
        const tj_tetrad e = tj_tetrad_at(kind, &cells->metric, i, TJ_R);
        const double speed = tj_tetrad_face_speed(e, 0);
        const double lapse2 = tj_square(e.lapse) * (1 - speed * speed);
        const double blueshift = 1 / sqrt(tj_max(lapse2, tj_square(TJ_ENGINE_LEAST_LAPSE)));
        at->speed[i] = speed;
        at->boost[i] = lapse2 > tj_square(TJ_ENGINE_LEAST_LAPSE) ? e.lapse * blueshift : 0;
        at->stretch[i] = e.nn;
        at->energy[i] = eta * blueshift;
    }
}

/* Newton's method for energy = h W - Theta / W, which is nearly linear in Theta. A field that
 * moves at v has 2 v / (1 + v^2) of its energy as momentum. */
TJ_INLINE void find_momenta(tj_eos eos, int count, const tj_engine *engine, nozzle *at) {
    const double w = engine->config.lorentz;
    const double per_w = 1 / w;
    const double u = sqrt(w * w - 1);
    const double far = engine->temperature;
    const double of_field = engine->magnetic * 2 * u * w / (w * w + u * u);
#pragma omp simd
    for (int i = 0; i < count; i++) {
        const double fluid = at->energy[i] * (1 - engine->magnetic);
        double temperature = far;
        TJ_UNROLLED for (int iteration = 0; iteration < 3; iteration++) {
            const tj_enthalpy h = tj_eos_specific(tj_eos_dilute(eos), 0, temperature);
            temperature +=
                (fluid - (1 + h.thermal) * w + temperature * per_w) / (h.slope * w - per_w);
        }
        at->momentum[i] = (fluid + temperature * per_w) * per_w * u + of_field * at->energy[i];
    }
}

/* The predictor knows nothing of the engine, and cold gas would let a step go on for long. So the
 * speed that a step's energy could give a cell counts as a signal. */
static void limit_step(const tj_source_site *site, const double *gained) {
    const tj_rows cons = tj_rows_from(site->output->cons, site->cells.first);
    double *signal = site->signal;
    const int count = site->cells.count;
#pragma omp simd
    for (int i = 0; i < count; i++) {
        const double inertia = cons.q[TJ_MASS][i] + cons.q[TJ_TAU][i];
        signal[i] = tj_max(sqrt(tj_min(2 * gained[i] / inertia, 1)), signal[i]);
    }
}

/* In a steady outflow the flux of the field's energy is B^2 v, so B^2 gains the field's share of
 * the new energy, `gained`. The magnetic flux that this takes depends on what the cell has already.
 * A fixed one would do more work on a field that has piled up than the engine has power for. */
static void add_field(const tj_engine *engine, const tj_cell_block *cells, const double *gained,
                      const tj_source_site *site) {
    const tj_metric_kind kind = site->cells.world->gas->spacetime->metric->kind;
    double *flux = site->output->cons[TJ_MAGNETIC_FLUX] + site->cells.first;
    for (int i = 0; i < site->cells.count; i++) {
        const tj_tetrad e = tj_tetrad_at(kind, &cells->metric, i, TJ_R);
        const double added = engine->magnetic * gained[i] *
                             tj_square(tj_magnetic_area(cells, e, i)) /
                             (cells->volume[i] * tj_tetrad_volume(e));
        const double total = sqrt(tj_max(flux[i] * flux[i] + added, 0));
        const double change = added == 0 ? 0 : (flux[i] < 0 ? -total : total) - flux[i];
        flux[i] += change;
        site->ledger->account[TJ_ACCOUNT_ENGINE][TJ_MAGNETIC_FLUX] += change;
    }
}

static void deposit(const nozzle *from, const tj_cell_block *cells, const tj_engine *engine,
                    const tj_source_site *site) {
    const int count = site->cells.count;
    const double eta = engine->config.eta;
    const double whole_mass = site->advance * site->strength / eta;
    const tj_rows cons = tj_rows_from(site->output->cons, site->cells.first);
    tj_ledger *ledger = site->ledger;
    TJ_ALIGNED double tau[TJ_BLOCK];
    TJ_ALIGNED double mass[TJ_BLOCK];
    TJ_ALIGNED double momentum[TJ_BLOCK];
    const int padded = tj_padded(count);
#pragma omp simd
    for (int i = 0; i < padded; i++) {
        const double share = tj_max(from->outside[i] - from->outside[i + 1], from->least_share);
        mass[i] = from->boost[i] > 0 ? whole_mass * share : 0;
        const double boosted = mass[i] * from->boost[i];
        momentum[i] =
            boosted * (from->momentum[i] + from->speed[i] * from->energy[i]) * from->stretch[i];
        tau[i] = boosted * (from->energy[i] + from->speed[i] * from->momentum[i]) - mass[i];
        cons.q[TJ_MASS][i] += mass[i];
        cons.q[TJ_S_R][i] += momentum[i];
        cons.q[TJ_TAU][i] += tau[i];
    }
    double *account = ledger->account[TJ_ACCOUNT_ENGINE];
    const double added = tj_block_sum(mass, count);
    account[TJ_MASS] += added;
    for (int v = TJ_FIRST_CARRIED; v < site->output->variables; v++) {
        if (!tj_is_carried(&site->track->variables->at[v])) {
            continue;
        }
        double *total = site->output->cons[v] + site->cells.first;
        const double value = engine->carried.q[v];
#pragma omp simd
        for (int i = 0; i < padded; i++) {
            total[i] += mass[i] * value;
        }
        account[v] += added * value;
    }
    account[TJ_S_R] += tj_block_sum(momentum, count);
    account[TJ_TAU] += added * (eta - 1);
    ledger->account[TJ_ACCOUNT_GRAVITY][TJ_TAU] += tj_block_sum(tau, count) - added * (eta - 1);
    if (engine->magnetic > 0) {
        TJ_ALIGNED double energy[TJ_BLOCK];
        for (int i = 0; i < count; i++) {
            energy[i] = mass[i] * from->energy[i] * from->boost[i];
        }
        add_field(engine, cells, energy, site);
    }
    if (site->predicted) {
        limit_step(site, tau);
    }
}

/* What the engine puts beyond a face is like a flux through it. At a seam the short steps owe what
 * the long one counted on, so that the cells' shares add up. Returns the least share of a cell. */
static double settle_seams(const tj_source_site *site, double *outside) {
    const double energy = site->advance * site->strength;
    double least = 0;
    for (tj_end side = TJ_END_INNER; side <= TJ_END_OUTER; side++) {
        const int face = (side == TJ_END_INNER ? 0 : site->track->count) - site->cells.first;
        if (tj_track_ends(site->track, side) || face < 0 || face > site->cells.count) {
            continue;
        }
        if (site->closing[side] != NULL) {
            outside[face] = site->closing[side]->owed.injected / energy;
            least = -1;
        }
        site->crossed[side].injected = energy * outside[face];
    }
    return least;
}

static void inject(const void *self, const tj_source_site *site) {
    (void)self;
    const tj_engine *engine = site->cells.world->engine;
    const tj_engine_config *config = &engine->config;
    const tj_gas *gas = site->cells.world->gas;
    const double *face = site->cells.face;
    const int count = site->cells.count;
    const tj_metric_kind kind = gas->spacetime->metric->kind;
    const double per_radius = 1 / config->radius;
    /* No slicing's radius exceeds the isotropic one by more than this. */
    const double least = tj_max(face[0] - 2 * gas->spacetime->mass, 0);
    if (0.5 * tj_square(least * per_radius) > TJ_NOZZLE_CUTOFF) {
        return;
    }
    const int padded = tj_padded(count);
    tj_cell_block cells;
    nozzle from;
    tj_cells_locate(gas, site->cells.wedge, face, count, &cells);
    TJ_FOR_METRIC(kind, place_observers, padded, config->eta, &cells, &from);
    TJ_FOR_EOS(gas->eos, find_momenta, padded, engine, &from);
    TJ_ALIGNED double isotropic[TJ_BLOCK + TJ_LANES];
    const double *radius = face;
    if (from.speed[0] != 0) {
        find_isotropic_radii(gas->spacetime, face, padded + TJ_LANES, isotropic);
        radius = isotropic;
    }
#pragma omp simd
    for (int i = 0; i < padded + TJ_LANES; i++) {
        from.outside[i] = share_outside(per_radius, radius[i]);
    }
    from.least_share = settle_seams(site, from.outside);
    deposit(&from, &cells, engine, site);
}

/* The track's part of the mean power over the step. */
static double power_on(const void *self, const tj_source_world *world, const tj_wedge *wedge,
                       double time, double dt) {
    (void)self;
    const tj_engine_config *config = &world->engine->config;
    const double power = tj_engine_power(world->engine, time, dt);
    return power > 0
               ? power * tj_nozzle_share(config, tj_nozzle_axis(config, time + 0.5 * dt), wedge)
               : 0;
}

static bool is_on(const void *self, const tj_source_world *world) {
    (void)self;
    return tj_engine_is(&world->engine->config, TJ_ENGINE_NOZZLE);
}

static double end_time(const void *self, const tj_source_world *world) {
    (void)self;
    return world->engine->config.duration;
}

const tj_source_term tj_nozzle_term = {
    .is_on = is_on, .impulse = inject, .on_track = power_on, .event = end_time};
