/* A thread's working space. It keeps the slopes and interfaces that were used last, so that a sweep
 * over neighbouring tracks finds each once, while it is still in the processor's cache. None is
 * ever stored for the whole mesh. Anything missing is made again, with the same bits. */
#ifndef TJ_EVOLVE_WORK_CACHE_H
#define TJ_EVOLVE_WORK_CACHE_H

#include "evolve/stage.h"
#include "evolve/work/packed.h"
#include "mesh/front.h"
#include "physics/predictor.h"

/* What a packed flux carries after the conserved variables. */
enum { TJ_LANE_PRESSURE_WEIGHT = TJ_VARIABLES, TJ_LANE_ADIABAT };

typedef struct tj_half_step tj_half_step;

/* A track's input state and its slopes. The track may be a ghost. */
typedef struct {
    int index;
    int count;
    const tj_ring *ring;
    tj_neighbours *around;
    const double *face;
    tj_rows prim;
    const unsigned char *first_order; /* NULL if no cell is */
    double *centre;                   /* centroids */
    double *per_volume;               /* 1 / Int r^2 dr */
    double *speed;                    /* tj_speed_of the radial W v */
    double *least_rho; /* at a face, for unit pressure: see tj_limit_face_temperature */
    tj_rows slope;     /* d/dr */
    double *in_shock;  /* 1 in a strong radial shock, else 0 */
    double *straight;  /* see transverse_slopes.h; it comes with d_phi */
    tj_rows ghost;     /* holds `prim` for a ghost track */
    tj_packed *value, *d_r, *d_theta, *d_phi;
    tj_half_step *half;
    tj_front front;
    bool moving; /* the faces are; v is then what is linear, and not W v */
    bool has_d_theta, has_d_phi;
} tj_slopes;

/* The face between two tracks, cut into segments wherever either has a radial face. Below is the
 * side of lower theta or phi. */
typedef struct {
    int count;
    int sides_served;   /* of its two tracks, how many have been updated with its fluxes */
    int *below, *above; /* the cell to each side of a segment */
    double *edge, *centre, *volume;
    double *same_below, *same_above; /* 1 where that cell is the previous segment's too, else 0 */
    /* Sums over the segments of each cell: first of the jumps across them, then of the fluxes. */
    tj_packed *sum_below, *sum_above;
    double *signal_below, *signal_above; /* likewise, of the fastest signal times the length */
} tj_interface;

/* The segments of an interface whose flux is delivered as redistribution.h says, and that flux. */
typedef struct {
    int count;
    int *segment;
    tj_packed *flux;
} tj_withheld;

/* What crosses each radial face of a track in unit time, and where the stage leaves that face. */
typedef struct {
    double *moved;
    tj_rows flux;
    double *adiabat;
    double *pressure_weight;
    double *signal_left, *signal_right;
} tj_radial_faces;

/* See half_step.h. The gas shares its transverse slopes with the track's input state. */
struct tj_half_step {
    bool ready;
    tj_slopes gas;
    double *face;
    tj_radial_faces radial;
};

/* What each of a number of places holds, and when it was last asked for. */
typedef struct {
    int size;
    int64_t *key, *used;
    int64_t clock;
} tj_directory;

struct tj_cache {
    TJ_ALIGNED tj_slopes *slopes;
    tj_interface *interfaces;
    tj_directory slopes_held, interfaces_held;
    tj_packed *jumps[2]; /* a track's sums over several interfaces, below and above it */
    tj_withheld withheld;
    tj_prediction prediction;
    tj_radial_faces radial;
    double seconds[TJ_PHASES];
    double mark;
    bool timed;
    int capacity;
    void *storage;
};

/* Makes room for tracks of `count` cells, and forgets what the cache holds. There are so many
 * places that one track's update never loses what it has asked for. False if memory runs out. */
bool tj_cache_prepare(tj_cache *cache, const tj_tiling *tiling, int count);
void tj_cache_free(tj_cache *cache);

/* The place that holds a key, which is not negative; or -1. */
int tj_directory_find(tj_directory *directory, int64_t key);

/* Gives a new key the place that has been idle longest. */
int tj_directory_claim(tj_directory *directory, int64_t key);

/* Frees a place whose work is done. It is the next to be claimed, while the processor still has it
 * at hand, and so a sweep touches no more places than it needs at once. */
void tj_directory_release(tj_directory *directory, int place);

/* If the cache is timed, charges the time since the last call to a phase. */
void tj_cache_charge(tj_cache *cache, tj_phase phase);

#endif
