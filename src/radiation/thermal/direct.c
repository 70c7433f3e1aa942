#include "radiation/thermal/direct.h"

/* Angles from the line of sight are even in sin(angle / 2). */
enum { ANGLES = 64 };

/* In radians: the patches into which the sphere is cut are no larger. */
static const double patch_height = 0.05;
static const double patch_breadth = 0.14;

/* In ln(D). */
static const double finest_step = 0.04;

/* The share of the mass, by angle and shell. */
typedef struct {
    float share[ANGLES + 1][TJ_VGRID_MOST];
} sorted;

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

static void sort_by_angle(sorted *mass, const tj_thermal_table *table, double theta, double phi) {
    const tj_vgrid *grid = &table->grid;
    const float *cells = table->response + tj_response_count(table);
    /* Rings are alike on the two sides of the observer. */
    const bool rings = grid->count[TJ_PHI] == 1;
    const double breadth = rings ? TJ_PI : grid->face[TJ_PHI][1];
    const int turns = (int)ceil(breadth / patch_breadth);
    const tj_angle seen = {sin(theta), cos(theta)};
    for (int j = 0; j < grid->count[TJ_THETA]; j++) {
        const double *face = &grid->face[TJ_THETA][j];
        const int cuts = (int)ceil((face[1] - face[0]) / patch_height);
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
    sort_by_angle(&mass, table, theta, phi);
    for (int i = 0; i < grid->count[TJ_R]; i++) {
        const double chi = 0.5 * (grid->face[TJ_R][i] + grid->face[TJ_R][i + 1]);
        const double lorentz = cosh(chi);
        const double u = sinh(chi);
        for (int a = 0; a < ANGLES; a++) {
            const double cosine = 1 - 2 * tj_square((double)a / (ANGLES - 1));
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
