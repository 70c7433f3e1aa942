/* What the layers of shocked gas emit and absorb, in their rest frames and in cgs. The gas is
 * ionised hydrogen. Logarithms are to base 2. */
#ifndef TJ_RADIATION_SYNCHROTRON_SYNCHROTRON_H
#define TJ_RADIATION_SYNCHROTRON_SYNCHROTRON_H

#include "radiation/config.h"
#include "radiation/record/worldline.h"
#include "radiation/synchrotron/cutoff.h"
#include "radiation/synchrotron/electrons.h"

/* A block of layers, each as it is when seen. */
typedef struct {
    TJ_ALIGNED double at[TJ_AT_FIELDS][TJ_BLOCK];
    double by[TJ_BY_FIELDS][TJ_BLOCK]; /* the field that the flow brings, */
    double excess[TJ_BLOCK]; /* and the logarithm of the energy in the field that acts, over
                                epsilon_B's */
    bool magnetised;         /* else those two are not set */
} tj_layer_block;

enum { TJ_COMPTON_OCTAVES = 160 };

/* One shock's microphysics, with the rescaling of the flow. */
typedef struct {
    tj_radiation_model model;
    double p;
    double log_xi, log_density_scale, log_length_scale;
    double log_field, log_gamma, log_cooling; /* the constants in B, gamma_m and 1 / gamma_c */
    double log_epsilon_b, ratio;              /* the second is epsilon_e / epsilon_B */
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

/* A block of layers at one frequency each. */
typedef struct {
    TJ_ALIGNED double power[TJ_BLOCK]; /* in a volume and a Hz, in all directions */
    double absorption[TJ_BLOCK];       /* in a cm: an estimate, to a factor of a few */
    /* The rest is for the full model's tables. These are the logarithms of the frequency over that
     * of gamma_m, of the cooling at the two ages, and of gamma_max / gamma_m. */
    double frequency[TJ_BLOCK], youngest[TJ_BLOCK], oldest[TJ_BLOCK], span[TJ_BLOCK];
    /* The logarithms of what turns a difference of two integrals into power, but for the layer's
     * TJ_AT_PER_AGE, and of what more turns one into absorption. */
    double to_power[TJ_BLOCK], to_absorption[TJ_BLOCK];
} tj_plasma;

/* For a magnetised block, before it emits: the field and each age become the greater of epsilon_B's
 * and the flow's. The ages stay in units of epsilon_B. */
void tj_synchrotron_magnetise(const tj_synchrotron *physics, tj_layer_block *layers, int count);

/* `frequency` has the logarithm of each layer's own. */
void tj_synchrotron_emit(const tj_synchrotron *physics, const tj_layer_block *layers, int count,
                         const double *frequency, tj_plasma *gas);

/* Fills the table of absorption, unless that has been done. */
void tj_synchrotron_absorb(tj_synchrotron *physics);

/* As tj_electrons_at_each, for these electrons. */
void tj_synchrotron_look_up(const tj_synchrotron *physics, tj_process process, int count,
                            const double *frequency, const double *cooling, const double *span,
                            double *value);

#endif
