#include "radiation/observer/observe.h"

#include <math.h>
#include <stdlib.h>

#include "base/units.h"
#include "radiation/observer/coverage.h"
#include "radiation/observer/dust.h"
#include "radiation/observer/image.h"

/* Below this optical depth, as the emitters estimate it, there is no transfer, and the light is
 * only dimmed. Transfer would take between a fifth of that estimate and all of it. It comes in
 * gradually up to the second depth, so that the flux has no step. */
static const double transparent = 0.02;
static const double translucent = 0.03;
static const double dimming = 0.6;

/* The maps for a flux, and for an image. */
enum { FLUX_RINGS = 96, FLUX_SECTORS = TJ_STRIP, IMAGE_RINGS = 192, IMAGE_SECTORS = 6 * TJ_STRIP };
enum { MOST_PIXELS = 4096 };

/* The terms of tj_light_sums, all the light, and that times its emitters' optical depths. */
enum { LUMINOSITY, MOMENT, MISSED, BLURRED, LIGHT, DIMMED, TERMS };

/* They are summed lane by lane, behind each shock. */
typedef struct {
    TJ_ALIGNED double of[TJ_SHOCKS][TERMS][TJ_LANES];
} thin_sums;

static void add_thin(void *context, const tj_emitters *block) {
    double(*sum)[TJ_LANES] = ((thin_sums *)context)->of[block->shock];
    for (int first = 0; first < block->count; first += TJ_LANES) {
#pragma omp simd
        for (int lane = 0; lane < TJ_LANES; lane++) {
            const int i = first + lane;
            const tj_light_sums own =
                tj_light_of(block->luminosity[i], block->own[i], block->lacking[i],
                            block->offset[i], block->blurred[i]);
            sum[LUMINOSITY][lane] += own.luminosity;
            sum[MOMENT][lane] += own.moment;
            sum[MISSED][lane] += own.missed;
            sum[BLURRED][lane] += own.blurred;
            sum[LIGHT][lane] += block->luminosity[i];
            sum[DIMMED][lane] += block->luminosity[i] * block->opacity[i];
        }
    }
}

static double term_of(const thin_sums *thin, int shock, int term) {
    return tj_block_sum(thin->of[shock][term], TJ_LANES);
}

static double total_of(const thin_sums *thin, int term) {
    return term_of(thin, TJ_FORWARD, term) + term_of(thin, TJ_REVERSE, term);
}

static bool absorbs(const tj_radiation_config *config) {
    return config->model == TJ_MODEL_FULL && config->self_absorption;
}

/* False if memory runs out. */
static bool sum_light(tj_sight *sight, tj_sky *sky, bool absorbing, const tj_light *point,
                      tj_light_sums *sums) {
    thin_sums thin = {0};
    tj_emitters_gather(sight, point, false, add_thin, &thin);
    double lost = 0;
    double depth = 0;
    for (int shock = 0; absorbing && shock < TJ_SHOCKS; shock++) {
        const double dimmed = term_of(&thin, shock, DIMMED) * sight->history->layers;
        const double light = term_of(&thin, shock, LIGHT);
        if (light > 0) {
            depth = fmax(depth, dimmed / light);
            lost += dimming * dimmed / total_of(&thin, LIGHT);
        }
    }
    const double along = fmin(fmax((depth - transparent) / (translucent - transparent), 0), 1);
    const double traced = along * along * (3 - 2 * along);
    *sums = (tj_light_sums){0};
    if (traced < 1) {
        tj_light_add(sums, (1 - traced) * (1 - lost),
                     (tj_light_sums){total_of(&thin, LUMINOSITY), total_of(&thin, MOMENT),
                                     total_of(&thin, MISSED), total_of(&thin, BLURRED)});
    }
    tj_light_sums through = {0};
    const bool done = traced == 0 || tj_sky_trace(sight, point, true, sky, &through);
    tj_light_add(sums, traced, through);
    return done;
}

/* The units in which a point's light arrives. */
static tj_observer_units units_for(const tj_sight *sight, const tj_radiation_config *config,
                                   const tj_light *point) {
    tj_observer_units units = sight->units;
    units.flux *= tj_dust_transmission(config, point->frequency);
    return units;
}

static void report(tj_observer_units units, const tj_coverage *coverage, const tj_light_sums *sums,
                   tj_light *point) {
    point->flux = sums->luminosity * units.flux;
    point->centroid = sums->luminosity > 0 ? sums->moment / sums->luminosity * units.angle : 0;
    point->missed = sums->missed * units.flux;
    point->blurred = sums->blurred * units.flux;
    point->covered = tj_is_covered(coverage, point->time, point->time, point);
}

tj_status tj_light_check(const tj_light *point, tj_error *error) {
    if (!(point->time > 0 && point->frequency > 0 && isfinite(point->time + point->frequency))) {
        return tj_error_add(
            error, TJ_BAD_INPUT,
            "a time and a frequency must be positive and finite, and are %g s and %g Hz",
            point->time, point->frequency);
    }
    return TJ_OK;
}

static tj_status check_request(const tj_emitter_history *history, const tj_radiation_config *config,
                               double theta_obs, int count, const tj_light *points,
                               tj_error *error) {
    if (config->reverse_shock && history->lacks_reverse) {
        return tj_error_add(
            error, TJ_BAD_INPUT,
            "to save memory, a bank gives the reverse shock's light only if it was made with "
            "radiation.reverse_shock=true; each of its runs gives it alone");
    }
    if (!(theta_obs >= 0 && theta_obs <= TJ_PI)) {
        return tj_error_add(error, TJ_BAD_INPUT, "the viewing angle %g is not from 0 to pi radians",
                            theta_obs);
    }
    tj_status status = TJ_OK;
    for (int k = 0; k < count && status == TJ_OK; k++) {
        status = tj_light_check(&points[k], error);
    }
    return status;
}

tj_status tj_observe_outcome(bool enough_memory, tj_error *error) {
    return enough_memory
               ? TJ_OK
               : tj_error_add(error, TJ_FAILED, "not enough memory to observe the record");
}

struct tj_viewer {
    const tj_radiation_config *config;
    tj_coverage coverage;
    tj_sight *sight;
    tj_sky sky;
};

tj_viewer *tj_viewer_alloc(const tj_emitter_history *history, const tj_radiation_config *config,
                           double theta_obs) {
    tj_sight *sight = tj_sight_alloc(history, config, theta_obs);
    tj_viewer *viewer = sight ? malloc(sizeof *viewer) : NULL;
    if (!viewer) {
        tj_sight_free(sight);
        return NULL;
    }
    *viewer = (tj_viewer){config, tj_coverage_of(history, config, theta_obs), sight,
                          .sky = {.rings = FLUX_RINGS, .sectors = FLUX_SECTORS}};
    return viewer;
}

bool tj_viewer_see(tj_viewer *viewer, tj_light *point) {
    tj_light_sums sums;
    const bool done = sum_light(viewer->sight, &viewer->sky, absorbs(viewer->config), point, &sums);
    report(units_for(viewer->sight, viewer->config, point), &viewer->coverage, &sums, point);
    return done;
}

void tj_viewer_free(tj_viewer *viewer) {
    if (viewer) {
        tj_sky_free(&viewer->sky);
        tj_sight_free(viewer->sight);
        free(viewer);
    }
}

tj_status tj_observe(const tj_emitter_history *history, const tj_radiation_config *config,
                     double theta_obs, int count, tj_light *points, tj_error *error) {
    if (check_request(history, config, theta_obs, count, points, error) != TJ_OK) {
        return TJ_BAD_INPUT;
    }
    tj_viewer *viewer = tj_viewer_alloc(history, config, theta_obs);
    bool done = viewer != NULL;
    for (int k = 0; done && k < count; k++) {
        done = tj_viewer_see(viewer, &points[k]);
    }
    tj_viewer_free(viewer);
    return tj_observe_outcome(done, error);
}

tj_status tj_observe_image(const tj_emitter_history *history, const tj_radiation_config *config,
                           double theta_obs, tj_image *image, tj_error *error) {
    image->intensity = NULL;
    if (check_request(history, config, theta_obs, 1, &image->light, error) != TJ_OK) {
        return TJ_BAD_INPUT;
    }
    if (image->pixels < 1 || image->pixels > MOST_PIXELS) {
        return tj_error_add(error, TJ_BAD_INPUT, "an image has 1 to %d pixels a side, not %d",
                            MOST_PIXELS, image->pixels);
    }
    const tj_coverage coverage = tj_coverage_of(history, config, theta_obs);
    tj_sight *sight = tj_sight_alloc(history, config, theta_obs);
    tj_sky sky = {.rings = IMAGE_RINGS, .sectors = IMAGE_SECTORS};
    sky.luminosity = calloc(2 * (size_t)IMAGE_RINGS * IMAGE_SECTORS, sizeof *sky.luminosity);
    tj_light_sums sums;
    bool done =
        sight && sky.luminosity && tj_sky_trace(sight, &image->light, absorbs(config), &sky, &sums);
    if (done) {
        const tj_observer_units units = units_for(sight, config, &image->light);
        done = tj_image_draw(image, &sky, &units);
        report(units, &coverage, &sums, &image->light);
    }
    tj_sky_free(&sky);
    tj_sight_free(sight);
    return tj_observe_outcome(done, error);
}
