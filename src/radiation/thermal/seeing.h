/* The last step of thermal light: what one observer sees. All of it is thread-safe, allocates
 * nothing, and is continuous in the direction, the time and every key that is a real number. */
#ifndef TJ_RADIATION_THERMAL_SEEING_H
#define TJ_RADIATION_THERMAL_SEEING_H

#include "base/range.h"
#include "radiation/config.h"
#include "radiation/thermal/direct.h"
#include "radiation/thermal/matter.h"
#include "radiation/thermal/transport.h"

/* A light curve. Its members are for seeing.c alone. */
typedef struct {
    tj_thermal_config config;
    tj_thermalisation fit;
    double first, step; /* of its times, in seconds and in their logarithm */
    double pedestal;    /* it is added to t^2 L, so that darkness has a logarithm */
    double log_light[TJ_THERMAL_TIMES], noise[TJ_THERMAL_TIMES];
    double log_area[TJ_THERMAL_TIMES], trapped[TJ_THERMAL_TIMES];
    tj_range span;
    double mass;     /* in g */
    double snapshot; /* the time from which the flow's own heat is all seen; 0 if it is too faint */
    double clearing; /* see tj_thermal_times */
    tj_dopplers dopplers;
    double age, flash_heat; /* in s and erg s; the second is 0 if there is no flash */
    tj_flash flash;
} tj_thermal_curve;

/* The light at one time, as an observer at rest beside the source would see it: with no redshift
 * and no dust. */
typedef struct {
    double luminosity; /* bolometric and isotropic-equivalent, in erg/s */
    double noise;      /* its standard deviation from seed to seed, as a share of it */
    double
        temperature; /* of the black body, in K, with the Doppler shift; 0 if there is no light */
    double trapped;  /* the share of light made now that the gas would absorb on its way out */
    bool opaque;     /* enough is absorbed for a black body to be a fair guess */
    bool covered;    /* false before the table's first time, where the light is extrapolated */
    bool lacks_heat; /* the flow's own heat matters, and the snapshot is too late to give it */
} tj_thermal_light;

/* The curve towards `theta` and config->phi_obs. Make it once for all times: it costs as much as a
 * few hundred of them. It takes energy_scale, density_scale, and of the thermal keys the heating,
 * the floor and the two scales. If the table was made for an opacity that is a number, it takes any
 * other number too. The rest (see tj_thermal_same_table) are as when the table was made. */
void tj_thermal_curve_make(tj_thermal_curve *curve, const tj_thermal_table *table,
                           const tj_radiation_config *config, double theta);

/* `seconds` is the time of arrival, from that of a flash at the explosion, without the redshift.
 * It may be any positive time. */
tj_thermal_light tj_thermal_curve_at(const tj_thermal_curve *curve, double seconds);

/* The times, in those seconds, that hold the rise, the peak and the fall in every direction. */
tj_range tj_thermal_curve_span(const tj_thermal_curve *curve);

/* Whether one table serves both. */
bool tj_thermal_same_table(const tj_radiation_config *a, const tj_radiation_config *b);

/* That light in mJy, at the observer's frequency, with the distance, redshift and dust of `config`.
 * It arrives 1 + redshift times as late. Of `light` it takes the luminosity and temperature. */
double tj_thermal_flux(const tj_thermal_light *light, const tj_radiation_config *config,
                       double observed_hz);

#endif
