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

/* With each shock's light, and that times its emitters' optical depths. */
typedef struct {
    tj_light_sums sums;
    double light[TJ_SHOCKS], dimmed[TJ_SHOCKS];
} thin_sums;

static void add_thin(void *context, const tj_emitters *block) {
    thin_sums *thin = context;
    enum { LUMINOSITY, MOMENT, MISSED, BLURRED, DIMMED, TERMS };
    TJ_ALIGNED double terms[TERMS][TJ_BLOCK];
#pragma omp simd
    for (int i = 0; i < tj_padded(block->count); i++) {
        const tj_light_sums own =
            tj_light_of(block->luminosity[i], block->own[i], block->lacking[i], block->offset[i],
                        block->blurred[i]);
        terms[LUMINOSITY][i] = own.luminosity;
        terms[MOMENT][i] = own.moment;
        terms[MISSED][i] = own.missed;
        terms[BLURRED][i] = own.blurred;
        terms[DIMMED][i] = block->luminosity[i] * block->opacity[i];
    }
    double sum[TERMS];
    for (int k = 0; k < TERMS; k++) {
        sum[k] = tj_block_sum(terms[k], block->count);
    }
    tj_light_add(&thin->sums, 1,
                 (tj_light_sums){sum[LUMINOSITY], sum[MOMENT], sum[MISSED], sum[BLURRED]});
    thin->light[block->shock] += tj_block_sum(block->luminosity, block->count);
    thin->dimmed[block->shock] += sum[DIMMED];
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
        const double dimmed = thin.dimmed[shock] * sight->history->layers;
        if (thin.light[shock] > 0) {
            depth = fmax(depth, dimmed / thin.light[shock]);
            lost += dimming * dimmed / (thin.light[TJ_FORWARD] + thin.light[TJ_REVERSE]);
        }
    }
    const double along = fmin(fmax((depth - transparent) / (translucent - transparent), 0), 1);
    const double traced = along * along * (3 - 2 * along);
    *sums = (tj_light_sums){0};
    if (traced < 1) {
        tj_light_add(sums, (1 - traced) * (1 - lost), thin.sums);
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
    for (const tj_light *point = points; point < points + count; point++) {
        if (!(point->time > 0 && point->frequency > 0 &&
              isfinite(point->time + point->frequency))) {
            return tj_error_add(error, TJ_BAD_INPUT,
                                "a time and a frequency must be positive and finite, and are %g s "
                                "and %g Hz",
                                point->time, point->frequency);
        }
    }
    return TJ_OK;
}

static tj_status outcome(bool enough_memory, tj_error *error) {
    return enough_memory
               ? TJ_OK
               : tj_error_add(error, TJ_FAILED, "not enough memory to observe the record");
}

tj_status tj_observe(const tj_emitter_history *history, const tj_radiation_config *config,
                     double theta_obs, int count, tj_light *points, tj_error *error) {
    if (check_request(history, config, theta_obs, count, points, error) != TJ_OK) {
        return TJ_BAD_INPUT;
    }
    const tj_coverage coverage = tj_coverage_of(history, config, theta_obs);
    tj_sight *sight = tj_sight_alloc(history, config, theta_obs);
    tj_sky sky = {.rings = FLUX_RINGS, .sectors = FLUX_SECTORS};
    bool done = sight != NULL;
    for (int k = 0; done && k < count; k++) {
        tj_light_sums sums;
        done = sum_light(sight, &sky, absorbs(config), &points[k], &sums);
        report(units_for(sight, config, &points[k]), &coverage, &sums, &points[k]);
    }
    tj_sky_free(&sky);
    tj_sight_free(sight);
    return outcome(done, error);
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
    return outcome(done, error);
}
