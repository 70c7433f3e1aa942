/* The explosion that a fit stands for, in physical units. */
#ifndef TJ_FIT_PHYSICAL_H
#define TJ_FIT_PHYSICAL_H

#include "fit/profile.h"

typedef enum {
    TJ_PHYSICAL_ENERGY_ISO,
    TJ_PHYSICAL_ENERGY,
    TJ_PHYSICAL_ANGLE,
    TJ_PHYSICAL_DENSITY,
    TJ_PHYSICALS
} tj_physical;

typedef struct {
    const char *name, *unit; /* in files */
    const char *label;
} tj_physical_info;

extern const tj_physical_info tj_physicals[TJ_PHYSICALS];

/* In cgs and radians. All are NaN for a figure that the runs cannot tell. */
typedef struct {
    double value;
    double error;     /* one sigma, to first order */
    double low, high; /* one sigma each way, which follows any degeneracy */
} tj_measured;

void tj_physical_list(const tj_explosion *explosion, double figures[TJ_PHYSICALS]);

/* With NaN for a model that has no runs. */
tj_explosion tj_fit_explosion(const tj_fit_task *task, const tj_fit_place *place);

void tj_fit_measure(const tj_fit_task *task, const tj_fit_place *best,
                    const tj_uncertainty *uncertainty, const tj_valley *valley,
                    tj_measured measured[TJ_PHYSICALS]);

#endif
