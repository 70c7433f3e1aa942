/* The record of a run's shocked gas, from which its light is worked out. It depends on neither the
 * microphysics nor the observer. Code units throughout.
 *
 * At each sampled time, a track's gas behind each shock is kept as a few thin layers, counted from
 * that shock. Lengths are stored over the sample's time, so that they fit single precision.
 *
 * Each rank of a run keeps the columns of a fixed, even share of the tracks, and all the rest. */
#ifndef TJ_RADIATION_RECORD_RECORD_H
#define TJ_RADIATION_RECORD_RECORD_H

#include <stddef.h>
#include <stdint.h>

#include "parallel/comm.h"
#include "radiation/config.h"

enum { TJ_MOST_LAYERS = 64 };

/* The order of the fields in these structs is part of the file format. */
typedef struct {
    float radius, lag; /* r and t - r, each to its own precision */
    float depth;       /* the volume in a steradian, over r^2; 0 if there is no such gas */
    float cell_depth;  /* of the cells that it was made from */
    float log_density, log_heat; /* ln of the comoving rest mass and thermal energy in a volume */
    float u_r, u_theta, u_phi;   /* W v */
} tj_layer;

/* One track at one time. */
typedef struct {
    float front;       /* the outer edge of its shocked medium; 0 if it has none */
    float log_ambient; /* ln of the density that the front is running into */
    tj_layer layers[]; /* by shock, then layer; tj_column_fields may follow */
} tj_column;

typedef struct {
    double time;
    double horizon; /* no light that is emitted later arrives before this time */
    double escape;  /* nor any from beyond the outer boundary, so far, before this one */
} tj_sample;

typedef struct {
    double theta_lower, theta_upper, phi_lower, phi_upper;
} tj_extent;

/* The light of one bin of a light curve, summed over its arrival times. */
typedef struct {
    double energy, moment, blurred;
} tj_bin_sums;

/* Light that is known only in the bins of the run's own light curves, and so cannot be observed in
 * any other way. Zeroed, there is none. */
typedef struct {
    double horizon, escape; /* as in tj_sample, at the last time that it holds */
    int64_t count;
    /* By angle, then bin, then frequency: `count` of the run's own light, and then as many of the
     * estimate for before the run's start. */
    tj_bin_sums *sums;
} tj_binned_light;

typedef struct {
    int tracks, layers;
    bool magnetised; /* the run has a field */
    tj_extent *extents;
    tj_comm comm;    /* the ranks that share it */
    int first, last; /* this one has the columns of the tracks from `first` to before `last` */
    int count, capacity;
    tj_sample *samples;
    char *columns; /* by sample, then track */
    char *passing; /* room for one sample of every track, on its way between ranks */
    /* Gas that shines in the initial state also shone before it. The first `past` samples are an
     * estimate of that, and light counts as the run's own from `start`. */
    int past;
    double start;
    tj_binned_light binned; /* what was emitted before `start`, if it has no samples */
} tj_record;

/* An empty record without a field, or this rank's share of any. The extents are the caller's to
 * fill. False if memory runs out. */
bool tj_record_init(tj_record *record, int tracks, int layers);
bool tj_record_init_share(tj_record *record, int tracks, int layers, bool magnetised, tj_comm comm);
bool tj_record_reserve(tj_record *record, int count);
void tj_record_free(tj_record *record);

size_t tj_column_size(const tj_record *record);

/* The track must be in this rank's share. */
tj_column *tj_record_column(const tj_record *record, int sample, int track);

static inline bool tj_record_has_field(const tj_record *record, tj_shock_kind shock) {
    return record->magnetised && shock == TJ_REVERSE;
}

/* In a magnetised record: ln of the comoving field's energy in a volume, b^2 / 2, in each of the
 * `layers` behind a column's reverse shock. */
static inline float *tj_column_fields(tj_column *column, int layers) {
    return (void *)(column->layers + (ptrdiff_t)TJ_SHOCKS * layers);
}

/* Every rank calls these two. In the first, rank k has put the columns of tracks bounds[k] to
 * bounds[k + 1] - 1 at the start of `passing`, and they become a sample's. The second leaves a
 * whole sample in `passing` on rank 0. */
void tj_record_scatter(const tj_record *record, int sample, const int *bounds);
void tj_record_gather(const tj_record *record, int sample);

/* The layers behind one shock. */
const tj_layer *tj_record_layers(const tj_record *record, int sample, int track,
                                 tj_shock_kind shock);

/* Whether the tracks end at or before the equator, and so can have a mirror image. */
bool tj_record_is_half(const tj_record *record);

#endif
