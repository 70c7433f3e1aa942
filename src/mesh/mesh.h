/* The mesh: independent radial tracks side by side on the sphere. */
#ifndef TJ_MESH_MESH_H
#define TJ_MESH_MESH_H

#include "base/error.h"
#include "base/param.h"
#include "mesh/initial_state.h"
#include "mesh/tiling.h"
#include "mesh/track.h"
#include "parallel/partition.h"

enum { TJ_FEWEST_CELLS = 4 };

typedef enum { TJ_SPACING_LOG, TJ_SPACING_UNIFORM } tj_spacing;
typedef enum { TJ_MOTION_FIXED, TJ_MOTION_MOVING } tj_motion;
typedef enum { TJ_FOLLOW_ALL, TJ_FOLLOW_OUTFLOW } tj_follow;

typedef struct {
    int n_theta, n_phi;
    int n_r; /* 0: as many as give aspect ratio 1 */
    double r_min, r_max, theta_min, theta_max;
    tj_spacing spacing;
    double axis_focus; /* these three as in tj_polar_spacing */
    tj_focus_law focus_law;
    bool focus_south;
    tj_motion motion;
    tj_follow follow;
    double follow_speed;
    bool follow_shocks;
    int samples; /* points a cell, each way, over which initial data are averaged */
} tj_mesh_config;

typedef struct {
    tj_mesh_config config; /* with n_r resolved */
    tj_tiling tiling;
    int n_tracks;
    /* There is an address for every track, but memory only behind those of this rank, from `first`
     * to `last` - 1, and of its halo. The tiling has the extents of all. */
    tj_track *tracks;
    int first, last;
    tj_comm comm;
    tj_partition partition;
    const tj_variables *variables;
    bool two_stages;      /* see tj_track */
    struct tj_halo *halo; /* NULL unless the tracks are spread over several ranks */
    double unit;          /* the starting cells' width: dr / r on a log mesh, dr on a uniform one */
    void *storage;
} tj_mesh;

/* The tracks from `first` to `last` - 1. */
typedef struct {
    int first, last;
} tj_track_run;

extern const tj_param tj_mesh_params[];

/* The starting cells a track: `n_r`, or the number that gives aspect ratio 1. */
double tj_mesh_radial_cells(const tj_mesh_config *config);

/* The simulated wedge's solid angle, over 4 pi. */
double tj_mesh_sphere_share(const tj_mesh_config *config);

double tj_mesh_track_count(const tj_mesh_config *config);

/* Lays out the tracks, without cells, and gives each rank of `comm` an equal share. There must not
 * be too many ranks: see tj_ranks_check. Free it whatever it returns. */
tj_status tj_mesh_init(tj_mesh *mesh, const tj_mesh_config *config, tj_comm comm, tj_error *error);
void tj_mesh_free(tj_mesh *mesh);

/* Makes an empty track that is not this rank's ready for cells. */
void tj_mesh_open_track(const tj_mesh *mesh, int index);

/* The variables, and the stages of a step, that its tracks need room for, if not the fewest. It
 * comes before they have any cells. */
void tj_mesh_set_rows(tj_mesh *mesh, const tj_variables *variables, int stages);

/* The face `index` cells of starting width outside the radius `from`. */
double tj_mesh_regular_face(const tj_mesh *mesh, double from, int index);

/* About how many cells of starting width fit between two radii. */
double tj_mesh_regular_cells(const tj_mesh *mesh, double inner, double outer);

TJ_INLINE bool tj_mesh_follows_shocks(const tj_mesh_config *config) {
    return config->follow_shocks && config->motion == TJ_MOTION_MOVING;
}

/* The width that the starting mesh gives a cell centred on r. Aspect ratios are widths over it. */
TJ_INLINE double tj_mesh_unit_width(const tj_mesh *mesh, double r) {
    return mesh->config.spacing == TJ_SPACING_LOG ? mesh->unit * r : mesh->unit;
}

#endif
