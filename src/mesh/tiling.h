/* How the tracks tile the sphere: rings in theta, each cut into equal tracks in phi. Axisymmetry is
 * the case of one track a ring.
 *
 * Tracks are numbered so that any run of them is a compact patch. The rings are grouped into bands,
 * and a band's tracks go in order of phi, and then of theta. Files keep this order.
 *
 * Beyond each end in theta lie two rings of ghost tracks, which are numbered after the real ones.
 * Each borrows the cells of its mirror image, which for a pole is half a turn away. */
#ifndef TJ_MESH_TILING_H
#define TJ_MESH_TILING_H

#include "mesh/polar_spacing.h"
#include "mesh/wedge.h"

enum {
    TJ_BAND_RINGS = 16, /* the most in a band */
    TJ_GHOST_RINGS = 2,
    TJ_STEEPEST_RATIO = 4, /* of the tracks in two rings that touch */
    TJ_MOST_NEIGHBOURS = 2 * (TJ_STEEPEST_RATIO + 1) + 2,
};

typedef struct {
    int n_theta;
    int n_phi;
    tj_polar_spacing spacing;
} tj_tiling_config;

/* A step in phi, and the angle by which the spherical basis turns over it. */
typedef struct {
    double offset;
    double angle, sin, cos_less_1;
} tj_turn;

typedef struct {
    tj_wedge wedge;           /* of the whole ring; a ghost has its source's */
    double theta;             /* the centroid, which for a ghost is beyond the edge */
    int count;                /* of its tracks */
    int source;               /* the ring itself, or a ghost's mirror image */
    bool opposite;            /* it is a ghost beyond a pole */
    int *tracks;              /* in order of phi */
    tj_turn to_side, to_next; /* from the middle of a track, towards greater phi */
} tj_ring;

typedef struct {
    int ring, place;
} tj_track_index;

typedef struct {
    int n_rings, n_tracks;
    int most_neighbours;     /* neighbours on one side of any track */
    tj_ring *rings;          /* from -TJ_GHOST_RINGS */
    tj_track_index *indices; /* of each track, ghosts included */
} tj_tiling;

/* A track that shares a face with another. */
typedef struct {
    int track;
    tj_axis normal; /* TJ_THETA or TJ_PHI */
    int direction;  /* -1 or 1, along the normal */
    /* In phi: the face's width, and how far its middle is from that of each track. */
    double breadth, offset, their_offset;
    double share; /* of the track's side */
} tj_neighbour;

/* Lower theta, upper theta, lower phi, upper phi. */
typedef struct {
    int count;
    tj_neighbour at[TJ_MOST_NEIGHBOURS];
} tj_neighbours;

/* How many tracks a tiling would have. */
double tj_tiling_count(const tj_tiling_config *config);

/* False if memory runs out. Free it whatever it returns. */
bool tj_tiling_init(tj_tiling *tiling, const tj_tiling_config *config);
void tj_tiling_free(tj_tiling *tiling);

static inline bool tj_tiling_is_3d(const tj_tiling *tiling) {
    return tiling->n_tracks > tiling->n_rings;
}

tj_turn tj_turn_by(const tj_ring *ring, double offset);

/* These take ghosts too. */
tj_wedge tj_tiling_wedge(const tj_tiling *tiling, int track);
tj_neighbours tj_tiling_neighbours(const tj_tiling *tiling, int track);

/* The real track whose cells this one has. */
int tj_tiling_source(const tj_tiling *tiling, int track);

/* The ring that holds an angle, or the nearest; and a ring's track that holds any azimuth. */
int tj_tiling_ring_at(const tj_tiling *tiling, double theta);
int tj_tiling_track_at(const tj_tiling *tiling, int ring, double phi);

/* A real track's lower (0) or upper (1) face in phi, from 0 to 2 pi. */
double tj_tiling_phi_face(const tj_tiling *tiling, int track, int side);

#endif
