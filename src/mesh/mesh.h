/* The mesh: independent radial tracks side by side in theta. */
#ifndef TJ_MESH_MESH_H
#define TJ_MESH_MESH_H

#include "base/error.h"
#include "base/param.h"
#include "mesh/track.h"
#include "parallel/comm.h"

enum { TJ_FEWEST_CELLS = 4 };

typedef enum { TJ_SPACING_LOG, TJ_SPACING_UNIFORM } tj_spacing;
typedef enum { TJ_MOTION_FIXED, TJ_MOTION_MOVING } tj_motion;
typedef enum { TJ_FOLLOW_ALL, TJ_FOLLOW_OUTFLOW } tj_follow;

typedef struct {
    int n_theta;
    int n_r; /* 0: as many as give aspect ratio 1 */
    double r_min, r_max, theta_min, theta_max;
    tj_spacing spacing;
    double axis_focus; /* the mean track width over that of the track at theta_min */
    tj_motion motion;
    tj_follow follow;
    double follow_speed;
    bool follow_shocks;
    int samples; /* points a cell, each way, over which initial data are averaged */
} tj_mesh_config;

/* Gas given as a function of time and place: initial data, and what lies beyond a boundary.
 * The functions are called from any thread. */
typedef struct {
    const void *context;
    tj_prim (*state)(const void *context, double time, double r, double theta);
    bool unsteady; /* `state` depends on time */
    /* Optional: the starting face after the one at `r`, given the `regular` one that the spacing
     * would put next. A smaller value, above r, adds a face: at a jump, or within a thin shell. */
    double (*next_face)(const void *context, double theta, double r, double regular);
    /* Optional: dr/dt of the interior faces of a moving mesh, in place of the contact speed. */
    double (*face_speed)(const void *context, double time, double r, int track);
} tj_medium;

typedef struct {
    tj_mesh_config config; /* with n_r resolved */
    int n_tracks;
    tj_track *tracks; /* all of them; only those from `first` to `last` - 1 are this rank's */
    int first, last;
    tj_comm comm;
    struct tj_ranks *ranks; /* NULL unless the tracks are spread over several ranks */
    double unit; /* the starting cells' width: dr / r on a log mesh, dr on a uniform one */
} tj_mesh;

extern const tj_param tj_mesh_params[];

/* The starting cells a track: `n_r`, or the number that gives aspect ratio 1. */
double tj_mesh_radial_cells(const tj_mesh_config *config);

/* The simulated wedge's solid angle, over 4 pi. */
double tj_mesh_sphere_share(const tj_mesh_config *config);

/* Lays out the tracks, without cells. */
tj_status tj_mesh_init(tj_mesh *mesh, const tj_mesh_config *config, tj_error *error);
void tj_mesh_free(tj_mesh *mesh);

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
