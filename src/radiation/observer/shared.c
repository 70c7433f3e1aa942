#include "radiation/observer/shared.h"

#include <omp.h>
#include <stdlib.h>

#include "parallel/message.h"
#include "radiation/observer/excerpt.h"

typedef struct {
    const tj_emitter_history *share;
    tj_comm comm;
    int times, threads;
    tj_message message;
    /* These two are used on rank 0 alone. */
    tj_emitter_history seen; /* every rank's excerpt; only the shells are its own */
    tj_viewer **viewers;     /* by thread, for the present angle */
} observing;

static tj_status agreed(const observing *job, bool enough_memory, tj_error *error) {
    return tj_comm_agree(job->comm, tj_observe_outcome(enough_memory, error), error);
}

/* False if memory runs out. */
static bool gather_excerpts(observing *job, const tj_glimpse *glimpse) {
    tj_message *message = &job->message;
    tj_excerpt_pack(job->share, glimpse,
                    tj_message_prepare(message, tj_excerpt_pack(job->share, glimpse, NULL)));
    if (!tj_comm_leads(job->comm)) {
        tj_message_send(message, 0);
        return true;
    }
    bool done = tj_excerpt_unpack(&job->seen, message->data, message->size);
    for (int rank = 1; rank <= job->comm.others; rank++) {
        tj_message_receive(message, rank);
        done = done && tj_excerpt_unpack(&job->seen, message->data, message->size);
    }
    return done;
}

/* `count` times from the first of `points`, at each frequency. False if memory runs out. */
static bool see(const observing *job, const tj_glimpse *glimpse, int count, tj_light *points) {
    bool done = true;
#pragma omp parallel for schedule(dynamic) num_threads(job->threads) reduction(&& : done)
    for (int k = 0; k < count * glimpse->config->frequencies.count; k++) {
        tj_viewer **viewer = &job->viewers[omp_get_thread_num()];
        if (!*viewer) {
            *viewer = tj_viewer_alloc(&job->seen, glimpse->config, glimpse->theta_obs);
        }
        done = done && *viewer &&
               tj_viewer_see(*viewer, points + (ptrdiff_t)(k / count) * job->times + k % count);
    }
    return done;
}

static tj_status observe_angle(observing *job, const tj_radiation_config *config, double theta_obs,
                               tj_light *points, tj_error *error) {
    /* The times of one excerpt lie within this factor, so that it shrinks as the shares do. A
     * narrower one sends the same samples more often. */
    const double widest_span = 1 + 1.0 / tj_comm_size(job->comm);
    tj_status status = TJ_OK;
    for (int first = 0, last = 0; status == TJ_OK && first < job->times; first = last) {
        while (last < job->times && points[last].time <= widest_span * points[first].time) {
            last++;
        }
        const tj_glimpse glimpse = {config, theta_obs, points[first].time, points[last - 1].time};
        const bool done =
            gather_excerpts(job, &glimpse) &&
            (!tj_comm_leads(job->comm) || see(job, &glimpse, last - first, points + first));
        status = agreed(job, done, error);
    }
    for (int thread = 0; thread < job->threads; thread++) {
        tj_viewer_free(job->viewers[thread]);
        job->viewers[thread] = NULL;
    }
    return status;
}

tj_status tj_observe_shared(const tj_emitter_history *share, tj_comm comm,
                            const tj_radiation_config *config, int times, tj_light *points,
                            tj_error *error) {
    observing job = {share, comm, times, omp_get_max_threads(), .seen = *share};
    job.seen.shells = calloc((size_t)share->tracks * TJ_SHOCKS, sizeof *job.seen.shells);
    job.viewers = (tj_viewer **)calloc((size_t)job.threads, sizeof(tj_viewer *));
    const bool ready = job.seen.shells && job.viewers;
    tj_status status = agreed(&job, ready, error);
    for (int angle = 0; ready && status == TJ_OK && angle < config->theta_obs.count; angle++) {
        status =
            observe_angle(&job, config, config->theta_obs.value[angle],
                          points + (ptrdiff_t)angle * config->frequencies.count * times, error);
    }
    for (int k = 0; ready && k < share->tracks * TJ_SHOCKS; k++) {
        tj_shell_free(&job.seen.shells[k], share->layers);
    }
    free(job.seen.shells);
    free((void *)job.viewers);
    tj_message_free(&job.message);
    return status;
}
