/* What the layers of shocked gas emit and absorb, in their rest frames and in cgs. The gas is
 * ionised hydrogen. Logarithms are to base 2. */
#ifndef TJ_RADIATION_SYNCHROTRON_SYNCHROTRON_H
#define TJ_RADIATION_SYNCHROTRON_SYNCHROTRON_H

#include "radiation/config.h"
#include "radiation/record/shell_history.h"
#include "radiation/synchrotron/cutoff.h"
#include "radiation/synchrotron/electrons.h"

/* A block of layers, each as it is when seen. */
typedef struct {
    TJ_ALIGNED float at[TJ_AT_FIELDS][TJ_BLOCK];
} tj_layer_block;

enum { TJ_COMPTON_OCTAVES = 160 };

/* One shock's microphysics, with the rescaling of the flow. */
typedef struct {
    tj_radiation_model model;
    double p;
    double log_xi, log_density_scale, log_length_scale;
    double log_field, log_gamma, log_cooling; /* the constants in B, gamma_m and 1 / gamma_c */
    bool compton;
    double log_boost[2 * TJ_COMPTON_OCTAVES + 2]; /* 1 + Y, by half octaves of cooling below 1 */
    tj_electron_table tables[TJ_PROCESSES];
    bool absorbs; /* the second table has been filled */
    /* With a gamma_max, `log_gamma` is for the mean gamma, and `cutoff` replaces `log_boost`. */
    bool limited;
    tj_cutoff cutoff;
    tj_electron_end ends[TJ_PROCESSES];
} tj_synchrotron;

void tj_synchrotron_init(tj_synchrotron *physics, const tj_radiation_config *config,
                         tj_shock_kind shock);

/* For each layer, at the logarithm of its own frequency: the power in a volume and a Hz, in all
 * directions, and an estimate of the absorption in a cm, to a factor of a few. */
void tj_synchrotron_emit(const tj_synchrotron *physics, const tj_layer_block *layers, int count,
                         const double *frequency, double *power, double *absorption);

/* What a ray makes of a part of one layer. */
typedef struct {
    double from, to; /* its place in the layer's depth: 0 on the side of the shock, and 1 behind */
    double optical_depth;
    double escaping; /* the share of the whole layer's light that is made in it, and gets out */
} tj_crossing;

/* Once a layer's electrons have cooled, its young ones shine and its old ones absorb, so it comes
 * in parts by their age. */
enum { TJ_MOST_PARTS = 3 };

typedef struct {
    double frequency; /* as for tj_synchrotron_emit */
    double path;      /* in cm: the layer's volume over its area on the sky, face on */
    bool leaves_by_shock;
} tj_ray;

/* In the full model. Gives the places of a layer's parts, from the oldest, and counts them. */
int tj_synchrotron_divide(const tj_synchrotron *physics, const tj_layer_block *layers, int index,
                          double frequency, tj_crossing parts[TJ_MOST_PARTS]);

/* Fills in the rest of a part. */
void tj_synchrotron_cross(tj_synchrotron *physics, const tj_layer_block *layers, int index,
                          tj_ray ray, tj_crossing *part);

#endif
