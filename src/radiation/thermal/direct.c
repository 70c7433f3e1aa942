#include "radiation/thermal/direct.h"

/* Angles from the line of sight are even in sin(angle / 2). */
enum { ANGLES = 64 };

/* In radians: the height of the patches into which the sphere is cut, which are up to three times
 * as broad. A flash needs finer ones, since each of its times is from one angle. */
static const double patch_height = 0.05;
static const double flash_patch_height = 0.015;

/* In ln(D). */
static const double finest_step = 0.04;

/* The share of the mass or the heat, by angle and shell. */
typedef struct {
    float share[ANGLES + 1][TJ_VGRID_MOST];
} sorted;

static double cosine_at(double place) {
    return 1 - 2 * tj_square(tj_within((tj_range){0, 1}, place / (ANGLES - 1)));
}

static void add_patch(sorted *mass, const float *column, int shells, double share, double cosine) {
    const double place = (ANGLES - 1) * sqrt(tj_within((tj_range){0, 1}, 0.5 * (1 - cosine)));
    const int k = (int)place;
    const float further = (float)(share * (place - k));
    const float nearer = (float)share - further;
    for (int i = 0; i < shells; i++) {
        mass->share[k][i] += nearer * column[i];
        mass->share[k + 1][i] += further * column[i];
    }
}

static void sort_by_angle(sorted *mass, const tj_vgrid *grid, const float *cells, double patch,
                          double theta, double phi) {
    /* Rings are alike on the two sides of the observer. */
    const bool rings = grid->count[TJ_PHI] == 1;
    const double breadth = rings ? TJ_PI : grid->face[TJ_PHI][1];
    const int turns = (int)ceil(breadth / (3 * patch));
    const tj_angle seen = {sin(theta), cos(theta)};
    for (int j = 0; j < grid->count[TJ_THETA]; j++) {
        const double *face = &grid->face[TJ_THETA][j];
        const int cuts = (int)ceil((face[1] - face[0]) / patch);
        const double height = (face[1] - face[0]) / cuts;
        for (int cut = 0; cut < cuts; cut++) {
            const double upper = cos(face[0] + cut * height);
            const double lower = cos(face[0] + (cut + 1) * height);
            const double share = (upper - lower) / (turns * (cos(face[0]) - cos(face[1])));
            const double mu = 0.5 * (upper + lower);
            const double across = seen.sin * sqrt(1 - mu * mu);
            for (int k = 0; k < turns * grid->count[TJ_PHI]; k++) {
                const double azimuth = (k + 0.5) * breadth / turns - (rings ? 0 : phi);
                const int column = tj_vgrid_index(grid, (tj_vgrid_place){{0, j, k / turns}});
                add_patch(mass, cells + column, grid->count[TJ_R], share,
                          seen.cos * mu + across * cos(azimuth));
            }
        }
    }
}

void tj_dopplers_find(tj_dopplers *dopplers, const tj_thermal_table *table, double theta,
                      double phi) {
    const tj_vgrid *grid = &table->grid;
    const double edge = grid->face[TJ_R][grid->count[TJ_R]];
    const int count = (int)fmin(ceil(2 * edge / finest_step) + 2, TJ_MOST_DOPPLERS);
    const double step = 2 * edge / (count - 1);
    *dopplers = (tj_dopplers){.count = count};
    for (int k = 0; k < count; k++) {
        dopplers->doppler[k] = exp(k * step - edge);
    }
    sorted mass = {0};
    sort_by_angle(&mass, grid, table->response + tj_response_count(table), patch_height, theta,
                  phi);
    for (int i = 0; i < grid->count[TJ_R]; i++) {
        const double chi = 0.5 * (grid->face[TJ_R][i] + grid->face[TJ_R][i + 1]);
        const double lorentz = cosh(chi);
        const double u = sinh(chi);
        for (int a = 0; a < ANGLES; a++) {
            const double cosine = cosine_at(a);
            const double doppler = 1 / (lorentz - u * cosine);
            const double place = (log(doppler) + edge) / step;
            const double weight = (double)mass.share[a][i] * tj_square(doppler * doppler);
            /* The heating between three of them is taken as a parabola. */
            const int k = (int)tj_within((tj_range){1, count - 2}, place + 0.5);
            const double off = place - k;
            dopplers->weight[k - 1] += 0.5 * off * (off - 1) * weight;
            dopplers->weight[k] += (1 - off * off) * weight;
            dopplers->weight[k + 1] += 0.5 * off * (off + 1) * weight;
        }
    }
}

void tj_flash_find(tj_flash *flash, const tj_thermal_table *table, double theta, double phi) {
    const tj_vgrid *grid = &table->grid;
    const int shells = grid->count[TJ_R];
    *flash = (tj_flash){.first = log1p(-grid->speed[shells]),
                        .step = 2 * grid->face[TJ_R][shells] / TJ_FLASH_BINS};
    sorted heat = {0};
    const float *cells = table->response + tj_response_count(table) + tj_vgrid_cells(grid);
    sort_by_angle(&heat, grid, cells, flash_patch_height, theta, phi);
    for (int k = 0; k < shells * ANGLES; k++) {
        const int a = k % ANGLES;
        const double speed = 0.5 * (grid->speed[k / ANGLES] + grid->speed[k / ANGLES + 1]);
        const tj_range bins = {(log1p(-speed * cosine_at(a - 0.5)) - flash->first) / flash->step,
                               (log1p(-speed * cosine_at(a + 0.5)) - flash->first) / flash->step};
        const double doppler2 = (1 - speed * speed) / tj_square(1 - speed * cosine_at(a));
        const double light = (double)heat.share[a][k / ANGLES] * doppler2 /
                             ((bins.highest - bins.lowest) * flash->step);
        for (int bin = (int)bins.lowest; light > 0 && bin < bins.highest && bin < TJ_FLASH_BINS;
             bin++) {
            flash->light[bin] += light * (fmin(bin + 1, bins.highest) - fmax(bin, bins.lowest));
        }
    }
}

double tj_flash_at(const tj_flash *flash, double ages) {
    const double place = (log(ages) - flash->first) / flash->step - 0.5;
    if (!(place > -1 && place < TJ_FLASH_BINS)) {
        return 0;
    }
    const int k = (int)floor(place);
    return (k >= 0 ? (k + 1 - place) * flash->light[k] : 0) +
           (k + 1 < TJ_FLASH_BINS ? (place - k) * flash->light[k + 1] : 0);
}
