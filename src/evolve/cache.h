/* A thread's working space: a cache of three tracks that slides across the mesh, so that slopes
 * and fluxes are used while they are still in cache and never stored for the whole mesh. */
#ifndef TJ_EVOLVE_CACHE_H
#define TJ_EVOLVE_CACHE_H

#include "evolve/packed.h"
#include "evolve/stage.h"
#include "mesh/front.h"

enum { TJ_WINDOW = 3 };

/* What a packed flux carries after the conserved variables. */
enum { TJ_LANE_PRESSURE_WEIGHT = TJ_VARIABLES, TJ_LANE_ADIABAT };

/* A track's input state and its slopes. The track may be a ghost beyond a boundary in theta. */
typedef struct {
    int index;
    int count;
    const double *face;
    tj_rows prim;
    const unsigned char *first_order; /* NULL if no cell is */
    double theta;
    double *centre;     /* centroids */
    double *per_volume; /* 1 / Int r^2 dr */
    double *speed;      /* tj_speed_of the radial W v */
    double *least_rho;  /* at a face, for unit pressure: see tj_slopes_cool */
    tj_rows slope;      /* d/dr */
    double *in_shock;   /* 1 in a strong radial shock, else 0 */
    tj_rows ghost;      /* holds `prim` for a ghost track */
    tj_packed *value, *d_r, *d_theta;
    tj_front front;
    bool moving; /* the faces are; v is then what is linear, and not W v */
    bool has_d_theta;
} tj_slopes;

/* The face in theta below track `index`, cut into segments wherever either side has a face. */
typedef struct {
    int index;
    int count;
    int *below, *above; /* the cell to each side of a segment */
    double *edge, *centre, *volume;
    double *same_below, *same_above; /* 1 where that cell is the previous segment's too, else 0 */
    /* Sums over the segments of each cell: first of the jumps across them, then of the fluxes. */
    tj_packed *sum_below, *sum_above;
    double *signal_below, *signal_above; /* likewise, of the fastest signal times the length */
    int *strays; /* the segments whose flux is delivered as oblique.h says, and that flux */
    tj_packed *stray_flux;
    bool has_fluxes;
} tj_interface;

/* What crosses each radial face of the track being updated, in unit time. */
typedef struct {
    tj_rows flux;
    double *adiabat;
    double *pressure_weight;
    double *signal_left, *signal_right;
} tj_radial_faces;

typedef struct {
    TJ_ALIGNED tj_slopes tracks[TJ_WINDOW];
    tj_interface interfaces[TJ_WINDOW];
    tj_radial_faces radial;
    int last_track; /* the last one updated */
    int direction;  /* of travel across the tracks: 1 or -1 */
    double seconds[TJ_PHASES];
    double mark;
    bool timed;
    int capacity;
    void *storage;
} tj_cache;

/* Makes room for tracks of `count` cells. False if memory runs out. */
bool tj_cache_reserve(tj_cache *cache, int count);
void tj_cache_free(tj_cache *cache);

/* Forgets what the cache holds. */
void tj_cache_clear(tj_cache *cache);

/* If the cache is timed, charges the time since the last call to a phase. */
void tj_cache_charge(tj_cache *cache, tj_phase phase);

/* The place of a track or a interface in the cache. Indices start at -2. */
TJ_INLINE int tj_cache_slot(int index) {
    return (index + TJ_WINDOW) % TJ_WINDOW;
}

#endif
