/* The choices of the numerical scheme. */
#ifndef TJ_EVOLVE_HYDRO_H
#define TJ_EVOLVE_HYDRO_H

#include "base/param.h"
#include "evolve/integrator.h"
#include "physics/cell.h"
#include "physics/eos.h"
#include "physics/riemann.h"

typedef enum { TJ_LIMITER_ADAPTIVE, TJ_LIMITER_MC } tj_limiter;

typedef enum { TJ_FIELD_NONE, TJ_FIELD_TOROIDAL } tj_magnetic_field;

typedef struct {
    tj_magnetic_field field;
    tj_eos eos; /* at first: see tj_hydro_eos */
    double transparent_time;
    tj_riemann_kind riemann;
    tj_limiter limiter;
    tj_integrator_kind integrator;
    tj_floors floors;
    double cfl;
    int substeps;
    double watched_every; /* something samples the flow at this share of the time; 0 if nothing */
} tj_hydro_config;

extern const tj_param tj_hydro_params[];

/* The law of the gas at this time. */
tj_eos tj_hydro_eos(const tj_hydro_config *config, double time);

TJ_INLINE bool tj_hydro_has_field(const tj_hydro_config *config) {
    return config->field != TJ_FIELD_NONE;
}

#endif
