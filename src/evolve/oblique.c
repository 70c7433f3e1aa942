#include "evolve/oblique.h"

/* Gases whose densities differ by this factor are kept apart. A lower one would also stop the
 * mixing that the flow itself does, and leave clumps. */
static const double contrast = 1000;

static double front_radius(const tj_slopes *slopes) {
    return slopes->front.face > 0 ? slopes->face[slopes->front.face] : 0;
}

static bool are_unlike(double rho, double other) {
    return tj_max(rho, other) > contrast * tj_min(rho, other);
}

/* Gases that part leave a vacuum. The approximate solver puts a tension there instead, on the scale
 * of the hotter gas, which would heat the colder one until it passed for shocked. */
static tj_packed without_tension(tj_packed flux) {
    const double vacuum[TJ_LANES] = {[TJ_LANE_PRESSURE_WEIGHT] =
                                         tj_packed_lane(&flux, TJ_LANE_PRESSURE_WEIGHT)};
    return tj_packed_lane(&flux, TJ_S_THETA) < 0 ? tj_packed_from(vacuum) : flux;
}

int tj_oblique_withhold(const tj_slopes *below, const tj_slopes *above,
                        const tj_interface *interface, int start, int count,
                        const tj_riemann_block *block, tj_packed *flux, int found) {
    const double nearer = tj_min(front_radius(below), front_radius(above));
    const double further = tj_max(front_radius(below), front_radius(above));
    const double *centre = interface->centre + start;
    TJ_ALIGNED double stray[TJ_BLOCK];
#pragma omp simd
    for (int s = 0; s < tj_padded(count); s++) {
        const bool unlike = are_unlike(block->left.q[TJ_RHO][s], block->right.q[TJ_RHO][s]);
        stray[s] = unlike | ((centre[s] > nearer) & (centre[s] < further)) ? 1 : 0;
    }
    const int total = found + (int)tj_block_sum(stray, count);
    for (int s = 0; found < total; s++) {
        if (stray[s] != 0) {
            interface->strays[found] = start + s;
            interface->stray_flux[found++] = without_tension(flux[s]);
            flux[s] = (tj_packed){0};
        }
    }
    return found;
}

/* The cell nearest to `start` whose density is like `rho`, between two radii and on the same side
 * of the front; or `start` if there is none. */
static int like_cell(const tj_slopes *slopes, int start, double rho, double inner, double outer) {
    const int front = slopes->front.face;
    const int lowest = start >= front ? front : 0;
    const int end = start < front ? front : slopes->count;
    const double *density = slopes->prim.q[TJ_RHO];
    int in = start;
    int out = start;
    while (in >= lowest && slopes->face[in + 1] > inner && are_unlike(density[in], rho)) {
        in--;
    }
    while (out < end && slopes->face[out + 1] <= outer && are_unlike(density[out], rho)) {
        out++;
    }
    const double below = in >= lowest ? slopes->face[in + 1] - inner : 0;
    const double above =
        out < end && slopes->face[out + 1] <= outer ? outer - slopes->face[out] : 0;
    return tj_max(below, above) <= 0 ? start : below > above ? in : out;
}

/* Where gas that comes from the cell `source` of `from` belongs, if it enters `cell` of `to` at r.
 * A surface that is further off than the tracks are apart runs more along them than across. */
static int destination(const tj_slopes *from, int source, const tj_slopes *to, int cell, double r) {
    const double reach = r * fabs(to->theta - from->theta);
    const bool shocked = source < from->front.face;
    const double outer = shocked ? tj_min(r + reach, front_radius(from)) : r + reach;
    if (shocked && cell >= to->front.face && cell > 0 && to->face[cell + 1] > front_radius(from)) {
        cell--; /* or it would outrun its own shock */
    }
    return like_cell(to, cell, from->prim.q[TJ_RHO][source], r - reach, outer);
}

/* The cell keeps the push that balances its own pressure, or all of the push if it is the denser:
 * the force on heavy gas would blow light gas away. */
static void deliver_to(const tj_slopes *slopes, int cell, int target, tj_packed flux,
                       tj_packed *sums) {
    const double *rho = slopes->prim.q[TJ_RHO];
    const double weight = tj_packed_lane(&flux, TJ_LANE_PRESSURE_WEIGHT);
    const double kept[TJ_LANES] = {[TJ_S_THETA] = rho[cell] < TJ_CONTACT_CONTRAST * rho[target]
                                                      ? slopes->prim.q[TJ_PRESSURE][cell] * weight
                                                      : tj_packed_lane(&flux, TJ_S_THETA),
                                   [TJ_LANE_PRESSURE_WEIGHT] = weight};
    sums[cell] = tj_packed_add(sums[cell], tj_packed_from(kept), 1);
    sums[target] = tj_packed_add(sums[target], tj_packed_add(flux, tj_packed_from(kept), -1), 1);
}

void tj_oblique_deliver(const tj_slopes *below, const tj_slopes *above,
                        const tj_interface *interface, int found) {
    for (int k = 0; k < found; k++) {
        const int s = interface->strays[k];
        const tj_packed flux = interface->stray_flux[k];
        const int i = interface->below[s];
        const int j = interface->above[s];
        const double r = interface->centre[s];
        if (tj_packed_lane(&flux, TJ_MASS) > 0) {
            interface->sum_below[i] = tj_packed_add(interface->sum_below[i], flux, 1);
            deliver_to(above, j, destination(below, i, above, j, r), flux, interface->sum_above);
        } else {
            interface->sum_above[j] = tj_packed_add(interface->sum_above[j], flux, 1);
            deliver_to(below, i, destination(above, j, below, i, r), flux, interface->sum_below);
        }
    }
}
