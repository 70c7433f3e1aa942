#include "radiation/radiation.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/units.h"
#include "mesh/ranks.h"
#include "radiation/shine.h"

static const double millijansky = 1e-26;
static const double milliarcsecond = TJ_PI / (180 * 3600e3);

/* A bin is resolved if no more than this share of its light is blurred. */
static const double most_blurred = 0.25;

/* The light from before the start is estimated over this many intervals, each ending where the
 * last began. */
enum { PAST_EPOCHS = 32 };
static const double past_ratio = 0.95;

/* A jet that shines at the start lacks the wings that it would have grown by then. From beside it
 * they are the first thing seen, until this many times the delay of its first light. */
static const double wing_delay = 5;

enum { JET, COUNTER_JET, SIDES };

/* Doubles only, so that it is also a flat array. */
typedef struct {
    double started;       /* 1 once the initial state has been seen */
    double sampled_until; /* the end of the last interval */
    double horizon;       /* no light that is yet to be emitted arrives before this time */
    double escape;        /* nor any from beyond the outer boundary before this one */
    tj_exposure light[];  /* all that was sampled, then the estimate for before the start */
} record;

/* One track's part of one sample. */
typedef struct {
    double front;  /* the outer edge of its shining gas; 0 if it has none */
    double escape; /* as in the record */
    tj_exposure light[];
} track_sample;

struct tj_radiation {
    tj_radiation_config config;
    tj_detector detector;
    int tracks, sides;
    tj_view *views;   /* by track, then angle, then side */
    size_t exposures; /* for all the angles together */
    record *record;
    char *samples; /* a track_sample for each track */
};

static size_t record_size(const tj_radiation *radiation) {
    return sizeof(record) + 2 * radiation->exposures * sizeof(tj_exposure);
}

static size_t sample_size(const tj_radiation *radiation) {
    return sizeof(track_sample) + radiation->exposures * sizeof(tj_exposure);
}

static track_sample *sample_of(const tj_radiation *radiation, int track) {
    return (void *)(radiation->samples + (size_t)track * sample_size(radiation));
}

static size_t view_count(const tj_radiation *radiation) {
    return (size_t)radiation->tracks * (size_t)radiation->config.theta_obs.count * SIDES;
}

static tj_view *views_of(const tj_radiation *radiation, int track, int angle) {
    return radiation->views +
           ((ptrdiff_t)track * radiation->config.theta_obs.count + angle) * SIDES;
}

static size_t exposure_index(const tj_detector *detector, int angle, int bin) {
    return ((size_t)angle * (size_t)detector->bins + (size_t)bin) * (size_t)detector->frequencies;
}

static bool make_detector(tj_detector *detector, const tj_radiation_config *config) {
    const double stretch = 1 + config->redshift;
    detector->bins = tj_radiation_bins(config);
    detector->frequencies = config->frequencies.count;
    for (int f = 0; f < detector->frequencies; f++) {
        detector->log_frequency[f] = log(stretch * config->frequencies.value[f]);
    }
    detector->edge = calloc((size_t)detector->bins + 1, sizeof *detector->edge);
    for (int bin = 0; detector->edge && bin <= detector->bins; bin++) {
        detector->edge[bin] =
            config->time_min / stretch * pow(10, (double)bin / config->bins_per_decade);
    }
    return detector->edge != NULL;
}

static bool make_views(tj_radiation *radiation, const tj_mesh *mesh) {
    radiation->views = calloc(view_count(radiation), sizeof *radiation->views);
    bool made = radiation->views != NULL;
    for (int track = 0; made && track < radiation->tracks; track++) {
        const tj_wedge *wedge = &mesh->tracks[track].wedge;
        for (int angle = 0; made && angle < radiation->config.theta_obs.count; angle++) {
            const double theta = radiation->config.theta_obs.value[angle];
            tj_view *views = views_of(radiation, track, angle);
            made = tj_view_init(&views[JET], wedge->lower, wedge->upper, theta) &&
                   tj_view_init(&views[COUNTER_JET], TJ_PI - wedge->upper, TJ_PI - wedge->lower,
                                theta);
        }
    }
    return made;
}

static bool make_sums(tj_radiation *radiation) {
    radiation->exposures =
        exposure_index(&radiation->detector, radiation->config.theta_obs.count, 0);
    radiation->record = calloc(1, record_size(radiation));
    radiation->samples = calloc((size_t)radiation->tracks, sample_size(radiation));
    return radiation->record && radiation->samples;
}

tj_radiation *tj_radiation_alloc(const tj_radiation_config *config, const tj_mesh *mesh,
                                 tj_error *error) {
    tj_radiation *radiation = calloc(1, sizeof *radiation);
    if (radiation) {
        /* The margin lets an equator that was written to a few digits count as the equator. */
        const bool half = mesh->config.theta_max < 0.5 * TJ_PI + 1e-3;
        radiation->config = *config;
        radiation->tracks = mesh->n_tracks;
        radiation->sides = config->counter_jet && half ? SIDES : 1;
        if (make_detector(&radiation->detector, config) && make_views(radiation, mesh) &&
            make_sums(radiation)) {
            return radiation;
        }
    }
    tj_radiation_free(radiation);
    tj_error_add(error, TJ_FAILED, "not enough memory for the light curves");
    return NULL;
}

void tj_radiation_free(tj_radiation *radiation) {
    if (!radiation) {
        return;
    }
    for (size_t k = 0; radiation->views && k < view_count(radiation); k++) {
        tj_view_free(&radiation->views[k]);
    }
    free(radiation->views);
    free(radiation->detector.edge);
    free(radiation->record);
    free(radiation->samples);
    free(radiation);
}

static void expose(const tj_radiation *radiation, int track, tj_emitter emitter,
                   tj_exposure *light) {
    for (int side = JET; side < radiation->sides; side++) {
        for (int angle = 0; angle < radiation->config.theta_obs.count; angle++) {
            tj_detector_expose(&radiation->detector, &emitter,
                               &views_of(radiation, track, angle)[side],
                               light + exposure_index(&radiation->detector, angle, 0));
        }
        emitter.u_theta = -emitter.u_theta;
    }
}

static void sample_track(const tj_radiation *radiation, const tj_sim *sim, int index,
                         tj_epoch epoch) {
    const tj_track *track = &sim->mesh.tracks[index];
    const tj_ambient ambient = tj_ambient_of(sim, track);
    track_sample *sample = sample_of(radiation, index);
    memset(sample, 0, sample_size(radiation));
    for (int cell = 0; cell < track->count; cell++) {
        if (tj_cell_shines(&radiation->config, ambient, tj_state_prim(&track->now, cell))) {
            expose(radiation, index,
                   tj_cell_emitter(&radiation->config, sim, track, cell, ambient, epoch),
                   sample->light);
            sample->front = track->now.face[cell + 1];
        }
    }
    const double edge = track->now.face[track->count];
    sample->escape = sample->front < edge ? (double)INFINITY : sim->clock.time - edge;
}

/* Adds the light of the whole mesh in one interval to `light`, and moves the horizon on. */
static void sample_mesh(tj_radiation *radiation, const tj_sim *sim, tj_epoch epoch,
                        tj_exposure *light) {
#pragma omp parallel for schedule(dynamic)
    for (int track = sim->mesh.first; track < sim->mesh.last; track++) {
        sample_track(radiation, sim, track, epoch);
    }
    tj_ranks_share(&sim->mesh, radiation->samples, sample_size(radiation));

    double front = sim->survey.shock_radius;
    for (int track = 0; track < radiation->tracks; track++) {
        const track_sample *sample = sample_of(radiation, track);
        for (size_t k = 0; k < radiation->exposures; k++) {
            light[k].energy += sample->light[k].energy;
            light[k].moment += sample->light[k].moment;
            light[k].blurred += sample->light[k].blurred;
        }
        front = fmax(front, sample->front);
        radiation->record->escape = fmin(radiation->record->escape, sample->escape);
    }
    /* Whatever shines later lies inside the light cone of what has been disturbed by now. */
    radiation->record->horizon = sim->clock.time - front;
}

/* From the tracks' samples of the initial state. 0 if the line of sight meets its shining gas. */
static double first_light(const tj_radiation *radiation, const tj_sim *sim, double theta_obs) {
    const double mirrored = radiation->sides == SIDES ? TJ_PI - theta_obs : theta_obs;
    double first = INFINITY;
    for (int track = 0; track < radiation->tracks; track++) {
        const tj_wedge *wedge = &sim->mesh.tracks[track].wedge;
        const double front = sample_of(radiation, track)->front;
        const double aside = fmin(fmax(wedge->lower - theta_obs, theta_obs - wedge->upper),
                                  fmax(wedge->lower - mirrored, mirrored - wedge->upper));
        if (front > 0) {
            first = fmin(first, aside > 0 ? sim->clock.time - front * cos(aside) : 0);
        }
    }
    return isfinite(first) ? first : 0;
}

/* Counts as much light missed as there can be, in the times that the wings would have lit. */
static void miss_wings(const tj_radiation *radiation, const tj_sim *sim) {
    const tj_detector *detector = &radiation->detector;
    tj_exposure *missed = radiation->record->light + radiation->exposures;
    for (int angle = 0; angle < radiation->config.theta_obs.count; angle++) {
        const double until =
            wing_delay * first_light(radiation, sim, radiation->config.theta_obs.value[angle]);
        for (int bin = 0; bin < detector->bins && detector->edge[bin] < until; bin++) {
            for (int f = 0; f < detector->frequencies; f++) {
                missed[exposure_index(detector, angle, bin) + (size_t)f].energy = INFINITY;
            }
        }
    }
}

/* Gas that shines in the initial state also shone before it. */
static void estimate_past(tj_radiation *radiation, const tj_sim *sim) {
    double end = 1;
    for (int k = 0; k < PAST_EPOCHS && sim->clock.time > 0; k++) {
        const double begin = past_ratio * end;
        const tj_epoch epoch = {(end - begin) * sim->clock.time, 0.5 * (begin + end)};
        sample_mesh(radiation, sim, epoch, radiation->record->light + radiation->exposures);
        end = begin;
    }
    if (radiation->config.most_missed < 1) {
        miss_wings(radiation, sim);
    }
}

void tj_radiation_observe(tj_radiation *radiation, const tj_sim *sim) {
    record *kept = radiation->record;
    const double time = sim->clock.time;
    if (kept->started < 1) {
        *kept = (record){.started = 1, .sampled_until = time, .escape = INFINITY};
        estimate_past(radiation, sim);
        return;
    }
    /* The midpoint rule: each interval ends as far after its sample as it began before it. */
    if (time <= kept->sampled_until * (1 + 0.5 * radiation->config.sample_interval)) {
        return;
    }
    const tj_epoch epoch = {2 * (time - kept->sampled_until), 1};
    kept->sampled_until += epoch.duration;
    if (kept->sampled_until + sim->survey.r_max > radiation->detector.edge[0]) {
        sample_mesh(radiation, sim, epoch, kept->light);
    }
}

double *tj_radiation_state(const tj_radiation *radiation, int64_t *count) {
    *count = (int64_t)(record_size(radiation) / sizeof(double));
    return (void *)radiation->record;
}

const tj_radiation_config *tj_radiation_configuration(const tj_radiation *radiation) {
    return &radiation->config;
}

/* Whether the run began early enough for this bin, and its mesh was fine enough. */
static bool is_sound(const tj_radiation *radiation, int angle, int frequency, int bin) {
    const tj_exposure *sampled = radiation->record->light;
    const tj_exposure *missed = sampled + radiation->exposures;
    /* The estimate does not reach back for ever. An empty bin is judged by the next with light. */
    for (int later = bin; later < radiation->detector.bins; later++) {
        const size_t k = exposure_index(&radiation->detector, angle, later) + (size_t)frequency;
        if (sampled[k].energy > 0 || missed[k].energy > 0) {
            return missed[k].energy <= radiation->config.most_missed * sampled[k].energy &&
                   sampled[k].blurred <= most_blurred * sampled[k].energy;
        }
    }
    return true;
}

tj_light tj_radiation_light(const tj_radiation *radiation, int angle, int frequency, int bin) {
    const record *kept = radiation->record;
    const double *edge = radiation->detector.edge + bin;
    const tj_exposure sum =
        kept->light[exposure_index(&radiation->detector, angle, bin) + (size_t)frequency];
    const double stretch = 1 + radiation->config.redshift;
    const double distance = radiation->config.distance;
    const double luminosity = sum.energy / (edge[1] - edge[0]);
    const double offset = sum.energy > 0 ? sum.moment / sum.energy : 0;
    return (tj_light){.time = stretch * sqrt(edge[0] * edge[1]) * TJ_UNIT_TIME,
                      .flux = stretch * luminosity * TJ_UNIT_LENGTH /
                              (4 * TJ_PI * distance * distance) / millijansky,
                      .centroid = offset * stretch * stretch / distance / milliarcsecond,
                      .covered = edge[1] <= fmin(kept->horizon, kept->escape) &&
                                 is_sound(radiation, angle, frequency, bin)};
}
