#include "radiation/observer/rings.h"

#include <float.h>
#include <limits.h>
#include <math.h>
#include <stdlib.h>

#include "base/power.h"
#include "base/units.h"

/* The innermost ring is a disc, which resolves the beam of Lorentz factors up to about 5000. */
static const double least_delay = 1e-9;

/* On a map, rings grow no finer within this share of the core. */
static const double map_centre = 0.05;

/* The factors by which core + delay may change across a pair of patches, and across a single one.
 * Once it is `far_from` times its least there is little light, and pairs grow wider. */
static const double pair_ratio = 1.35;
static const double far_from = 2;
static const double single_ratio = 1.03;

/* Integrals of 1, of powers of the delay D beyond the nearest, of transverse S and R, offset X, and
 * of their products. A is that of the azimuth of the arcs' middle, over the delay alone. */
enum { AREA, D, DD, DDD, S, SD, SS, X, XD, R, RD, RR, RS, A, MOMENTS };

/* One more than the count: a ring's inner edge, and the integrals over all the rings inside it. */
struct tj_delay_ring {
    double delay;
    int rung; /* the edge's place among those that all tracks share; 0 if it is the track's own */
    double inside[MOMENTS];
};

/* Sums over a ring's arcs, with a lane for each of the points along an arc. */
typedef struct {
    TJ_ALIGNED double of[MOMENTS][TJ_LANES];
} lane_sums;

/* From 0 to pi, by the series of the sine. Unlike the C library's, it vectorises. */
TJ_INLINE double cosine(double angle) {
    const double x = 0.5 * TJ_PI - angle;
    double series = 1;
    TJ_UNROLLED for (int k = 18; k > 0; k -= 2) {
        series = 1 - series * (x * x * (1.0 / (k * (k + 1))));
    }
    return x * series;
}

/* The halves of the sky that an arc stands for. */
static int copies_of(int half) {
    return half == 0 ? 2 : 1;
}

/* Adds an arc that is `width` wide in delay, and `beyond` the nearest. */
static void add_arc(const tj_circle *circle, int half, const double arc[2], double beyond,
                    double width, lane_sums *sums) {
    static const double middle[TJ_LANES] = {0.5, 1.5, 2.5, 3.5, 4.5, 5.5, 6.5, 7.5};
    const tj_angle chi = circle->chi;
    const tj_angle observer = circle->observer;
    const int points = 1 + (int)(4 * (arc[1] - arc[0]));
    const double step = (arc[1] - arc[0]) / points;
    const double area = copies_of(half) * step * width;
    const double d = beyond;
    for (int first = 0; first < points; first += TJ_LANES) {
        const double from = arc[0] + step * first;
        const double left = points - first;
#pragma omp simd
        for (int k = 0; k < TJ_LANES; k++) {
            const double cos_azimuth = cosine(from + step * middle[k]);
            /* sin theta times the cosine and the sine between the ways of rising theta and chi. */
            const double along = chi.sin * observer.cos - chi.cos * observer.sin * cos_azimuth;
            const double aside = observer.sin * sqrt(tj_max(1 - tj_square(cos_azimuth), 0));
            const double scale = chi.sin / sqrt(along * along + aside * aside + DBL_MIN);
            const double s = -scale * along;
            const double r = -half * scale * aside;
            const double x = chi.sin * cos_azimuth;
            const double w = middle[k] < left ? area : 0;
            sums->of[AREA][k] += w;
            sums->of[D][k] += w * d;
            sums->of[DD][k] += w * d * d;
            sums->of[DDD][k] += w * d * d * d;
            sums->of[S][k] += w * s;
            sums->of[SD][k] += w * s * d;
            sums->of[SS][k] += w * s * s;
            sums->of[X][k] += w * x;
            sums->of[XD][k] += w * x * d;
            sums->of[R][k] += w * r;
            sums->of[RD][k] += w * r * d;
            sums->of[RR][k] += w * r * r;
            sums->of[RS][k] += w * r * s;
        }
    }
}

/* A circle about the line of sight, and its arcs within the sector. */
typedef struct {
    tj_circle circle;
    double delay, arcs[TJ_MOST_ARCS][2];
    int count;
} cut_circle;

static void cut_at(const tj_rings *rings, double delay, cut_circle *cut) {
    cut->delay = delay;
    cut->circle = rings->circle;
    cut->circle.chi = (tj_angle){sqrt(tj_max(delay * (2 - delay), 0)), 1 - delay};
    cut->count = tj_circle_arcs(&cut->circle, cut->arcs);
}

/* Adds a circle's arcs, `width` wide in delay. Returns their mean azimuth. */
static double add_arcs(const tj_rings *rings, const cut_circle *cut, double width,
                       lane_sums *sums) {
    const double(*arcs)[2] = cut->arcs;
    double middle = 0.5 * (arcs[0][0] + arcs[0][1]);
    double length = 0;
    for (int k = 0; k < cut->count; k++) {
        add_arc(&cut->circle, rings->half, arcs[k], cut->delay - rings->nearest, width, sums);
        const double own = arcs[k][1] - arcs[k][0];
        length += own;
        middle += k > 0 && own > 0 ? (0.5 * (arcs[k][0] + arcs[k][1]) - middle) * own / length : 0;
    }
    return middle;
}

/* Gauss's rule, in a variable that smooths the square roots where a ring grazes the wedge. */
static void integrate_ring(const tj_rings *rings, const tj_delay_ring *inner,
                           tj_delay_ring *outer) {
    enum { POINTS = 5 };
    static const double point[POINTS] = {0.046910077030668, 0.230765344947158, 0.5,
                                         0.769234655052842, 0.953089922969332};
    static const double weight[POINTS] = {0.118463442528095, 0.239314335249683, 0.284444444444444,
                                          0.239314335249683, 0.118463442528095};
    const double width = outer->delay - inner->delay;
    cut_circle cuts[POINTS];
    for (int i = 0; i < POINTS; i++) {
        cut_at(rings, inner->delay + width * tj_square(point[i]) * (3 - 2 * point[i]), &cuts[i]);
    }
    lane_sums sums = {0};
    double azimuth = 0;
    for (int i = 0; i < POINTS; i++) {
        const double t = point[i];
        const double part = width * weight[i] * 6 * t * (1 - t);
        azimuth += part * add_arcs(rings, &cuts[i], part, &sums);
    }
    for (int m = 0; m < MOMENTS; m++) {
        outer->inside[m] =
            inner->inside[m] + (m == A ? azimuth : tj_block_sum(sums.of[m], TJ_LANES));
    }
}

/* Sets the rings' edges, if there is room for them, and counts the rings. They are the rungs of one
 * ladder for all tracks, and the places at which a ring grazes a side of the wedge. */
static int lay_out(const double *grazing, int places, double ratio, tj_delay_ring *rings) {
    const double apart = 1 + 1e-9;
    int count = 0;
    int rung = 1 + (int)(log(tj_max(grazing[0] / least_delay, 1)) / log(ratio));
    double last = grazing[0];
    double shared = least_delay * pow(ratio, rung);
    for (int k = 1; k < places;) {
        const tj_delay_ring edge = shared < grazing[k]
                                       ? (tj_delay_ring){.delay = shared, .rung = rung++}
                                       : (tj_delay_ring){.delay = grazing[k++]};
        shared *= edge.rung > 0 ? ratio : 1;
        if (edge.delay > last * apart) {
            last = edge.delay;
            count++;
            if (rings) {
                rings[count] = edge;
            }
        } else if (rings && edge.rung == 0) {
            rings[count].rung = 0;
        }
    }
    return count;
}

bool tj_rings_init(tj_rings *rings, const tj_sector *sector, double ratio) {
    double grazing[TJ_GRAZINGS];
    tj_sector_grazings(sector, grazing);
    const double nearest = grazing[0];
    const int count = lay_out(grazing, TJ_GRAZINGS, ratio, NULL);
    *rings = (tj_rings){.circle = tj_circle_in(sector),
                        .nearest = nearest,
                        .half = sector->half,
                        .ring_count = count,
                        .level = INT_MAX};
    rings->rings = calloc((size_t)count + 1, sizeof *rings->rings);
    rings->patches = malloc(2 * ((size_t)count + 1) * sizeof *rings->patches);
    if (!rings->rings || !rings->patches) {
        return false;
    }
    rings->rings[0].delay = nearest;
    lay_out(grazing, TJ_GRAZINGS, ratio, rings->rings);
    return true;
}

void tj_rings_free(tj_rings *rings) {
    free(rings->rings);
    free(rings->patches);
    *rings = (tj_rings){0};
}

/* The rings from `inner` to just before `outer` as one patch, or as the two that integrate a cubic
 * in the delay exactly. */
static void add_patches(tj_rings *rings, const tj_delay_ring *inner, const tj_delay_ring *outer,
                        bool pair) {
    const double area = outer->inside[AREA] - inner->inside[AREA];
    if (!(area > 0)) {
        return;
    }
    double mean[MOMENTS];
    for (int m = 0; m < MOMENTS; m++) {
        mean[m] = (outer->inside[m] - inner->inside[m]) / area;
    }
    const double width = outer->delay - inner->delay;
    const tj_patch whole = {area,
                            rings->nearest + mean[D],
                            inner->delay,
                            outer->delay,
                            mean[A] * area / width,
                            tj_min(area / (copies_of(rings->half) * width), TJ_PI),
                            mean[S],
                            tj_max(mean[SS] - mean[S] * mean[S], 0),
                            mean[R],
                            tj_max(mean[RR] - mean[R] * mean[R], 0),
                            mean[RS] - mean[R] * mean[S],
                            rings->half,
                            mean[X],
                            0};
    const double variance = mean[DD] - mean[D] * mean[D];
    if (!pair || !(variance > 0)) {
        rings->patches[rings->count++] = whole;
        return;
    }
    const double lean = 0.5 * (mean[DDD] - mean[D] * (3 * variance + mean[D] * mean[D])) / variance;
    const double half = sqrt(lean * lean + variance);
    const double transverse_slope = (mean[SD] - mean[S] * mean[D]) / variance;
    const double round_slope = (mean[RD] - mean[R] * mean[D]) / variance;
    const double offset_slope = (mean[XD] - mean[X] * mean[D]) / variance;
    for (int side = -1; side <= 1; side += 2) {
        const double step = lean + side * half;
        tj_patch patch = whole;
        patch.solid_angle *= 0.5 * (1 - side * lean / half);
        patch.delay += step;
        *(side < 0 ? &patch.delay_to : &patch.delay_from) = whole.delay + lean;
        patch.transverse += transverse_slope * step;
        patch.transverse_variance =
            tj_max(whole.transverse_variance - tj_square(transverse_slope) * variance, 0);
        patch.round += round_slope * step;
        patch.round_variance = tj_max(whole.round_variance - tj_square(round_slope) * variance, 0);
        patch.covariance -= round_slope * transverse_slope * variance;
        patch.offset += offset_slope * step;
        rings->patches[rings->count++] = patch;
    }
}

/* Whether the patches must be made anew. The core is taken to a power of two, so that they serve
 * for many times. Rings are integrated when first cut, since many never show any light. */
static bool is_stale(tj_rings *rings, double core) {
    for (int k = 0; rings->level == INT_MAX && k < rings->ring_count; k++) {
        integrate_ring(rings, &rings->rings[k], &rings->rings[k + 1]);
    }
    const int level =
        (int)(tj_bits_of(tj_max(core, least_delay)) >> TJ_MANTISSA_BITS) - (DBL_MAX_EXP - 1);
    const bool stale = level != rings->level;
    rings->level = level;
    rings->count = stale ? 0 : rings->count;
    return stale;
}

void tj_rings_cut(tj_rings *rings, double core) {
    if (!is_stale(rings, core)) {
        return;
    }
    const double rounded = ldexp(1, rings->level);
    const tj_delay_ring *last = rings->rings + rings->ring_count;
    for (const tj_delay_ring *inner = rings->rings; inner < last;) {
        const double from = rounded + inner->delay;
        const double far = tj_max(from / (far_from * (rounded + rings->nearest)), 1);
        const double ratio = pair_ratio * sqrt(sqrt(far));
        const tj_delay_ring *outer = inner + 1;
        while (outer < last && rounded + outer[1].delay <= ratio * from) {
            outer++;
        }
        add_patches(rings, inner, outer, rounded + outer->delay > single_ratio * from);
        inner = outer;
    }
}

void tj_rings_tile(tj_rings *rings, double core) {
    if (!is_stale(rings, core)) {
        return;
    }
    const double centre = ldexp(map_centre, rings->level);
    const tj_delay_ring *inner = rings->rings;
    for (const tj_delay_ring *edge = inner + 1; edge <= rings->rings + rings->ring_count; edge++) {
        const int stride = 1 << ilogb(tj_min(1 + centre / edge->delay, 1e6));
        if (edge->rung % stride == 0) {
            add_patches(rings, inner, edge, false);
            inner = edge;
        }
    }
}
