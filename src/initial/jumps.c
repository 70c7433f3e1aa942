#include "initial/jumps.h"

#include <math.h>

#include "physics/magnetic.h"

/* The contrast below which a jump leaves no error worth the cells. */
static const double weakest_jump = 0.05;
/* A cell's width over its distance from the jump. A shock that meets a sudden change of width
 * leaves a new error there. */
static const double grading = 0.15;

/* Its pressure is the total. */
static tj_prim gas_at(const tj_jump_walk *walk, double r) {
    tj_prim gas = tj_initial_at(walk->initial, walk->time, tj_wedge_point(walk->wedge, r));
    gas.pressure = tj_total_pressure(walk->mesh->variables, &gas);
    return gas;
}

/* Relative changes of density and pressure, and the change of velocity as a Mach number. */
static double contrast(tj_prim a, tj_prim b) {
    const double rho = a.rho + b.rho;
    const double pressure = a.pressure + b.pressure;
    return fabs(a.rho - b.rho) / rho + fabs(a.pressure - b.pressure) / pressure +
           fabs(asinh(a.u[TJ_R]) - asinh(b.u[TJ_R])) * sqrt(1 + rho / pressure);
}

/* Follows the larger contrast down to round-off, where only a true jump keeps it. */
static double jump_between(const tj_jump_walk *walk, double inner, double outer) {
    tj_prim inside = gas_at(walk, inner);
    tj_prim outside = gas_at(walk, outer);
    while (contrast(inside, outside) > weakest_jump) {
        const double middle = 0.5 * (inner + outer);
        if (middle <= inner || middle >= outer) {
            return outer;
        }
        const tj_prim gas = gas_at(walk, middle);
        if (contrast(inside, gas) > contrast(gas, outside)) {
            outer = middle;
            outside = gas;
        } else {
            inner = middle;
            inside = gas;
        }
    }
    return INFINITY;
}

static double regular_centre(const tj_mesh *mesh, int cell) {
    const double from = mesh->config.r_min;
    return 0.5 *
           (tj_mesh_regular_face(mesh, from, cell) + tj_mesh_regular_face(mesh, from, cell + 1));
}

static void search_on(tj_jump_walk *walk) {
    walk->ahead = INFINITY;
    while (isinf(walk->ahead) && walk->finest > 0 && ++walk->searched < walk->mesh->config.n_r) {
        walk->ahead = jump_between(walk, regular_centre(walk->mesh, walk->searched - 1),
                                   regular_centre(walk->mesh, walk->searched));
    }
}

tj_jump_walk tj_jump_walk_begin(const tj_mesh *mesh, const tj_initial_state *initial, double time,
                                const tj_wedge *wedge, double finest) {
    tj_jump_walk walk = {mesh, initial, time, wedge, finest, .behind = -INFINITY, .regular = 1};
    search_on(&walk);
    return walk;
}

/* Widths change smoothly, so they pay no heed to where the regular faces would have been. */
static double graded_face(tj_jump_walk *walk, double r) {
    const double regular = tj_mesh_regular_face(walk->mesh, r, 1) - r;
    /* Faces much closer than this would not be resolved by the doubles that hold them. */
    const double finest = fmax(walk->finest * regular, 1e-12 * r);
    while (walk->ahead < r + 0.01 * finest) {
        walk->behind = walk->ahead;
        search_on(walk);
    }
    const double distance = fmin(walk->ahead - r, r - walk->behind);
    const double width = fmin(regular, finest + grading * distance);
    const double end = fmin(walk->ahead, walk->mesh->config.r_max);
    return end - r > 1.5 * width ? r + width : end;
}

double tj_jump_walk_next_face(tj_jump_walk *walk, double r) {
    if (isfinite(walk->ahead) || isfinite(walk->behind)) {
        return graded_face(walk, r);
    }
    const tj_mesh_config *config = &walk->mesh->config;
    for (; walk->regular < config->n_r; walk->regular++) {
        const double face = tj_mesh_regular_face(walk->mesh, config->r_min, walk->regular);
        if (face > r) {
            return face;
        }
    }
    return config->r_max;
}
