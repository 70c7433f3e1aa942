/* Bins of arrival time and frequency for one observer, and the light of one cell falling in them.
 *
 * Light travels in straight lines through flat space. Arrival times are counted from that of a
 * flash at the origin at t = 0. Times, lengths and frequencies are those of the source's frame. */
#ifndef TJ_RADIATION_DETECTOR_H
#define TJ_RADIATION_DETECTOR_H

#include "base/param.h"
#include "radiation/synchrotron.h"
#include "radiation/view.h"

typedef struct {
    int bins;
    double *edge; /* bins + 1 rising arrival times, in code units */
    int frequencies;
    double log_frequency[TJ_LIST_MAX];
} tj_detector;

/* What one bin has received at one frequency. An observer has bins * frequencies of them, with
 * the frequency running fastest. */
typedef struct {
    double energy;  /* isotropic-equivalent, in erg/s/Hz/cm^3 times code volume and code time */
    double moment;  /* that, times the offset on the sky in code units */
    double blurred; /* the part of the energy that came in pulses longer than their arrival time */
} tj_exposure;

/* A cell of shining gas, which stands for an interval centred on `time`. */
typedef struct {
    double time, duration;
    double inner, outer;
    double lorentz, u_r, u_theta;
    tj_spectrum spectrum;
} tj_emitter;

/* Adds the light of the emitter, spread over the wedge of `view`, to an observer's exposures. */
void tj_detector_expose(const tj_detector *detector, const tj_emitter *emitter, const tj_view *view,
                        tj_exposure *exposures);

#endif
