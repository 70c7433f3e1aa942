/* What the layers of shocked gas emit and absorb, in their rest frames and in cgs. The gas is
 * ionised hydrogen. Logarithms are to base 2. */
#ifndef TJ_RADIATION_SYNCHROTRON_H
#define TJ_RADIATION_SYNCHROTRON_H

#include "radiation/electrons.h"
#include "radiation/source.h"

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
    double log_field, log_gamma, log_cooling; /* the constants in B, gamma_m and 1 / gamma_max */
    bool compton;
    double log_boost[2 * TJ_COMPTON_OCTAVES + 2]; /* 1 + Y, by half octaves of cooling below 1 */
    tj_electron_table tables[TJ_PROCESSES];
    bool absorbs; /* the second table has been filled */
} tj_synchrotron;

void tj_synchrotron_init(tj_synchrotron *physics, const tj_radiation_config *config,
                         tj_shock_kind shock);

/* For each layer, at the logarithm of its own frequency: the power in a volume and a Hz, in all
 * directions, and an estimate of the absorption in a cm, to a factor of a few. */
void tj_synchrotron_emit(const tj_synchrotron *physics, const tj_layer_block *layers, int count,
                         const double *frequency, double *power, double *absorption);

/* What a ray makes of one layer, which it crosses along `path` cm. */
typedef struct {
    double optical_depth;
    double escaping; /* the share of the layer's own light that gets out */
} tj_crossing;

/* In the full model. A ray that `leaves_by_shock` meets the youngest electrons last. */
tj_crossing tj_synchrotron_cross(tj_synchrotron *physics, const tj_layer_block *layers, int index,
                                 double frequency, double path, bool leaves_by_shock);

#endif
