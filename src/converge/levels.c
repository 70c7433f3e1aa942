#include "converge/levels.h"

#include <math.h>

#include "run/setup.h"

/* The coarser levels may add 40% to the cost. In 2D that grows as between N^2.2 and N^3. In 1D it
 * grows as N^2, but only as N if the mesh moves, since refinement then sets the time step. */
static double fraction(const tj_mesh_config *fine, tj_level level) {
    static const double planar[TJ_LEVELS] = {1, 9.0 / 16, 3.0 / 8};
    static const double fixed[TJ_LEVELS] = {1, 1.0 / 2, 1.0 / 4};
    static const double moving[TJ_LEVELS] = {1, 1.0 / 4, 1.0 / 8};
    if (fine->n_theta > 1) {
        return planar[level];
    }
    return fine->motion == TJ_MOTION_MOVING ? moving[level] : fixed[level];
}

/* One track would be a 1D run, which is another problem. */
enum { FEWEST_TRACKS = 2 };

const char *tj_level_name(tj_level level) {
    static const char *const names[TJ_LEVELS] = {"fine", "medium", "coarse"};
    return names[level];
}

tj_path tj_level_folder(const char *folder, tj_level level) {
    return tj_path_in(folder, tj_level_name(level));
}

int tj_resolution(const tj_mesh_config *mesh) {
    return mesh->n_theta > 1 ? mesh->n_theta : mesh->n_r;
}

const char *tj_resolution_unit(const tj_mesh_config *mesh) {
    return mesh->n_phi > 1 ? "rings" : mesh->n_theta > 1 ? "tracks" : "cells";
}

static int level_resolution(const tj_mesh_config *fine, tj_level level) {
    return (int)(tj_resolution(fine) * fraction(fine, level));
}

tj_mesh_config tj_level_mesh(const tj_mesh_config *fine, tj_level level) {
    tj_mesh_config mesh = *fine;
    if (fine->n_theta == 1) {
        mesh.n_r = level_resolution(fine, level);
        return mesh;
    }
    mesh.n_theta = level_resolution(fine, level);
    /* An even count can be halved towards the pole. */
    mesh.n_phi = fine->n_phi > 1 && level != TJ_FINE
                     ? 2 * (int)fmax(round(0.5 * fine->n_phi * mesh.n_theta / fine->n_theta), 1)
                     : fine->n_phi;
    mesh.n_r = tj_has_square_cells(*fine)
                   ? 0
                   : (int)lround((double)fine->n_r * mesh.n_theta / fine->n_theta);
    return mesh;
}

static bool coarsens_in_phi(const tj_mesh_config *fine) {
    const int medium = tj_level_mesh(fine, TJ_MEDIUM).n_phi;
    return fine->n_phi > medium && medium > tj_level_mesh(fine, TJ_COARSE).n_phi;
}

/* Two levels with the same tracks in phi would agree on its error, and so hide it. */
static tj_status check_phi(const tj_mesh_config *fine, tj_error *error) {
    if (fine->n_phi == 1 || coarsens_in_phi(fine)) {
        return TJ_OK;
    }
    tj_mesh_config enough = *fine;
    while (!coarsens_in_phi(&enough)) {
        enough.n_phi += 2 - enough.n_phi % 2;
    }
    return tj_error_add(error, TJ_BAD_INPUT,
                        "mesh.n_phi = %d cannot be coarsened twice in step with the rings: the "
                        "runs would have %d, %d and %d tracks in phi; mesh.n_phi = %d would do",
                        fine->n_phi, fine->n_phi, tj_level_mesh(fine, TJ_MEDIUM).n_phi,
                        tj_level_mesh(fine, TJ_COARSE).n_phi, enough.n_phi);
}

tj_status tj_levels_check(const tj_mesh_config *fine, tj_error *error) {
    const int coarsest = level_resolution(fine, TJ_COARSE);
    if (fine->n_theta > 1 && coarsest < FEWEST_TRACKS) {
        return tj_error_add(error, TJ_BAD_INPUT,
                            "mesh.n_theta = %d is too low to coarsen twice: give at least %.0f "
                            "tracks, or 1 for a 1D run",
                            fine->n_theta, ceil(FEWEST_TRACKS / fraction(fine, TJ_COARSE)));
    }
    const double kept =
        fine->n_theta > 1 ? (double)coarsest / fine->n_theta : fraction(fine, TJ_COARSE);
    const double least = ceil(TJ_FEWEST_CELLS / kept);
    if (fine->n_r < least && (fine->n_theta == 1 || !tj_has_square_cells(*fine))) {
        return tj_error_add(error, TJ_BAD_INPUT,
                            "mesh.n_r = %d is too low to coarsen twice: give at least %.0f cells",
                            fine->n_r, least);
    }
    return check_phi(fine, error);
}
