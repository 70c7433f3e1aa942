#include "radiation/record/shocked.h"

#include <math.h>

/* The foot of a shock is the gas below this share of the highest pressure behind it, and then a few
 * cells over which the pressure rises by at least this factor each. */
static const double toe_share = 0.05;
static const double foot_ratio = 1.1;
enum { WIDEST_RISE = 8 };

/* A shock in gas whose field bears the pressure is weak. Its foot also lasts while the gas warms
 * and that pressure rises by this factor. */
static const double field_ratio = 1.02;

/* The foot counts by this power of its pressure. For a forward shock that keeps the light of its
 * cells. A reverse shock's intake is read from its mass, so there it keeps their heat. */
static const double foot_power[TJ_SHOCKS] = {[TJ_FORWARD] = 1.8, [TJ_REVERSE] = 1};

/* Ejecta are mixed once the medium in them would give this share of their heat. */
static const double most_borrowed = 0.1;

/* The least W v of unshocked magnetised ejecta, over the contact's. */
static const double catching_up = 1.05;

static int cell_at(const tj_shocked *gas, int place) {
    return gas->shock == TJ_FORWARD ? gas->track->count - 1 - place : place;
}

static bool is_mixed(const tj_shocked *gas, tj_fluid ejecta) {
    return (1 - ejecta.tracer) * ejecta.rho * gas->medium_temperature >
           most_borrowed * ejecta.pressure;
}

/* Magnetised ejecta can be far cooler than the medium at the same pressure, so one cell that mixes
 * the two would outshine all the rest. Its ejecta are taken to be like those beside the contact. */
static tj_fluid unmixed(tj_fluid gas, double field_share) {
    const double whole = tj_whole_pressure(gas);
    gas.pressure = tj_min(gas.pressure, (1 - field_share) * whole);
    gas.b = sqrt(2 * (whole - gas.pressure));
    return gas;
}

static tj_slab slab_at(const tj_shocked *gas, int place) {
    const tj_state *state = &gas->track->now;
    const int cell = cell_at(gas, place);
    const tj_fluid own = tj_state_fluid(state, cell);
    return (tj_slab){state->face[cell], state->face[cell + 1],
                     gas->field_share > 0 && is_mixed(gas, own) ? unmixed(own, gas->field_share)
                                                                : own};
}

static double pressure_at(const tj_shocked *gas, int place) {
    return slab_at(gas, place).gas.pressure;
}

static double share_at(const tj_shocked *gas, int place) {
    return place < gas->track->count
               ? tj_shocked_share(gas->recording, gas->ambient, gas->contact_pressure, gas->shock,
                                  slab_at(gas, place).gas)
               : 0;
}

static tj_slab rewound(const tj_shocked *gas, tj_slab now) {
    return gas->scale < 1 ? tj_slab_rewind(now, gas->sim->clock.time, gas->ambient, gas->scale)
                          : now;
}

static bool is_rising(const tj_shocked *gas, int place) {
    const tj_fluid here = slab_at(gas, place).gas;
    const tj_fluid next = slab_at(gas, place + 1).gas;
    const double field = tj_magnetic_pressure(next.b);
    const bool warms = next.pressure * here.rho > here.pressure * next.rho;
    return next.pressure > foot_ratio * here.pressure ||
           (warms && field > next.pressure && field > field_ratio * tj_magnetic_pressure(here.b));
}

static int crest_of(const tj_shocked *gas) {
    double highest = 0;
    for (int place = gas->foot; place < gas->track->count; place++) {
        highest = share_at(gas, place) > 0 ? tj_max(highest, pressure_at(gas, place)) : highest;
    }
    int crest = gas->foot;
    while (share_at(gas, crest) == 0 || pressure_at(gas, crest) < toe_share * highest) {
        crest++;
    }
    const int last = crest + WIDEST_RISE;
    while (crest < last && share_at(gas, crest + 1) > 0 && is_rising(gas, crest)) {
        crest++;
    }
    return crest;
}

/* A shock that no face follows is spread over a few cells, and those at its foot are in no state
 * that the gas ever has. So that new electrons begin at its crest, the foot is replaced by some
 * more of the crest's gas. */
static void sharpen(tj_shocked *gas) {
    gas->crest = crest_of(gas);
    const tj_slab crest = slab_at(gas, gas->crest);
    double volume = 0;
    for (int place = gas->foot; place < gas->crest; place++) {
        const tj_slab slab = slab_at(gas, place);
        volume += share_at(gas, place) * tj_shell_volume(slab.inner, slab.outer) *
                  pow(slab.gas.pressure / crest.gas.pressure, foot_power[gas->shock]);
    }
    const double face = gas->shock == TJ_FORWARD ? crest.outer : crest.inner;
    const double growth = (gas->shock == TJ_FORWARD ? 3 : -3) * volume / (face * face * face);
    gas->edge = face * cbrt(1 + growth);
}

/* That of the track's innermost shocked medium; infinite if it has none. */
static double contact_pressure_of(const tj_shocked *gas) {
    for (int cell = 0; cell < gas->track->count; cell++) {
        const tj_fluid prim = tj_state_fluid(&gas->track->now, cell);
        if (tj_cell_shines(gas->recording, gas->ambient, prim)) {
            return tj_whole_pressure(prim);
        }
    }
    return INFINITY;
}

/* Notes what magnetised ejecta are like beside the medium ahead of them. Returns the outermost cell
 * of them that is not mixed, or -1. */
static int study_contact(tj_shocked *gas) {
    const tj_state *state = &gas->track->now;
    int cell = gas->track->count - 1;
    while (cell >= 0 && tj_holds_medium(tj_state_fluid(state, cell))) {
        cell--;
    }
    if (cell + 1 == gas->track->count) {
        return -1;
    }
    const tj_fluid medium = tj_state_fluid(state, cell + 1);
    gas->medium_temperature = medium.pressure / (medium.rho * (1 - medium.tracer));
    while (cell >= 0 && is_mixed(gas, tj_state_fluid(state, cell))) {
        cell--;
    }
    if (cell >= 0) {
        /* Ejecta that are far below the contact's pressure tell nothing of those at it. */
        const tj_fluid ejecta = tj_state_fluid(state, cell);
        gas->field_share = tj_magnetic_pressure(ejecta.b) /
                           tj_max(tj_whole_pressure(ejecta), 0.5 * tj_whole_pressure(medium));
    }
    return cell;
}

/* A field keeps ejecta near the contact's pressure whether or not they are shocked. Those that are
 * not are still catching up with the contact, and are far cooler than any that are. This gives the
 * place after the outermost of them, or 0. */
static int past_upstream(tj_shocked *gas) {
    const int contact = study_contact(gas);
    const double *u = gas->track->now.prim[TJ_U_R];
    double highest = 0;
    for (int place = contact; place >= 0; place--) {
        if (u[place] > catching_up * u[contact] && pressure_at(gas, place) < toe_share * highest) {
            return place + 1;
        }
        highest = tj_max(highest, pressure_at(gas, place));
    }
    return 0;
}

tj_shocked tj_shocked_find(const tj_recording *recording, const tj_sim *sim, const tj_track *track,
                           tj_shock_kind shock, double scale) {
    tj_shocked gas = {recording, sim, track, scale, tj_ambient_of(sim, track), .shock = shock};
    gas.contact_pressure = contact_pressure_of(&gas);
    if (shock == TJ_REVERSE && track->now.magnetised) {
        gas.foot = past_upstream(&gas);
    }
    while (gas.foot < track->count && share_at(&gas, gas.foot) == 0) {
        gas.foot++;
    }
    gas.crest = gas.foot;
    if (gas.foot < track->count) {
        sharpen(&gas);
    }
    return gas;
}

tj_holding tj_shocked_at(const tj_shocked *gas, int place) {
    const double share = place >= gas->crest ? share_at(gas, place) : 0;
    if (share == 0) {
        return (tj_holding){0};
    }
    tj_slab slab = slab_at(gas, place);
    if (place == gas->crest) {
        *(gas->shock == TJ_FORWARD ? &slab.outer : &slab.inner) = gas->edge;
    }
    slab = rewound(gas, slab);
    const tj_fluid prim = slab.gas;
    const double comoving = share * tj_shell_volume(slab.inner, slab.outer) * tj_lorentz_of(prim.u);
    const double thermal = tj_eos_enthalpy(gas->sim->gas.eos, prim.rho, prim.pressure).thermal;
    return (tj_holding){slab, comoving * prim.rho, comoving * (thermal - prim.pressure)};
}

double tj_shocked_front(const tj_shocked *gas) {
    return rewound(gas, slab_at(gas, gas->foot)).outer;
}

double tj_shocked_density_ahead(const tj_shocked *gas) {
    const tj_initial_state *initial = &gas->sim->boundary.initial;
    const double r = (1 + 1e-6) * slab_at(gas, gas->foot).outer;
    const tj_prim ahead =
        tj_initial_at(initial, gas->sim->clock.time, tj_wedge_point(&gas->track->wedge, r));
    return ahead.rho * pow(gas->scale, -gas->ambient.slope);
}
