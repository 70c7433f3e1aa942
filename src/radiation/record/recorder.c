#include "radiation/record/recorder.h"

#include <math.h>

#include "mesh/sweep.h"
#include "radiation/record/layers.h"
#include "radiation/record/shine.h"

/* Each of the past samples is at this fraction of the next's time. */
static const double past_ratio = 0.95;

/* The outer edge of a track's shocked medium, and whether that is the mesh's. */
typedef struct {
    double radius;
    bool escapes;
} front;

typedef struct {
    const tj_recording *recording;
    const tj_sim *sim;
    tj_layering layering;
} sampler;

static tj_status no_memory(tj_error *error) {
    return tj_error_add(error, TJ_FAILED, "not enough memory for the record of the shocked gas");
}

tj_status tj_recorder_begin(tj_record *record, const tj_recording *recording, const tj_mesh *mesh,
                            tj_error *error) {
    if (!tj_record_init_share(record, mesh->n_tracks, recording->layers,
                              tj_has_field(mesh->variables), mesh->comm)) {
        return no_memory(error);
    }
    for (int track = 0; track < record->tracks; track++) {
        const tj_wedge wedge = tj_tiling_wedge(&mesh->tiling, track);
        record->extents[track] =
            (tj_extent){wedge.lower, wedge.upper, tj_tiling_phi_face(&mesh->tiling, track, 0),
                        tj_tiling_phi_face(&mesh->tiling, track, 1)};
    }
    return TJ_OK;
}

static front front_of(const sampler *with, const tj_track *track) {
    const tj_ambient ambient = tj_ambient_of(with->sim, track);
    for (int cell = track->count - 1; cell >= 0; cell--) {
        if (tj_cell_shines(with->recording, ambient, tj_state_fluid(&track->now, cell))) {
            return (front){track->now.face[cell + 1], cell + 1 == track->count};
        }
    }
    return (front){0, 0};
}

/* The present sample's times. Returns whether any gas shines. */
static bool time_sample(const sampler *with, double escape, tj_sample *sample) {
    const tj_mesh *mesh = &with->sim->mesh;
    const double time = with->sim->clock.time;
    double largest[] = {0, -escape};
    for (int track = mesh->first; track < mesh->last; track++) {
        const front edge = front_of(with, &mesh->tracks[track]);
        largest[0] = fmax(largest[0], edge.radius);
        largest[1] = edge.escapes ? fmax(largest[1], edge.radius - time) : largest[1];
    }
    tj_comm_largest(mesh->comm, largest, 2);
    const double outermost = largest[0];
    escape = -largest[1];
    /* Whatever shines later lies inside the light cone of what has been disturbed by now. */
    *sample = (tj_sample){time, time - fmax(outermost, with->sim->stats.shock_radius), escape};
    return outermost > 0;
}

typedef struct {
    const sampler *with;
    double scale;
    char *columns;
    size_t column_size;
} filling;

static void fill_column(void *context, int thread, int track) {
    (void)thread;
    const filling *job = context;
    const sampler *with = job->with;
    const tj_mesh *mesh = &with->sim->mesh;
    tj_column_fill(&with->layering, with->recording, with->sim, &mesh->tracks[track], job->scale,
                   (void *)(job->columns + (size_t)(track - mesh->first) * job->column_size));
}

static void append(tj_record *record, const sampler *with, tj_sample sample, double scale) {
    tj_sweep(with->sim->sweeper, fill_column,
             &(filling){with, scale, record->passing, tj_column_size(record)});
    tj_record_scatter(record, record->count, with->sim->mesh.partition.bounds);
    record->samples[record->count++] = sample;
}

static bool is_dark(const tj_record *record, int sample) {
    for (int track = record->first; track < record->last; track++) {
        if (tj_record_column(record, sample, track)->front > 0) {
            return false;
        }
    }
    return true;
}

static void take_sample(tj_record *record, const sampler *with) {
    const int known = record->count;
    tj_sample now;
    const bool shines =
        time_sample(with, known > 0 ? record->samples[known - 1].escape : (double)INFINITY, &now);
    if (known == 0 && shines && record->start > 0) {
        for (record->past = 0; record->past < TJ_PAST_SAMPLES; record->past++) {
            const double scale = pow(past_ratio, TJ_PAST_SAMPLES - record->past);
            append(record, with, (tj_sample){scale * now.time, 0, now.escape}, scale);
        }
    }
    /* Until something shines, only the latest sample is worth keeping. */
    if (known == 1 && !shines && !tj_comm_max(with->sim->mesh.comm, !is_dark(record, 0))) {
        record->count = 0;
    }
    append(record, with, now, 1);
}

tj_status tj_recorder_watch(tj_record *record, const tj_recording *recording, const tj_sim *sim,
                            tj_error *error) {
    const double time = sim->clock.time;
    const double latest = record->count > 0 ? record->samples[record->count - 1].time : 0;
    if (time <= latest * (1 + tj_recording_interval(recording))) {
        return TJ_OK;
    }
    if (record->count == 0 && record->binned.count == 0) {
        /* A run from t = 0 is first sampled after one step, and has missed nothing. */
        record->start = sim->clock.step > 0 ? 0 : time;
    }
    sampler with = {.recording = recording, .sim = sim};
    const bool ready = tj_layering_init(&with.layering, record->layers) &&
                       tj_record_reserve(record, record->count + TJ_PAST_SAMPLES + 1);
    const tj_status status = tj_comm_agree(sim->mesh.comm, ready ? TJ_OK : no_memory(error), error);
    if (ready && status == TJ_OK) {
        take_sample(record, &with);
    }
    return status;
}
