/* The engine. For the cone, see cone.h.
 *
 * The nozzle (Xie & Lam, appendix C) is hot, fast gas added in each hemisphere with the shape
 *
 *     g = (r / radius) exp(-(r / radius)^2 / 2) exp((|cos theta| - 1) / angle^2).
 *
 * With a finite `wing_index` b, the last factor has wings that fall as theta^-b:
 *
 *     (1 + 2 (1 - |cos theta|) / (b angle^2))^(-b / 2).
 *
 * Here theta is measured from the nozzle's own axis: see nozzle_shape.h.
 *
 * The shape is integrated exactly over each cell and the power over each step, so the energy that
 * enters does not depend on the resolution.
 *
 * It is the same engine in every slicing of a black hole. Here r is the isotropic radius, energies
 * are those at infinity, and the new gas has no angular momentum. Its Lorentz factor is the one
 * seen by the static observer, who keeps its r and theta and has no angular momentum either.
 *
 * The new gas has no density until it mixes with a cell's, so its momentum follows from the law of
 * tj_eos_dilute.
 *
 * With a field, the gas has eta / (1 + sigma) of the energy, and the field the rest. */
#ifndef TJ_SOURCES_ENGINE_H
#define TJ_SOURCES_ENGINE_H

#include "base/param.h"
#include "physics/cell.h"
#include "sources/power_table.h"

/* No gas is added so near to the horizon that the static observer's lapse is below this. */
#define TJ_ENGINE_LEAST_LAPSE 0.01

typedef enum { TJ_ENGINE_NOZZLE, TJ_ENGINE_CONE } tj_engine_kind;

typedef struct {
    tj_engine_kind kind;
    double power; /* in each hemisphere at t = 0, rest mass included; 0 for no engine */
    double decay_time, duration;
    double eta;     /* energy over rest mass */
    double sigma;   /* the flux of its magnetic part, over that of the rest */
    double lorentz; /* of the new gas, for the static observer */
    double angle, wing_index, radius;
    double tilt, precession_period, wobble, wobble_time;
    int seed;
    const char *power_file; /* a table that replaces power, decay_time and duration */
    tj_list scalars;        /* of the new gas; empty if all are 0 */
} tj_engine_config;

typedef struct tj_engine {
    tj_engine_config config;
    double magnetic;    /* the field's share of the flux of energy */
    double temperature; /* P / rho of the new gas, far from the hole */
    tj_prim carried;    /* its tracer and scalars */
    tj_power_table table;
} tj_engine;

extern const tj_param tj_engine_params[];

tj_engine tj_engine_make(const tj_engine_config *config, const tj_gas *gas);

/* The energy for unit rest mass that is not the field's. */
TJ_INLINE double tj_engine_fluid_eta(const tj_engine_config *config) {
    return config->eta / (1 + config->sigma);
}

/* Whether these parameters switch the engine on. */
bool tj_engine_wanted(const tj_engine_config *config);

/* Whether they switch on one of this kind. */
bool tj_engine_is(const tj_engine_config *config, tj_engine_kind kind);

/* The mean power in one hemisphere from `time` to `time + dt`, where dt may be 0. */
double tj_engine_power(const tj_engine *engine, double time, double dt);

#endif
