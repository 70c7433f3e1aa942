#include "radiation/thermal/outline.h"

#include "radiation/thermal/ray.h"

enum { SPOKES = 12 };

/* T^4 of the gas that is seen on a ray of this optical depth, up to a factor. A ray that only
 * grazes the ejecta meets cooler gas, so a thin tail adds little area. The numbers are fitted to
 * grey transfer in radiative equilibrium, through spheres whose density falls as a power. */
static double glow_of(double depth) {
    return 0.03 + tj_square(depth / (depth + 6));
}

/* Of the ray towards triad->axis[0] that arrives at t = 1 s, at c t sinh(chi) from the centre of
 * the image and at the angle `spoke`. At any other time the depth is this over t^2. */
static double depth_of_ray(const tj_ejecta *ejecta, const tj_triad *triad, double chi,
                           double spoke) {
    const tj_vgrid *grid = &ejecta->grid;
    const int shells = grid->count[TJ_R];
    /* In velocity space it is a line to the direction itself, which misses the origin by tanh(chi).
     * It enters the grid this far from that end. */
    const double miss = tanh(chi);
    const double slant = 1 / cosh(chi);
    const double length = slant + sqrt(tj_square(grid->speed[shells]) - miss * miss);
    const double part[] = {1 - length * slant, length * miss * cos(spoke),
                           length * miss * sin(spoke)};
    const tj_xyz v = tj_triad_vector(triad, part);
    const tj_vgrid_place place = {{shells - 1,
                                   tj_vgrid_find(grid, TJ_THETA, atan2(hypot(v.x, v.y), v.z)),
                                   tj_vgrid_find(grid, TJ_PHI, TJ_PI + atan2(-v.y, -v.x))}};
    tj_ray ray;
    tj_ray_begin(&ray, grid, place, v, triad->axis[0],
                 (1 - tj_xyz_dot(v, v)) / tj_square(length * slant));
    double depth = 0;
    for (;;) {
        const double youth = tj_ray_youth(&ray);
        const int axis = tj_ray_axis(&ray);
        const tj_vgrid_place beyond = tj_ray_reach(&ray, grid, axis);
        depth += 0.5 * ejecta->cell[tj_vgrid_index(grid, ray.place)].extinction *
                 (youth - tj_ray_youth(&ray));
        if (beyond.at[TJ_R] == shells) {
            return depth;
        }
        tj_ray_cross(&ray, grid, axis, beyond);
    }
}

/* Sums over the image, in units of (c t)^2. */
typedef struct {
    double depth, covered, light, warm_light;
} image;

static void add_ray(image *sums, double area, double depth) {
    const double covered = -expm1(-depth);
    const double glow = glow_of(depth);
    sums->depth += area * depth;
    sums->covered += area * covered;
    sums->light += area * covered * glow;
    sums->warm_light += area * covered * glow * sqrt(sqrt(glow));
}

static void fill_outline(tj_outline *outline, const tj_thermal_times *times,
                         const tj_ejecta *ejecta, const tj_triad *triad) {
    const tj_vgrid *grid = &ejecta->grid;
    const int spokes = grid->count[TJ_THETA] * grid->count[TJ_PHI] == 1 ? 1 : SPOKES;
    image images[TJ_THERMAL_TIMES] = {{0}};
    for (int ray = 0; ray < grid->count[TJ_R] * spokes; ray++) {
        const double *chi = &grid->face[TJ_R][ray / spokes];
        const double area = TJ_PI * (tj_square(sinh(chi[1])) - tj_square(sinh(chi[0]))) / spokes;
        const double turn = (ray % spokes + 0.25 + 0.5 * (ray / spokes % 2)) / spokes;
        double depth = depth_of_ray(ejecta, triad, 0.5 * (chi[0] + chi[1]), 2 * TJ_PI * turn) /
                       tj_square(times->first);
        const double thinning = exp(-2 * times->step);
        for (int k = 0; depth > 0 && k < TJ_THERMAL_TIMES; k++) {
            add_ray(&images[k], area, depth);
            depth *= thinning;
        }
    }
    for (int k = 0; k < TJ_THERMAL_TIMES; k++) {
        const image *sums = &images[k];
        const double reach = TJ_CGS_LIGHT_SPEED * times->first * exp(k * times->step);
        /* The area that would give all the light at its mean temperature. */
        const bool seen = sums->warm_light > 0;
        const double area = seen ? sums->light * pow(sums->light / sums->warm_light, 4) : 1e-100;
        outline->log_area[k] = (float)log(area * reach * reach);
        outline->trapped[k] = seen ? (float)fmax(1 - sums->covered / sums->depth, 0) : 0;
    }
}

void tj_outlines_fill(tj_thermal_table *table, const tj_ejecta *ejecta) {
    const tj_vgrid *grid = &ejecta->grid;
    const int sectors = grid->count[TJ_PHI] > 1 ? TJ_OUTLINE_SECTORS : 1;
    const int rings = grid->count[TJ_THETA] * sectors > 1 ? TJ_OUTLINE_RINGS : 1;
    const int traced = grid->mirrored ? (rings + 1) / 2 : rings;
    table->outline_rings = rings;
    table->outline_sectors = sectors;
#pragma omp parallel for schedule(dynamic)
    for (int k = 0; k < traced * sectors; k++) {
        const int ring = k / sectors;
        const bool pole = ring == 0 || ring == TJ_OUTLINE_RINGS - 1;
        const tj_triad triad = tj_triad_at(TJ_PI * ring / (TJ_OUTLINE_RINGS - 1),
                                           pole ? 0 : 2 * TJ_PI * (k % sectors) / sectors);
        fill_outline(&table->outline[k], &table->times, ejecta, &triad);
    }
    for (int k = traced * sectors; k < rings * sectors; k++) {
        table->outline[k] = table->outline[(rings - 1 - k / sectors) * sectors + k % sectors];
    }
}
