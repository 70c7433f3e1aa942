/* What a file implies for the keys that the user has left alone. */
#include <math.h>
#include <stdio.h>

#include "base/units.h"
#include "input/number.h"
#include "problems/table.h"

/* Ejecta are followed for this many times their age. */
static const double ejecta_span = 10;
/* Zones are sampled at this many points across the mesh's angles, and as finely in r. */
static const int zone_samples = 256;
/* A domain this narrow is a shock tube, which cannot grow by a share of its radius. */
static const double thin_shell = 1.01;
enum { MOST_SAMPLES = 64 };

static bool offer(const tj_draft *draft, const char *key, double value) {
    return draft->offer(draft->context, key, tj_number_format(value).text);
}

static double rounded(double value, double step) {
    return round(value / step) * step;
}

static double snapped(double theta) {
    const double near = rounded(theta, TJ_PI / 2);
    return fabs(theta - near) < 1e-5 ? near : theta;
}

/* One track alone is spherical gas, which the user may be taking into two dimensions. */
static void adopt_tracks(const tj_gas_table *table, const tj_draft *draft) {
    const double tracks = (double)table->grid.count[1];
    const double *face = table->band_face;
    const double upper = face[table->grid.count[1]];
    if (tracks > 1 || !tj_engine_wanted(&draft->config->engine)) {
        offer(draft, "mesh.n_theta", tracks);
    }
    if (tracks > 1 || draft->config->mesh.n_theta == 1) {
        offer(draft, "mesh.theta_min", snapped(face[0]));
        offer(draft, "mesh.theta_max", snapped(upper));
    }
    if (tracks > 1) {
        tj_polar_spacing like = {.theta_min = snapped(face[0]), .theta_max = snapped(upper)};
        tj_polar_spacing_fit(&like, face, (int)tracks);
        offer(draft, "mesh.axis_focus", like.focus);
        draft->offer(draft->context, "mesh.focus_law",
                     like.law == TJ_FOCUS_SINH ? "sinh" : "cubic");
        draft->offer(draft->context, "mesh.focus_south", like.south ? "true" : "false");
    }
}

static void adopt_spacing(const tj_gas_table *table, const tj_draft *draft) {
    double *const *column = table->grid.table.column;
    const size_t cells = table->band_start[1];
    const double first = table->grid.axis[0][0];
    const double width = (tj_grid_last(&table->grid, 0) - first) / (double)cells;
    bool uniform = true;
    for (size_t i = 0; i < cells; i++) {
        uniform &= fabs(column[TJ_GAS_OUTER][i] - column[TJ_GAS_INNER][i] - width) < 1e-4 * width;
    }
    if ((uniform || first == 0) && draft->offer(draft->context, "mesh.spacing", "uniform")) {
        offer(draft, "mesh.r_min", first);
    }
    if (tj_grid_last(&table->grid, 0) < thin_shell * first) {
        draft->offer(draft->context, "boundary.grow", "false");
    }
    if (draft->config->mesh.n_theta == 1 && cells >= TJ_FEWEST_CELLS) {
        offer(draft, "mesh.n_r", (double)cells);
    }
}

/* The last cells of a run are its medium, which goes on as the power law through them. */
static void adopt_medium(const tj_tabulated *problem, const tj_draft *draft) {
    const tj_gas_table *table = &problem->table;
    double *const *column = table->grid.table.column;
    const size_t last = table->grid.table.rows - 1;
    const tj_prim gas = tj_gas_table_row(table, last);
    const double *inner = column[TJ_GAS_INNER];
    const double r = tj_centroid(inner[last], column[TJ_GAS_OUTER][last]);
    if (last > table->band_start[table->grid.count[1] - 1] && problem->ambient_rho == 0) {
        const double slope = log(tj_gas_table_row(table, last - 1).rho / gas.rho) /
                             log(r / tj_centroid(inner[last - 1], inner[last]));
        offer(draft, "problem.ambient_slope", round(100 * slope) / 100 + 0.0);
    }
    const double thinning = pow(tj_grid_last(&table->grid, 0) / r, -problem->ambient_slope);
    if (offer(draft, "problem.ambient_rho", gas.rho * thinning)) {
        offer(draft, "problem.ambient_pressure", gas.pressure * thinning);
    }
}

static void time_ejecta(tj_tabulated *problem, const tj_draft *draft) {
    offer(draft, "time.end", ejecta_span * fmax(problem->age, draft->start));
    if (!offer(draft, "time.start", problem->age) && draft->start != problem->age &&
        !draft->from_snapshot) {
        tj_warn(&problem->table.notes,
                "the ejecta are laid out for problem.ejecta_age = %.4g s, but time.start is %.4g "
                "s; set problem.ejecta_age=0 to follow it",
                problem->age * TJ_UNIT_TIME, draft->start * TJ_UNIT_TIME);
    }
}

void tj_tabulated_imply(void *self, const tj_draft *draft) {
    tj_tabulated *problem = self;
    const double age = problem->age;
    problem->age = age > 0 ? age : draft->start;
    tj_error reported_later = {0};
    const bool known = tj_is_set(problem->file) &&
                       tj_tabulated_read(problem, draft->config, &reported_later) == TJ_OK;
    const tj_gas_form form = known ? problem->table.form : TJ_GAS_POINTS;
    if (form == TJ_GAS_EJECTA) {
        problem->age = problem->table.age;
        time_ejecta(problem, draft);
    } else {
        /* A file that is refused may hold ejecta, and its fault is the only one to report. */
        if (!known && tj_is_set(problem->file) && draft->start > 0) {
            offer(draft, "time.end", ejecta_span * draft->start);
        }
        problem->age = age;
    }
    if (form == TJ_GAS_CELLS) {
        adopt_tracks(&problem->table, draft);
        adopt_spacing(&problem->table, draft);
        adopt_medium(problem, draft);
        /* The steps between its cells are not jumps that need finer ones. */
        offer(draft, "refine.start_zoom", 1);
    } else if (form != TJ_GAS_POINTS) {
        const tj_mesh_config *mesh = &draft->config->mesh;
        const int samples = zone_samples / mesh->n_theta;
        offer(draft, "mesh.samples", fmax(mesh->samples, fmin(samples, MOST_SAMPLES)));
    }
}
