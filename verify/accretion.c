#include "verify/accretion.h"

#include "verify/figure.h"

typedef struct {
    tj_trial *trial;
    ref_slicing slicing;
    ref_bondi flow;
    int level;
    tj_accretion_errors *errors;
} watch;

static double exact_density(const void *context, const tj_probe *cell) {
    const watch *run = context;
    return ref_bondi_at(&run->flow, ref_slice_at(run->slicing, cell->r).areal).rho;
}

static double exact_velocity(const void *context, const tj_probe *cell) {
    const watch *run = context;
    const ref_slice slice = ref_slice_at(run->slicing, cell->r);
    return ref_bondi_velocity(slice, ref_bondi_at(&run->flow, slice.areal).u);
}

static void measure(const watch *run, const tj_sim *sim) {
    double mass = 0;
    double mass_error = 0;
    double velocity_error = 0;
    for (int j = 0; j < sim->mesh.n_tracks; j++) {
        for (int i = 0; i < sim->mesh.tracks[j].count; i++) {
            const tj_probe cell = tj_probe_at(sim, j, i);
            const ref_slice slice = ref_slice_at(run->slicing, cell.r);
            const ref_bondi_state exact = ref_bondi_at(&run->flow, slice.areal);
            const double weight =
                cell.volume * slice.lapse * slice.stretch * tj_square(slice.areal / cell.r);
            mass += weight * exact.rho;
            mass_error += weight * fabs(cell.prim.rho - exact.rho);
            velocity_error += fabs(cell.prim.u[TJ_R] - ref_bondi_velocity(slice, exact.u));
        }
    }
    run->errors->density[run->level] = mass_error / mass;
    run->errors->velocity[run->level] = velocity_error / (double)sim->stats.cells;
}

static double misaligned_share(const tj_mesh *mesh) {
    int faces = 0;
    int misaligned = 0;
    for (int j = 0; j + 1 < mesh->n_tracks; j++) {
        const double *next = mesh->tracks[j + 1].now.face;
        for (int i = 1; i < mesh->tracks[j].count; i++) {
            const double face = mesh->tracks[j].now.face[i];
            while (next[1] < face) {
                next++;
            }
            faces++;
            misaligned += tj_min(face - next[0], next[1] - face) > 0.1 * (next[1] - next[0]);
        }
    }
    return misaligned / tj_max(faces, 1);
}

static void draw_profile(const watch *run, const tj_sim *sim, tj_axes axes, tj_field computed,
                         tj_field exact) {
    axes.x_label = "r / M";
    axes.log_x = true;
    tj_figure *figure = tj_figure_plot(run->trial, axes);
    tj_figure_track(figure, TJ_DRAW_POINTS, "coarsest run", sim, 0, 0, computed, NULL);
    tj_figure_track(figure, TJ_DRAW_EXACT, "Michel flow", sim, 0, 0, exact, run);
    if (run->slicing == REF_TRUMPET) {
        tj_figure_mark(figure, ref_trumpet_radius(2), "horizon");
    }
}

static void observe(void *context, const tj_sim *sim, bool last) {
    const watch *run = context;
    if (!last) {
        return;
    }
    measure(run, sim);
    run->errors->totals = tj_sim_totals(sim);
    run->errors->misaligned = misaligned_share(&sim->mesh);
    if (run->level == 0) {
        draw_profile(run, sim,
                     (tj_axes){"density", "Density at the end", .y_label = "rho", .log_y = true},
                     tj_field_density, exact_density);
        draw_profile(run, sim, (tj_axes){"velocity", "Velocity at the end", .y_label = "W v^r"},
                     tj_field_radial_u, exact_velocity);
    }
}

static void check_order(tj_trial *trial, tj_figure *figure, const char *name, const double *n_r,
                        const double *error, double order) {
    for (int i = 0; i < TJ_ACCRETION_LEVELS; i++) {
        tj_record_norm(trial, error[i], "L1 of %s, %g radial cells", name, n_r[i]);
    }
    tj_check_at_least(trial, tj_figure_convergence(figure, name, TJ_ACCRETION_LEVELS, n_r, error),
                      order, "order of %s", name);
}

bool tj_accretion_converges(tj_trial *trial, tj_accretion_series series, double order,
                            tj_accretion_errors *errors) {
    watch run = {trial, series.slicing, .errors = errors};
    if (!ref_bondi_init(&run.flow, 4.0 / 3, series.r_sonic, 1e-4)) {
        tj_trial_fail(trial, "there is no Michel flow with this sonic radius");
        return false;
    }
    for (run.level = 0; run.level < TJ_ACCRETION_LEVELS; run.level++) {
        const int n_r = series.n_r << run.level;
        const int n_theta = series.cells_per_track ? n_r / series.cells_per_track : series.n_theta;
        errors->n_r[run.level] = n_r;
        if (!tj_trial_run(trial, "bondi", observe, &run,
                          "mesh.n_theta=%d mesh.n_r=%d problem.r_sonic=%g %s", n_theta, n_r,
                          series.r_sonic, series.overrides)) {
            return false;
        }
    }
    tj_figure *figure = tj_figure_plot(
        trial, (tj_axes){"convergence", "Convergence", "radial cells", .y_label = "L1 error"});
    check_order(trial, figure, "density", errors->n_r, errors->density, order);
    check_order(trial, figure, "velocity", errors->n_r, errors->velocity, order);
    return true;
}
