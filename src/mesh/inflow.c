#include "mesh/inflow.h"

#include <math.h>

#include "base/units.h"

enum { AXES = 3, CORNERS = 1 << AXES, MOST_PANELS = 16 };

/* Rows move alike if their W v differ by at most this much of the larger. */
static const double alike = 0.5;

typedef struct {
    const tj_gas_table *table;
    const tj_mesh_config *mesh; /* NULL in a quadrature, which goes round in phi by itself */
    double time;
    tj_inflow_visitor visit;
    void *context;
} survey;

static tj_prim gas_at(const survey *of, double time, double theta, double phi) {
    tj_prim gas = tj_gas_table_on(of->table, of->mesh, time, theta, phi);
    gas.tracer = 1;
    return gas;
}

static bool move_alike(const tj_grid *grid, size_t first, size_t second) {
    double apart = 0;
    double size[2] = {0};
    for (int axis = 0; axis < TJ_DIMENSIONS; axis++) {
        const double *u = grid->table.column[TJ_GAS_U_R + axis];
        if (u != NULL) {
            apart += tj_square(u[first] - u[second]);
            size[0] += tj_square(u[first]);
            size[1] += tj_square(u[second]);
        }
    }
    return apart <= alike * alike * fmax(size[0], size[1]);
}

static void visit_point(const survey *of, double share, double theta, double phi) {
    const tj_grid *grid = &of->table->grid;
    const tj_bracket at[AXES] = {tj_grid_locate(grid, 0, of->time), tj_grid_locate(grid, 1, theta),
                                 tj_grid_locate_sheets(grid, phi)};
    struct {
        size_t node[AXES], row;
        double weight;
    } corner[CORNERS];
    int count = 0;
    bool smooth = true;
    for (unsigned k = 0; k < CORNERS; k++) {
        size_t *node = corner[count].node;
        double weight = 1;
        for (unsigned axis = 0; axis < AXES; axis++) {
            const bool upper = k >> axis & 1U;
            node[axis] = upper ? at[axis].upper : at[axis].lower;
            weight *= upper ? at[axis].weight : 1 - at[axis].weight;
        }
        if (weight > 0) {
            corner[count].row = (node[2] * grid->count[1] + node[1]) * grid->count[0] + node[0];
            corner[count].weight = weight;
            smooth &= move_alike(grid, corner[0].row, corner[count].row);
            count++;
        }
    }
    if (smooth) {
        of->visit(of->context, share, gas_at(of, of->time, theta, phi));
    }
    for (int k = 0; !smooth && k < count; k++) {
        const size_t *node = corner[k].node;
        of->visit(of->context, share * corner[k].weight,
                  gas_at(of, grid->axis[0][node[0]], grid->axis[1][node[1]],
                         tj_grid_azimuth(grid, node[2])));
    }
}

/* For Gauss's rule of two points on each panel, which is then good to 1e-4. */
static int points_between(tj_prim from, tj_prim to, double angle) {
    const double change =
        fmax(fabs(log(to.rho / from.rho)), fabs(log(to.pressure / from.pressure)));
    return 2 * (int)fmin(1 + 2 * (change + angle), MOST_PANELS);
}

static double place_point(int k, int points, double from, double to) {
    const double outward = k % 2 == 0 ? -1 : 1;
    return from + (to - from) * (k + 0.5 + outward * (sqrt(1.0 / 3) - 0.5)) / points;
}

/* Each piece lies between two sheets. */
static void visit_around(const survey *of, double share, double theta, const tj_wedge *wedge) {
    const tj_grid *grid = &of->table->grid;
    if (grid->sheets < 2) {
        visit_point(of, share, theta, wedge->phi);
        return;
    }
    const double end = wedge->phi + 0.5 * wedge->breadth;
    double from = wedge->phi - 0.5 * wedge->breadth;
    double turn = 2 * TJ_PI * floor((from - grid->azimuth[0]) / (2 * TJ_PI));
    for (size_t sheet = 0; from < end; sheet = (sheet + 1) % grid->sheets) {
        const double to = fmin(turn + grid->azimuth[sheet], end);
        turn += sheet + 1 == grid->sheets ? 2 * TJ_PI : 0;
        if (to > from) {
            const int points = points_between(gas_at(of, of->time, theta, from),
                                              gas_at(of, of->time, theta, to), 0);
            for (int k = 0; k < points; k++) {
                visit_point(of, share * (to - from) / (wedge->breadth * points), theta,
                            place_point(k, points, from, to));
            }
            from = to;
        }
    }
}

/* Of the part of a wedge that lies between two rows. */
static void visit_band(const survey *of, const tj_wedge *wedge, double from, double to) {
    const int points = points_between(gas_at(of, of->time, from, wedge->phi),
                                      gas_at(of, of->time, to, wedge->phi), to - from);
    const double area = 2 * sin(0.5 * (from + to)) * sin(0.5 * (to - from)) * wedge->breadth;
    double sine[2 * MOST_PANELS];
    double sum = 0;
    for (int k = 0; k < points; k++) {
        sum += sine[k] = sin(place_point(k, points, from, to));
    }
    for (int k = 0; k < points; k++) {
        visit_around(of, area / wedge->solid_angle * sine[k] / sum,
                     place_point(k, points, from, to), wedge);
    }
}

void tj_inflow_visit(const tj_inflow *inflow, const tj_wedge *wedge, double time,
                     tj_inflow_visitor visit, void *context) {
    const survey of = {&inflow->table, NULL, time, visit, context};
    const double *theta = inflow->table.grid.axis[1];
    const size_t rows = inflow->table.grid.count[1];
    if (rows == 1) {
        visit_around(&of, 1, wedge->centre, wedge);
        return;
    }
    double from = wedge->lower;
    for (size_t j = tj_find_interval(theta, rows, from); from < wedge->upper; j++) {
        const double to = j < rows ? fmin(theta[j], wedge->upper) : wedge->upper;
        if (to > from) {
            visit_band(&of, wedge, from, to);
            from = to;
        }
    }
}

tj_prim tj_inflow_at(const tj_inflow *inflow, const tj_mesh_config *mesh, const tj_wedge *wedge,
                     double time) {
    return gas_at(&(survey){.table = &inflow->table, .mesh = mesh}, time, wedge->centre,
                  wedge->phi);
}

void tj_inflow_check_tracer(tj_inflow *inflow, const char *path) {
    const tj_table *rows = &inflow->table.grid.table;
    const double *tracer = rows->column[TJ_GAS_TRACER];
    for (size_t row = 0; tracer != NULL && row < rows->rows; row++) {
        if (tracer[row] != 1) {
            tj_warn(&inflow->table.notes,
                    "%s: its column tracer is passed over. All gas that enters is the source's own "
                    "and has tracer 1, or it would shine as the medium does. To follow a part of "
                    "it, rename the column and list it in scalars.names",
                    path);
            return;
        }
    }
}
