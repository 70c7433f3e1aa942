#include "diagnostics/breakout.h"

#include "diagnostics/outflow.h"
#include "mesh/ranks.h"

/* A surface with no pressure outside it flows off at a few times its speed of sound, which is far
 * below that of escape. So a breakout is faster than escape, and than this. */
static const double slowest_breakout = 0.01;

bool tj_has_broken_out(const tj_sim *sim, double star_radius) {
    const double escape = sqrt(2 * tj_spacetime_total_mass(&sim->spacetime) / star_radius);
    const double slowest = fmax(escape, slowest_breakout);
    bool seen = false;
    for (int j = sim->mesh.first; j < sim->mesh.last; j++) {
        const tj_state *state = &sim->mesh.tracks[j].now;
        for (int i = sim->mesh.tracks[j].count - 1;
             i >= 0 && state->face[i] + state->face[i + 1] > 2 * star_radius; i--) {
            seen |= state->prim[TJ_U_R][i] > slowest;
        }
    }
    return tj_comm_max(sim->mesh.comm, seen);
}

tj_outflow_parts tj_outflow_divide(const tj_sim *sim) {
    enum { JET, COCOON, PARTS };
    const tj_mesh *mesh = &sim->mesh;
    for (int j = mesh->first; j < mesh->last; j++) {
        const tj_track *track = &mesh->tracks[j];
        const double heat = tj_medium_heat(sim, track);
        double *sums = sim->terms + (ptrdiff_t)(j - mesh->first) * PARTS;
        sums[JET] = sums[COCOON] = 0;
        for (int i = 0; i < track->count; i++) {
            const bool jet = tj_terminal_lorentz(sim, track, i) >= TJ_JET_LORENTZ;
            sums[jet ? JET : COCOON] += tj_outflow_energy(sim, track, i, heat);
        }
        sums[COCOON] = fmax(sums[COCOON], 0);
    }
    double parts[PARTS];
    tj_ranks_sum(mesh, sim->terms, PARTS, parts);
    const double to_sphere = 1 / tj_mesh_sphere_share(&mesh->config);
    return (tj_outflow_parts){to_sphere * parts[JET], to_sphere * parts[COCOON]};
}
