#include "run/opening.h"

#include <math.h>

#include "base/units.h"
#include "sources/gravity.h"

static void show_tables(const tj_run_state *run) {
    const tj_problem *problem = run->setup->problem;
    const tj_medium *medium = tj_setup_medium(run->setup);
    const tj_notes *const tables[] = {problem->notes ? problem->notes(run->setup->problem_self)
                                                     : NULL,
                                      medium ? &medium->notes : NULL, &run->sim->engine.table.notes,
                                      &run->sim->boundary.inflow.table.notes};
    for (size_t i = 0; i < sizeof tables / sizeof(const tj_notes *); i++) {
        if (tables[i]) {
            tj_notes_print(tables[i], run->options->quiet, stderr);
        }
    }
}

static void show_mesh(const tj_sim *sim, const tj_totals *totals) {
    const tj_mesh_config *mesh = &sim->mesh.config;
    const double mass = totals->held.q[TJ_MASS];
    const double energy = totals->held.q[TJ_TAU] * TJ_UNIT_ENERGY;
    const double share = tj_mesh_sphere_share(mesh);
    fprintf(stderr,
            "at t = %.4g s the mesh has %d track%s, from r = %.4g to %.4g cm and theta = %.4g to "
            "%.4g deg\n",
            sim->clock.time * TJ_UNIT_TIME, sim->mesh.n_tracks, mesh->n_theta == 1 ? "" : "s",
            sim->stats.r_min * TJ_UNIT_LENGTH, sim->stats.r_max * TJ_UNIT_LENGTH,
            mesh->theta_min * 180 / TJ_PI, mesh->theta_max * 180 / TJ_PI);
    if (tj_tiling_is_3d(&sim->mesh.tiling)) {
        fprintf(stderr,
                "  they lie in %d rings, of which the first has %d tracks and the last %d\n",
                mesh->n_theta, sim->mesh.tiling.rings[0].count,
                sim->mesh.tiling.rings[mesh->n_theta - 1].count);
    }
    fprintf(stderr, "  it holds a mass of %.5g M_sun, and an energy of %.4g erg in motion%s\n",
            mass, energy, tj_has_field(&sim->variables) ? ", heat and field" : " and heat");
    /* Only a sphere is known to go on beyond a narrow wedge. */
    if (mesh->n_theta > 1 && share < 0.5 - 1e-9 && mesh->theta_max <= 0.5 * TJ_PI) {
        fprintf(stderr, "  with its mirror image that is %.5g M_sun and %.4g erg\n", 2 * mass,
                2 * energy);
    } else if (share < 1 - 1e-9 && (mesh->n_theta == 1 || fabs(share - 0.5) < 1e-9)) {
        fprintf(stderr, "  over the whole sphere that is %.5g M_sun and %.4g erg\n", mass / share,
                energy / share);
    }
    if (sim->gravity) {
        fprintf(stderr, "  its own gravity adds to that of a central mass of %.5g M_sun\n",
                tj_gravity_central_mass(sim->gravity));
    }
}

/* In one hemisphere, up to the engine's end or to `until`. */
static double engine_energy(const tj_engine *engine, double from, double until) {
    const double span = fmin(engine->config.duration, until) - from;
    return span > 0 ? span * tj_engine_power(engine, from, span) : 0;
}

static void show_engine(const tj_run_state *run) {
    const tj_engine *engine = &run->sim->engine;
    const double start = run->schedule.start;
    const double end = tj_schedule_nominal_end(&run->schedule);
    const double stop = isfinite(engine->config.duration) ? engine->config.duration : end;
    const double all = engine_energy(engine, start, stop) * TJ_UNIT_ENERGY;
    fprintf(
        stderr,
        "the engine gives %.4g erg to each hemisphere, %.4g erg in all, from t = %.4g to %.4g s",
        all, 2 * all, start * TJ_UNIT_TIME, fmax(stop, start) * TJ_UNIT_TIME);
    if (end < stop && all > 0) {
        fprintf(stderr, "; %.3g%% of it by time.end",
                100 * engine_energy(engine, start, end) * TJ_UNIT_ENERGY / all);
    }
    fputc('\n', stderr);
}

void tj_run_introduce(const tj_run_state *run) {
    const tj_totals totals = tj_sim_totals(run->sim);
    if (!tj_comm_leads(run->options->comm)) {
        return;
    }
    show_tables(run);
    if (run->cut_off) {
        fprintf(stderr,
                "tetrajet: warning: start.tilt = %g turns gas across the mesh's edge in theta, "
                "which cuts it off; mesh.theta_min=0 mesh.theta_max=pi holds all of it\n",
                run->sim->config.initial.tilt);
    }
    if (run->options->quiet) {
        return;
    }
    show_mesh(run->sim, &totals);
    if (!isnan(run->outputs.unbound_mass)) {
        fprintf(stderr, "the ejecta start with an unbound mass of %.3g M_sun\n",
                run->outputs.unbound_mass);
    }
    if (tj_engine_wanted(&run->sim->config.engine)) {
        show_engine(run);
    }
}
