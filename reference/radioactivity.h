/* The heat that r-process matter gets from its decays, by two published fits.
 *
 *   released: 4e18 [1/2 - arctan((t - 1.3 s) / 0.11 s) / pi]^1.3 erg/g/s   (Korobkin et al. 2012)
 *   kept:     0.36 [exp(-a t) + ln(1 + 2 b t^d) / (2 b t^d)], t in days    (Barnes et al. 2016) */
#ifndef REF_RADIOACTIVITY_H
#define REF_RADIOACTIVITY_H

/* An entry of the table of Barnes et al., for a mass in M_sun and a speed sqrt(2 E / M). */
typedef struct {
    double mass, speed;
    double a, b, d;
} ref_radioactivity;

/* 0.01 and 0.05 M_sun at 0.2 c, and 0.005 M_sun at 0.3 c. */
extern const ref_radioactivity ref_light_ejecta, ref_heavy_ejecta, ref_fast_ejecta;

/* What is released and kept, in erg/g/s, at an age in seconds. */
double ref_radioactive_heating(ref_radioactivity ejecta, double age);

#endif
