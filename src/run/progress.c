#include "run/progress.h"

#include "evolve/integrator.h"

#include <inttypes.h>
#include <math.h>
#include <unistd.h>

#include "base/units.h"

/* Seconds between lines. In a log they thin out to a fraction of the time so far. */
static const double terminal_interval = 0.5;
static const double log_interval = 5;
static const double log_fraction = 0.02;

typedef struct {
    char text[32];
} label;

/* In the largest unit of which there is at least one. */
static label duration(double seconds) {
    static const struct {
        const char *name;
        double seconds;
    } units[] = {{"us", 1e-6}, {"ms", 1e-3}, {"s", 1},
                 {"h", 3600},  {"d", 86400}, {"yr", 3.15576e7}};
    size_t k = 0;
    while (k + 1 < sizeof units / sizeof *units && seconds >= units[k + 1].seconds)
        k++;
    const double value = seconds / units[k].seconds;
    label result;
    (void)snprintf(result.text, sizeof result.text, value < 999 ? "%.3g %s" : "%.0f %s", value,
                   units[k].name);
    return result;
}

tj_progress tj_progress_start(FILE *out, const tj_sim *sim, double now) {
    return (tj_progress){.out = out,
                         .terminal = isatty(fileno(out)),
                         .began = now,
                         .shown = now,
                         .clock = sim->clock};
}

/* The step that the narrowest cell allows in a shell that has kept up with light until `time`. */
static double shell_step(const tj_sim *sim, double time) {
    const tj_refine_config *refine = &sim->config.refine;
    return sim->integrator->stride * sim->config.hydro.cfl *
           fmax(refine->aspect_min, refine->crossing_min) * tj_mesh_unit_width(&sim->mesh, time);
}

double tj_progress_steps_left(const tj_sim *sim, const tj_schedule_config *schedule) {
    /* Not the last step, which may have been cut short to land on an event. */
    const double dt = tj_sim_allowed_dt(sim);
    const tj_boundary_config *boundary = &sim->config.boundary;
    const double time = sim->clock.time;
    const bool follows = (boundary->inner_speed > 0 || boundary->inner_fraction > 0) &&
                         boundary->cut_time < schedule->end;
    const double turn = follows ? fmax(time, boundary->cut_time) : schedule->end;
    double steps = (turn - time) / dt;
    if (follows && turn > 0) {
        const double later_dt = time < turn ? fmax(dt, shell_step(sim, turn)) : dt;
        steps += log(schedule->end / turn) * turn / later_dt;
    }
    const double each =
        sim->clock.step > 0 ? (double)sim->clock.substeps / (double)sim->clock.step : 1;
    return fmin(steps, each * (double)(schedule->max_steps - sim->clock.step));
}

static void show(const tj_progress *progress, const tj_sim *sim, double lorentz_max, double speed,
                 const char *preposition, double seconds) {
    fprintf(progress->out, "%st %.4g (%s)  step %" PRId64 "  cells %" PRId64 "  W %.3g  %.3g Mzs/s",
            progress->terminal ? "\r" : "", sim->clock.time,
            duration(sim->clock.time * TJ_UNIT_TIME).text, sim->clock.step, sim->stats.cells,
            lorentz_max, speed * 1e-6);
    fprintf(progress->out, "  %s %s%s", preposition, duration(seconds).text,
            progress->terminal ? "\033[K" : "\n");
}

void tj_progress_update(tj_progress *progress, const tj_sim *sim,
                        const tj_schedule_config *schedule, double lorentz_max, double now) {
    const double seconds = now - progress->shown;
    const double interval = progress->terminal
                                ? terminal_interval
                                : fmax(log_interval, log_fraction * (now - progress->began));
    if (!progress->out || seconds < interval || sim->clock.step == progress->clock.step)
        return;
    const double speed = (double)(sim->clock.zone_steps - progress->clock.zone_steps) / seconds;
    /* Under local steps a substep costs far less than a zone-step for each cell. */
    const double each = seconds / (double)(sim->clock.substeps - progress->clock.substeps);
    show(progress, sim, lorentz_max, speed, "left ~", each * tj_progress_steps_left(sim, schedule));
    progress->shown = now;
    progress->clock = sim->clock;
}

void tj_progress_finish(tj_progress *progress, const tj_sim *sim, const tj_clock *first,
                        double lorentz_max, double now) {
    if (!progress->out)
        return;
    const double seconds = now - progress->began;
    const double speed = (double)(sim->clock.zone_steps - first->zone_steps) / fmax(seconds, 1e-9);
    show(progress, sim, lorentz_max, speed, "took", seconds);
    if (progress->terminal)
        fputc('\n', progress->out);
}
