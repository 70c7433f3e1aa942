#include "diagnostics/jet.h"

#include "base/units.h"
#include "diagnostics/outflow.h"
#include "mesh/ranks.h"

static const double share_in_opening = 0.9;

const tj_jet_figure_info tj_jet_figures[TJ_FIGURES] = {
    [TJ_FIGURE_BREAKOUT] = {"breakout_time", "Breakout", " s", TJ_UNIT_TIME},
    [TJ_FIGURE_TIME] = {"stop_time", "Jet measured at", " s", TJ_UNIT_TIME},
    [TJ_FIGURE_JET] = {"stop_jet_energy", "Jet's energy", " erg", TJ_UNIT_ENERGY},
    [TJ_FIGURE_COCOON] = {"stop_cocoon_energy", "Cocoon's energy", " erg", TJ_UNIT_ENERGY},
    [TJ_FIGURE_BURST] = {"stop_burst_energy", "Energy that would pass W = 50", " erg",
                         TJ_UNIT_ENERGY},
    [TJ_FIGURE_ANGLE] = {"opening_angle", "Opening angle", "°", 180 / TJ_PI},
    [TJ_FIGURE_LORENTZ] = {"axis_lorentz", "Terminal Lorentz factor on the axis", "", 1},
};

static double *terms_of(const tj_sim *sim, int track, int width) {
    return sim->terms + (ptrdiff_t)(track - sim->mesh.first) * width;
}

double tj_mirror_count(const tj_mesh *mesh, const tj_wedge *wedge) {
    const double image = TJ_PI - wedge->centre;
    return image >= mesh->config.theta_min && image <= mesh->config.theta_max ? 1 : 2;
}

tj_outflow_parts tj_outflow_divide(const tj_sim *sim) {
    enum { JET, COCOON, BURST, PARTS };
    const tj_mesh *mesh = &sim->mesh;
    for (int j = mesh->first; j < mesh->last; j++) {
        const tj_track *track = &mesh->tracks[j];
        const double heat = tj_medium_heat(sim, track);
        const double images = tj_mirror_count(mesh, &track->wedge);
        double *sums = terms_of(sim, j, PARTS);
        sums[JET] = sums[COCOON] = sums[BURST] = 0;
        for (int i = 0; i < track->count; i++) {
            const double lorentz = tj_terminal_lorentz(sim, track, i);
            const double energy = images * tj_outflow_energy(sim, track, i, heat);
            sums[lorentz >= TJ_JET_LORENTZ ? JET : COCOON] += energy;
            sums[BURST] += lorentz >= TJ_BURST_LORENTZ ? energy : 0;
        }
        sums[COCOON] = fmax(sums[COCOON], 0);
    }
    double parts[PARTS];
    tj_ranks_sum(mesh, sim->terms, PARTS, parts);
    return (tj_outflow_parts){parts[JET], parts[COCOON], parts[BURST]};
}

/* What is kept of each track while the shape is found. It follows the terms of the widest sum. */
enum { WIDEST_SUM = 2 * TJ_DIMENSIONS };
enum { ENERGY, EXCESS, JET_ENERGY, DISTANCE, KEPT };

static double *kept_of(const tj_sim *sim, int track) {
    return terms_of(sim, sim->mesh.last, WIDEST_SUM) + (ptrdiff_t)(track - sim->mesh.first) * KEPT;
}

static void weigh_tracks(const tj_sim *sim, double radius) {
    for (int j = sim->mesh.first; j < sim->mesh.last; j++) {
        const tj_track *track = &sim->mesh.tracks[j];
        const double heat = tj_medium_heat(sim, track);
        double *kept = kept_of(sim, j);
        kept[ENERGY] = kept[EXCESS] = kept[JET_ENERGY] = 0;
        for (int i = 0; i < track->count; i++) {
            const double *face = track->now.face + i;
            const double beyond = fmin(fmax((face[1] - radius) / (face[1] - face[0]), 0), 1);
            const double energy = beyond * fmax(tj_outflow_energy(sim, track, i, heat), 0);
            const double lorentz = tj_terminal_lorentz(sim, track, i);
            kept[ENERGY] += energy;
            kept[EXCESS] += energy * (lorentz - 1);
            kept[JET_ENERGY] += lorentz >= TJ_JET_LORENTZ ? energy : 0;
        }
    }
}

/* Where a track's hemisphere has its three numbers among the widest sum's. */
static int hemisphere_of(const tj_wedge *wedge) {
    return tj_wedge_middle(wedge) > 0.5 * TJ_PI ? TJ_DIMENSIONS : 0;
}

/* Each track's angle from the axis. The weight h W - 1 lets the jet decide where that is, and the
 * cocoon only if there is none. */
static void find_distances(const tj_sim *sim) {
    const tj_mesh *mesh = &sim->mesh;
    double n[TJ_DIMENSIONS];
    for (int j = mesh->first; j < mesh->last; j++) {
        const tj_wedge *wedge = &mesh->tracks[j].wedge;
        double *terms = terms_of(sim, j, WIDEST_SUM);
        tj_wedge_direction(wedge, n);
        for (int k = 0; k < WIDEST_SUM; k++) {
            const int i = k - hemisphere_of(wedge);
            const bool counts = i == 2 || ((i == 0 || i == 1) && !tj_wedge_is_ring(wedge));
            terms[k] = counts ? kept_of(sim, j)[EXCESS] * n[i] : 0;
        }
    }
    double axes[WIDEST_SUM];
    tj_ranks_sum(mesh, sim->terms, WIDEST_SUM, axes);
    for (int j = mesh->first; j < mesh->last; j++) {
        const double *axis = axes + hemisphere_of(&mesh->tracks[j].wedge);
        const double length = hypot(hypot(axis[0], axis[1]), axis[2]);
        tj_wedge_direction(&mesh->tracks[j].wedge, n);
        const double along = axis[0] * n[0] + axis[1] * n[1] + axis[2] * n[2];
        kept_of(sim, j)[DISTANCE] = length > 0 ? acos(fmin(along / length, 1)) : 0.5 * TJ_PI;
    }
}

/* A track's energy is spread evenly over the sphere, through its width in theta. */
static double jet_energy_within(const tj_sim *sim, double angle) {
    const tj_mesh *mesh = &sim->mesh;
    for (int j = mesh->first; j < mesh->last; j++) {
        const double *kept = kept_of(sim, j);
        const double half = 0.5 * (mesh->tracks[j].wedge.upper - mesh->tracks[j].wedge.lower);
        const double near = cos(fmax(kept[DISTANCE] - half, 0));
        const double share = (near - cos(angle)) / (near - cos(kept[DISTANCE] + half));
        *terms_of(sim, j, 1) = kept[JET_ENERGY] * fmin(fmax(share, 0), 1);
    }
    double sum = 0;
    tj_ranks_sum(mesh, sim->terms, 1, &sum);
    return sum;
}

static double opening_angle(const tj_sim *sim) {
    const double wanted = share_in_opening * jet_energy_within(sim, TJ_PI);
    double low = 0;
    double high = TJ_PI;
    while (wanted > 0 && high - low > 1e-9) {
        const double middle = 0.5 * (low + high);
        *(jet_energy_within(sim, middle) < wanted ? &low : &high) = middle;
    }
    return wanted > 0 ? high : (double)NAN;
}

static double axis_lorentz(const tj_sim *sim) {
    const tj_mesh *mesh = &sim->mesh;
    for (int j = mesh->first; j < mesh->last; j++) {
        const tj_wedge *wedge = &mesh->tracks[j].wedge;
        const double *kept = kept_of(sim, j);
        const double across =
            tj_wedge_is_ring(wedge) ? 0 : wedge->breadth * sin(tj_wedge_middle(wedge));
        const bool touches = kept[DISTANCE] < 0.501 * hypot(wedge->upper - wedge->lower, across);
        terms_of(sim, j, 2)[ENERGY] = touches ? kept[ENERGY] : 0;
        terms_of(sim, j, 2)[EXCESS] = touches ? kept[EXCESS] : 0;
    }
    double sums[2];
    tj_ranks_sum(mesh, sim->terms, 2, sums);
    return sums[ENERGY] > 0 ? 1 + sums[EXCESS] / sums[ENERGY] : (double)NAN;
}

tj_jet_shape tj_jet_shape_beyond(const tj_sim *sim, double radius) {
    _Static_assert(WIDEST_SUM + KEPT <= TJ_TERMS, "the working space is too small");
    weigh_tracks(sim, radius);
    find_distances(sim);
    const double angle = opening_angle(sim);
    return (tj_jet_shape){angle, axis_lorentz(sim)};
}

void tj_jet_figures_measure(const tj_sim *sim, double star_radius, double figures[TJ_FIGURES]) {
    const tj_outflow_parts energy = tj_outflow_divide(sim);
    const tj_jet_shape shape = tj_jet_shape_beyond(sim, star_radius);
    figures[TJ_FIGURE_TIME] = sim->clock.time;
    figures[TJ_FIGURE_JET] = energy.jet;
    figures[TJ_FIGURE_COCOON] = energy.cocoon;
    figures[TJ_FIGURE_BURST] = energy.burst;
    figures[TJ_FIGURE_ANGLE] = shape.opening_angle;
    figures[TJ_FIGURE_LORENTZ] = shape.axis_lorentz;
}
