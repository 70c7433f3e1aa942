#include "evolve/transparency.h"

#include "mesh/cells.h"

void tj_adopt_gas_law(tj_sim *sim) {
    sim->gas.eos = tj_hydro_eos(&sim->config.hydro, sim->clock.time);
    sim->engine.temperature = tj_engine_make(&sim->config.engine, &sim->gas).temperature;
}

/* A cold cell's energy has a part that its primitive variables lack, which it keeps. */
static void convert(const tj_gas *from, const tj_gas *to, tj_track *track) {
    static const int changed[] = {TJ_S_R, TJ_S_THETA, TJ_S_PHI, TJ_TAU};
    const tj_state *now = &track->now;
    for (int i = 0; i < track->count; i++) {
        const tj_prim prim = tj_state_prim(now, i);
        const double *face = &now->face[i];
        const tj_cons before = tj_cells_conserve(from, &track->wedge, face[0], face[1], prim);
        const tj_cons after = tj_cells_conserve(to, &track->wedge, face[0], face[1], prim);
        for (size_t k = 0; k < sizeof changed / sizeof *changed; k++) {
            const int v = changed[k];
            const double gain = after.q[v] - before.q[v];
            now->cons[v][i] += gain;
            track->ledger.account[TJ_ACCOUNT_SOURCES][v] += gain;
        }
    }
}

bool tj_free_photons(tj_sim *sim) {
    const tj_gas trapped = sim->gas;
    if (tj_hydro_eos(&sim->config.hydro, sim->clock.time).kind == trapped.eos.kind) {
        return false;
    }
    tj_adopt_gas_law(sim);
    for (int j = sim->mesh.first; j < sim->mesh.last; j++) {
        convert(&trapped, &sim->gas, &sim->mesh.tracks[j]);
    }
    return true;
}
