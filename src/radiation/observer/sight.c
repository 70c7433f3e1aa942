#include "radiation/observer/sight.h"

#include <math.h>
#include <stdlib.h>

#include "base/units.h"

static const double millijansky = 1e-26;
static const double milliarcsecond = TJ_PI / (180 * 3600e3);

static const double ring_ratio = 1.15;

tj_observer_units tj_observer_units_of(const tj_radiation_config *config) {
    const double scale = cbrt(config->energy_scale / config->density_scale);
    const double stretch = 1 + config->redshift;
    const double distance = config->distance;
    return (tj_observer_units){.time = stretch * scale * TJ_UNIT_TIME,
                               .length = scale * TJ_UNIT_LENGTH,
                               .angle = scale * stretch * stretch / distance / milliarcsecond,
                               .flux = stretch * scale * scale * scale * TJ_UNIT_LENGTH /
                                       (4 * TJ_PI * distance * distance) / millijansky};
}

static int views_of(const tj_sight *sight) {
    return sight->history->tracks * TJ_SIDES * sight->sectors;
}

static void free_rings(const tj_sight *sight, tj_rings *rings) {
    for (int k = 0; rings && k < views_of(sight); k++) {
        tj_rings_free(&rings[k]);
    }
    free(rings);
}

/* NULL if memory runs out. */
static tj_rings *make_rings(const tj_sight *sight, double ratio) {
    const tj_emitter_history *history = sight->history;
    tj_rings *all = calloc((size_t)views_of(sight), sizeof *all);
    bool made = all != NULL;
    for (int image = 0; made && image < history->tracks * TJ_SIDES; image++) {
        tj_sector sectors[TJ_MOST_SECTORS];
        const int count =
            tj_sectors_of(history->extents[image / TJ_SIDES], image % TJ_SIDES == TJ_COUNTER_JET,
                          sight->theta_obs, sight->phi_obs, sectors);
        for (int k = 0; made && image % TJ_SIDES < sight->sides && k < count; k++) {
            made = tj_rings_init(&all[image * sight->sectors + k], &sectors[k], ratio);
        }
    }
    if (!made) {
        free_rings(sight, all);
        return NULL;
    }
    return all;
}

bool tj_sight_tile(tj_sight *sight, double ratio) {
    if (!sight->tiles) {
        sight->tiles = make_rings(sight, ratio);
    }
    return sight->tiles != NULL;
}

tj_sight *tj_sight_alloc(const tj_emitter_history *history, const tj_radiation_config *config,
                         double theta_obs) {
    tj_sight *sight = malloc(sizeof *sight);
    if (!sight) {
        return NULL;
    }
    sight->history = history;
    sight->units = tj_observer_units_of(config);
    sight->stretch = 1 + config->redshift;
    sight->sides = config->counter_jet && history->half ? TJ_SIDES : 1;
    sight->shocks = config->reverse_shock ? TJ_SHOCKS : 1;
    sight->sectors = history->three_d ? TJ_MOST_SECTORS : 1;
    sight->missed_medium = config->missed_medium;
    sight->theta_obs = theta_obs;
    sight->phi_obs = config->phi_obs;
    sight->rings = make_rings(sight, ring_ratio);
    sight->tiles = NULL;
    sight->lit = calloc((size_t)views_of(sight), sizeof *sight->lit);
    if (!sight->rings || !sight->lit) {
        tj_sight_free(sight);
        return NULL;
    }
    for (int shock = 0; shock < sight->shocks; shock++) {
        tj_synchrotron_init(&sight->physics[shock], config, (tj_shock_kind)shock);
    }
    return sight;
}

void tj_sight_free(tj_sight *sight) {
    if (!sight) {
        return;
    }
    free_rings(sight, sight->rings);
    free_rings(sight, sight->tiles);
    free(sight->lit);
    free(sight);
}
