#include "evolve/flux/redistribution.h"

#include <stddef.h>

#include "evolve/reconstruct/segments.h"
#include "mesh/front.h"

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
static bool is_under_tension(double *const *flux, int s, tj_axis normal) {
    return flux[TJ_S_R + (int)normal][s] < 0;
}

/* The signal stays where it is. */
static void withhold(const tj_redistribution *way, int start, int s, double *const *flux) {
    tj_withheld *withheld = way->withheld;
    const int lanes = tj_flux_lane(way->below->variables);
    const double passed = is_under_tension(flux, s, way->normal) ? 0 : 1;
    double *kept = withheld->flux + (ptrdiff_t)withheld->count * lanes;
    withheld->segment[withheld->count++] = start + s;
    for (int lane = 0; lane < lanes; lane++) {
        const bool stays = lane == TJ_LANE_SIGNAL;
        kept[lane] = stays ? 0 : flux[lane][s] * (lane == TJ_LANE_PRESSURE_WEIGHT ? 1 : passed);
        flux[lane][s] = stays ? flux[lane][s] : 0;
    }
}

void tj_redistribution_withhold(const tj_redistribution *way, int start, int count,
                                const tj_riemann_block *block, double *const *flux) {
    /* By cells and not by radii, since two fronts may be too close for a radius between them. */
    const int front_below = way->below->front.face;
    const int front_above = way->above->front.face;
    const int *below = way->interface->below + start;
    const int *above = way->interface->above + start;
    TJ_ALIGNED double marked[TJ_BLOCK];
#pragma omp simd
    for (int s = 0; s < tj_padded(count); s++) {
        const bool unlike = are_unlike(block->left.q[TJ_RHO][s], block->right.q[TJ_RHO][s]);
        marked[s] = (unlike | ((below[s] < front_below) != (above[s] < front_above))) ? 1 : 0;
    }
    for (int s = tj_last_marked(marked, count); s >= 0; s = tj_last_marked(marked, s)) {
        withhold(way, start, s, flux);
    }
}

/* The cell nearest to `start` whose density is like `rho`, between two radii and on the same side
 * of the front; or `start` if there is none. */
static int like_cell(const tj_slopes *slopes, int start, double rho, double inner, double outer) {
    const int front = slopes->front.face;
    const int lowest = start >= front ? front : 0;
    const int end = start < front && front < slopes->count ? front : slopes->count;
    const double *density = slopes->prim[TJ_RHO];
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
static int destination(const tj_slopes *from, int source, const tj_slopes *to, int cell, double r,
                       double spacing) {
    const double reach = r * spacing;
    const bool shocked = source < from->front.face;
    const double outer = shocked ? tj_min(r + reach, front_radius(from)) : r + reach;
    if (shocked && cell >= to->front.face && cell > 0 && to->face[cell + 1] > front_radius(from)) {
        cell--; /* or it would outrun its own shock */
    }
    return like_cell(to, cell, from->prim[TJ_RHO][source], r - reach, outer);
}

/* The cell keeps the push that balances its own pressure, or all of the push if it is the denser:
 * the force on heavy gas would blow light gas away. */
static void deliver_to(const tj_slopes *slopes, tj_axis normal, int cell, int target,
                       const double *flux, double *const *sums) {
    const double *rho = slopes->prim[TJ_RHO];
    const double weight = flux[TJ_LANE_PRESSURE_WEIGHT];
    const int pushed = TJ_S_R + (int)normal;
    const double push = target != cell && rho[cell] < TJ_CONTACT_CONTRAST * rho[target]
                            ? slopes->total_pressure[cell] * weight
                            : flux[pushed];
    sums[TJ_LANE_PRESSURE_WEIGHT][cell] += weight;
    sums[pushed][cell] += push;
    for (int lane = 0; lane < tj_flux_lane(slopes->variables); lane++) {
        const double kept = lane == TJ_LANE_PRESSURE_WEIGHT ? weight : lane == pushed ? push : 0;
        sums[lane][target] += flux[lane] - kept;
    }
}

void tj_redistribution_deliver(const tj_redistribution *way) {
    const tj_interface *interface = way->interface;
    const int lanes = tj_flux_lane(way->below->variables);
    if (way->withheld->count > 0) {
        tj_segments_part(way->above, way->interface, lanes);
    }
    for (int k = 0; k < way->withheld->count; k++) {
        const int s = way->withheld->segment[k];
        const double *flux = way->withheld->flux + (ptrdiff_t)k * lanes;
        const tj_slopes *track[] = {way->below, way->above};
        const int cell[] = {interface->below[s], interface->above[s]};
        double *const *sums[] = {interface->sum_below, interface->sum_above};
        const int to = flux[TJ_MASS] > 0;
        const int from = !to;
        const int target = destination(track[from], cell[from], track[to], cell[to],
                                       interface->centre[s], way->spacing);
        deliver_to(track[to], way->normal, cell[to], target, flux, sums[to]);
        for (int lane = 0; lane < lanes; lane++) {
            sums[from][lane][cell[from]] += flux[lane];
        }
    }
}
