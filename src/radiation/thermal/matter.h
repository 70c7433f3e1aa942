/* Published fits for r-process matter: its opacity, and the heat that its decays leave. */
#ifndef TJ_RADIATION_THERMAL_MATTER_H
#define TJ_RADIATION_THERMAL_MATTER_H

#include "radiation/thermal/config.h"

/* In cm^2/g (Tanaka et al. 2020), and level beyond the Ye that they list. */
double tj_opacity_of_ye(double ye);

/* In erg/g/s, before thermalisation (Korobkin et al. 2012). */
double tj_r_process_power(double seconds);

/* The share of that which heats the gas is 0.36 [exp(-a t) + ln(1 + 2 b t^d) / (2 b t^d)], with t
 * in days (Barnes et al. 2016). */
typedef struct {
    double a, b, d;
} tj_thermalisation;

/* For ejecta of this many solar masses, with this root-mean-square speed in units of c. */
tj_thermalisation tj_thermalisation_of(double mass, double speed);
double tj_thermalised_share(tj_thermalisation fit, double seconds);

/* What heats the gas, in erg/g/s, at a time on its own clock. */
double tj_thermal_heating(const tj_thermal_config *config, tj_thermalisation fit, double seconds);

#endif
