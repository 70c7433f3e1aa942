#include "mesh/mesh.h"

#include <math.h>
#include <stdlib.h>

static const char *const spacings[] = {"log", "uniform", NULL};
static const char *const focus_laws[] = {"cubic", "sinh", NULL};
static const char *const motions[] = {"fixed", "moving", NULL};
static const char *const follows[] = {"all", "outflow", NULL};

#define AT(field) offsetof(tj_mesh_config, field)
const tj_param tj_mesh_params[] = {
    {"mesh.n_theta", AT(n_theta), "64",
     "The number of tracks in theta, or of rings of them in 3D; 1 gives a 1D run.", TJ_PARAM_INT,
     .range = "[1, 65536]"},
    {"mesh.n_phi", AT(n_phi), "1",
     "The number of tracks around the equator; 1 is axisymmetry. Rings towards a pole have fewer.",
     TJ_PARAM_INT, .range = "[1, 16384]"},
    {"mesh.n_r", AT(n_r), "0", "Starting cells a track; 0 takes as many as give aspect ratio 1.",
     TJ_PARAM_INT, .range = "[0, 10000000]"},
    {"mesh.r_min", AT(r_min), "1", "The starting inner radius.", TJ_PARAM_REAL, TJ_DIM_LENGTH,
     .range = "[0, inf)"},
    {"mesh.r_max", AT(r_max), "10", "The starting outer radius.", TJ_PARAM_REAL, TJ_DIM_LENGTH,
     .range = "[0, inf)"},
    {"mesh.theta_min", AT(theta_min), "0", "The polar angle at which the tracks start.",
     TJ_PARAM_REAL, TJ_DIM_ANGLE, .range = "[0, inf)"},
    {"mesh.theta_max", AT(theta_max), "pi/2", "The polar angle at which they end, at most pi.",
     TJ_PARAM_REAL, TJ_DIM_ANGLE, .range = "(0, inf)"},
    {"mesh.spacing", AT(spacing), "log", "How the starting cells are spaced in radius.",
     TJ_PARAM_CHOICE, .choices = spacings},
    {"mesh.axis_focus", AT(axis_focus), "1",
     "How many times narrower than the mean the tracks at theta_min are.", TJ_PARAM_REAL,
     .range = "[1, 100]"},
    {"mesh.focus_law", AT(focus_law), "cubic",
     "How they widen from there. With sinh they come to widen by one factor each, which puts "
     "more of them in a jet.",
     TJ_PARAM_CHOICE, .choices = focus_laws, .needs = "mesh.axis_focus above 1"},
    {"mesh.focus_south", AT(focus_south), "true",
     "Whether a mesh from pole to pole is focused on both.", TJ_PARAM_BOOL,
     .needs = "mesh.axis_focus above 1 and mesh.theta_max above 3"},
    {"mesh.motion", AT(motion), "fixed",
     "Whether radial faces move with the gas, and cells split and merge.", TJ_PARAM_CHOICE,
     .choices = motions},
    {"mesh.follow", AT(follow), "outflow",
     "Whether moving faces follow all gas, or stay put unless it flows outwards.", TJ_PARAM_CHOICE,
     .choices = follows, .needs = "mesh.motion = moving"},
    {"mesh.follow_speed", AT(follow_speed), "0.2",
     "Faces stay put in gas slower than this fraction of sqrt(M / r), and follow fully from twice "
     "that.",
     TJ_PARAM_REAL, .range = "[0, inf)", .needs = "mesh.motion = moving"},
    {"mesh.follow_shocks", AT(follow_shocks), "true",
     "Whether a moving face rides on the outermost strong shock, which keeps it sharp.",
     .type = TJ_PARAM_BOOL, .needs = "mesh.motion = moving"},
    {"mesh.samples", AT(samples), "1",
     "Points a cell, each way, over which initial data are averaged.", TJ_PARAM_INT,
     .range = "[1, 64]"},
    {0},
};

double tj_mesh_radial_cells(const tj_mesh_config *config) {
    if (config->n_r > 0) {
        return config->n_r;
    }
    const double width = (config->theta_max - config->theta_min) / config->n_theta;
    const double cells =
        config->spacing == TJ_SPACING_LOG
            ? log(config->r_max / config->r_min) / log1p(width)
            : 2 * (config->r_max - config->r_min) / ((config->r_max + config->r_min) * width);
    return fmax(round(cells), TJ_FEWEST_CELLS);
}

static tj_tiling_config tiling_of(const tj_mesh_config *config) {
    return (tj_tiling_config){config->n_theta,
                              config->n_phi > 1 ? config->n_phi : 1,
                              {config->theta_min, config->theta_max, config->axis_focus,
                               config->focus_law, config->focus_south}};
}

double tj_mesh_track_count(const tj_mesh_config *config) {
    const tj_tiling_config tiling = tiling_of(config);
    return tj_tiling_count(&tiling);
}

double tj_mesh_sphere_share(const tj_mesh_config *config) {
    return sin(0.5 * (config->theta_max + config->theta_min)) *
           sin(0.5 * (config->theta_max - config->theta_min));
}

void tj_mesh_open_track(const tj_mesh *mesh, int index) {
    tj_track *track = &mesh->tracks[index];
    track->wedge = tj_tiling_wedge(&mesh->tiling, index);
    track->variables = mesh->variables;
    track->two_stages = mesh->two_stages;
    track->piece = (tj_piece){0};
    track->ghost_radius[0] = track->ghost_radius[1] = -1;
}

void tj_mesh_set_rows(tj_mesh *mesh, const tj_variables *variables, int stages) {
    mesh->variables = variables;
    mesh->two_stages = stages > 1;
    for (int j = mesh->first; j < mesh->last; j++) {
        tj_mesh_open_track(mesh, j);
    }
}

static bool lay_out(tj_mesh *mesh) {
    const tj_tiling_config tiling = tiling_of(&mesh->config);
    if (!tj_tiling_init(&mesh->tiling, &tiling)) {
        return false;
    }
    /* The system gives calloc's pages no memory until they are written. */
    char *storage = mesh->storage = calloc((size_t)mesh->tiling.n_tracks + 1, sizeof(tj_track));
    if (storage == NULL) {
        return false;
    }
    mesh->tracks = (void *)(storage + TJ_ALIGNMENT - (uintptr_t)storage % TJ_ALIGNMENT);
    mesh->n_tracks = mesh->tiling.n_tracks;
    tj_partition_evenly(&mesh->partition, mesh->n_tracks, tj_comm_size(mesh->comm));
    mesh->first = mesh->partition.bounds[mesh->comm.rank];
    mesh->last = mesh->partition.bounds[mesh->comm.rank + 1];
    for (int j = mesh->first; j < mesh->last; j++) {
        tj_mesh_open_track(mesh, j);
    }
    return true;
}

tj_status tj_mesh_init(tj_mesh *mesh, const tj_mesh_config *config, tj_comm comm, tj_error *error) {
    *mesh = (tj_mesh){.config = *config, .comm = comm, .variables = &tj_fluid_variables};
    const int cells = mesh->config.n_r = (int)tj_mesh_radial_cells(config);
    mesh->unit = config->spacing == TJ_SPACING_LOG
                     ? 2 * tanh(0.5 * log(config->r_max / config->r_min) / cells)
                     : (config->r_max - config->r_min) / cells;
    return lay_out(mesh) ? TJ_OK
                         : tj_error_add(error, TJ_FAILED, "out of memory for %.0f tracks",
                                        tj_mesh_track_count(config));
}

void tj_mesh_free(tj_mesh *mesh) {
    for (int j = 0; j < mesh->n_tracks; j++) {
        if (mesh->tracks[j].storage != NULL) {
            tj_track_free(&mesh->tracks[j]);
        }
    }
    free(mesh->storage);
    tj_tiling_free(&mesh->tiling);
    *mesh = (tj_mesh){0};
}

double tj_mesh_regular_face(const tj_mesh *mesh, double from, int index) {
    return mesh->config.spacing == TJ_SPACING_LOG ? from * exp(2 * atanh(0.5 * mesh->unit) * index)
                                                  : from + mesh->unit * index;
}

double tj_mesh_regular_cells(const tj_mesh *mesh, double inner, double outer) {
    return (mesh->config.spacing == TJ_SPACING_LOG ? log(outer / inner) : outer - inner) /
           mesh->unit;
}
