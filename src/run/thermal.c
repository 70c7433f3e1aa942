#include "run/thermal.h"

#include <stdlib.h>
#include <string.h>

#include "evolve/hydro.h"
#include "input/value.h"
#include "io/folder.h"
#include "io/snapshot.h"
#include "io/snapshot_list.h"
#include "run/kept_keys.h"

/* Of a run's snapshots, at most this many are weighed. */
enum { MOST_WEIGHED = 32 };

/* Beyond these, ejecta do not coast. See tj_ejecta_figures. */
static const double most_push = 0.2;
static const double most_disorder = 0.3;

/* A snapshot, opened as a flow. */
typedef struct {
    tj_snapshot snapshot;
    tj_hydro_config hydro;
    tj_spacetime spacetime;
    tj_flow_track *tracks;
    tj_flow_cells flow;
} opened;

static void close_flow(opened *file) {
    tj_snapshot_free(&file->snapshot);
    tj_spacetime_free(&file->spacetime);
    free(file->tracks);
}

static void list_tracks(const tj_snapshot *snapshot, tj_flow_track *tracks) {
    const int ye = tj_variables_find(&snapshot->variables, "ye");
    for (int j = 0; j < snapshot->n_tracks; j++) {
        const int64_t first = snapshot->track_start[j];
        tracks[j] = (tj_flow_track){.wedge = tj_snapshot_wedge(snapshot, j),
                                    .count = (int)(snapshot->track_start[j + 1] - first),
                                    .r_inner = snapshot->r_inner + first,
                                    .r_outer = snapshot->r_outer + first,
                                    .mass = snapshot->cons[TJ_MASS] + first,
                                    .ye = ye < 0 ? NULL : snapshot->prim[ye] + first};
        for (int v = 0; v < TJ_VARIABLES; v++) {
            tracks[j].prim[v] = snapshot->prim[v] + first;
        }
    }
}

/* Whatever it returns, close_flow follows. */
static tj_status open_flow(opened *file, const char *path, bool mirror, tj_error *error) {
    *file = (opened){0};
    if (tj_snapshot_read(&file->snapshot, path, error) != TJ_OK) {
        return TJ_BAD_INPUT;
    }
    const tj_snapshot *snapshot = &file->snapshot;
    const char *keys = snapshot->provenance.parameters;
    tj_spacetime_config spacetime;
    if (tj_kept_keys_read(tj_hydro_params, &file->hydro, keys, error) != TJ_OK ||
        tj_kept_keys_read(tj_spacetime_params, &spacetime, keys, error) != TJ_OK ||
        tj_spacetime_init(&file->spacetime, &spacetime, error) != TJ_OK) {
        return TJ_BAD_INPUT;
    }
    file->tracks = calloc((size_t)snapshot->n_tracks, sizeof *file->tracks);
    if (!file->tracks) {
        return tj_error_add(error, TJ_FAILED, "not enough memory for %s", path);
    }
    list_tracks(snapshot, file->tracks);
    file->flow =
        (tj_flow_cells){snapshot->n_tracks, file->tracks,
                        tj_hydro_eos(&file->hydro, snapshot->time), &file->spacetime, mirror};
    return TJ_OK;
}

typedef struct {
    tj_path path;
    double time;
    tj_ejecta_figures figures;
    bool dark; /* its photons have been let go */
    bool soft; /* its heat cools as light does */
} candidate;

static bool coasts(const tj_ejecta_figures *figures) {
    return figures->mass > 0 && figures->push <= most_push && figures->disorder <= most_disorder;
}

/* Roughly the share by which its velocities are not the final ones. */
static double unrest_of(const tj_ejecta_figures *figures) {
    return 0.5 * figures->push + 0.25 * figures->disorder;
}

/* Roughly the error in the light that comes of taking it. */
static double flaw_of(const candidate *one, double whole_mass) {
    const tj_ejecta_figures *figures = &one->figures;
    if (!coasts(figures)) {
        return figures->mass > 0 ? 2 + unrest_of(figures) : HUGE_VAL;
    }
    return unrest_of(figures) + fmax(1 - figures->mass / whole_mass, 0) + (one->dark ? 0.1 : 0);
}

/* Of those that are about as good the earliest is best, since errors heat cold gas as a run goes
 * on. */
static const candidate *best_of(const candidate *all, int count) {
    const double about = 0.003;
    /* A boundary may swallow ejecta. The medium adds to them, but not without unrest. */
    double whole_mass = 0;
    for (int k = 0; k < count; k++) {
        const tj_ejecta_figures *figures = &all[k].figures;
        const double own = figures->mass * (1 - 2 * unrest_of(figures));
        whole_mass = fmax(whole_mass, coasts(figures) ? own : 0);
    }
    const candidate *best = &all[0];
    for (int k = 1; k < count; k++) {
        best = flaw_of(&all[k], whole_mass) < flaw_of(best, whole_mass) - about ? &all[k] : best;
    }
    return best;
}

static tj_status weigh(candidate *one, bool mirror, tj_error *error) {
    opened file;
    const tj_status status = open_flow(&file, one->path.text, mirror, error);
    if (status == TJ_OK) {
        one->time = file.snapshot.time;
        one->figures = tj_ejecta_measure(&file.flow);
        one->dark = file.flow.eos.kind != file.hydro.eos.kind;
        one->soft = !tj_eos_is_perfect(file.hydro.eos) ||
                    fabs(tj_eos_cold_gamma(file.hydro.eos) - 4.0 / 3) < 0.01;
    }
    close_flow(&file);
    return status;
}

static tj_status choose_best(const tj_snapshot_list *list, bool mirror, candidate *chosen,
                             tj_error *error) {
    const int count = list->count < MOST_WEIGHED ? list->count : MOST_WEIGHED;
    candidate *all = calloc((size_t)count, sizeof *all);
    if (!all) {
        return tj_error_add(error, TJ_FAILED, "not enough memory");
    }
    tj_status status = TJ_OK;
    for (int k = 0; k < count && status == TJ_OK; k++) {
        const int64_t rank = count > 1 ? (int64_t)k * (list->count - 1) / (count - 1) : 0;
        all[k].path = tj_snapshot_list_path(list, (int)rank);
        status = weigh(&all[k], mirror, error);
    }
    if (status == TJ_OK) {
        *chosen = *best_of(all, count);
    }
    free(all);
    return status;
}

static tj_status choose_nearest(const tj_snapshot_list *list, double time, bool mirror,
                                candidate *chosen, tj_error *error) {
    double least = HUGE_VAL;
    for (int k = 0; k < list->count; k++) {
        const tj_path path = tj_snapshot_list_path(list, k);
        tj_snapshot heading;
        if (tj_snapshot_read_tracks(&heading, path.text, 0, 0, error) != TJ_OK) {
            return TJ_BAD_INPUT;
        }
        if (k == 0 || fabs(heading.time - time) < least) {
            least = fabs(heading.time - time);
            chosen->path = path;
        }
        tj_snapshot_free(&heading);
    }
    return weigh(chosen, mirror, error);
}

static tj_status list_snapshots(tj_snapshot_list *list, const char *folder, tj_error *error) {
    if (tj_snapshot_list_read(list, folder, error) != TJ_OK) {
        return TJ_BAD_INPUT;
    }
    if (list->count > 0) {
        return TJ_OK;
    }
    const bool many = tj_file_exists(tj_path_in(folder, TJ_FILE_BANK).text) ||
                      tj_file_exists(tj_path_in(folder, TJ_FILE_STUDY).text);
    return tj_error_add(error, TJ_BAD_INPUT, "%s holds no snapshot, which thermal light needs%s",
                        folder, many ? "; name the folder of one of its runs" : "");
}

tj_status tj_thermal_own_config(const char *folder, tj_radiation_config *config, bool *verified,
                                tj_error *error) {
    tj_snapshot_list list;
    tj_snapshot last = {0};
    tj_status status = list_snapshots(&list, folder, error);
    if (status == TJ_OK) {
        const tj_path path = tj_snapshot_list_path(&list, list.count - 1);
        status = tj_snapshot_read_tracks(&last, path.text, 0, 0, error);
    }
    if (status == TJ_OK) {
        *verified = last.provenance.verified;
        status = tj_kept_keys_read(tj_radiation_params, config, last.provenance.parameters, error);
    }
    tj_snapshot_free(&last);
    tj_snapshot_list_free(&list);
    return status;
}

static tj_status judge(const candidate *chosen, const tj_thermal_config *config, tj_notes *notes,
                       tj_error *error) {
    const double wanted = config->snapshot_time;
    const tj_ejecta_figures *figures = &chosen->figures;
    const char *path = chosen->path.text;
    const tj_words time = tj_value_words(TJ_DIM_TIME, chosen->time);
    if (!(figures->mass > 0)) {
        return tj_error_add(error, TJ_BAD_INPUT,
                            "%s has no ejecta: no gas is unbound and coasts outwards",
                            wanted > 0 ? path : "the run");
    }
    if (!coasts(figures) && wanted == 0) {
        return tj_error_add(
            error, TJ_BAD_INPUT,
            "the ejecta do not yet coast in any snapshot, and thermal light needs them to. At "
            "best, "
            "in %s at %s, their heat is %.3g%% of their kinetic energy (the limit is %g%%), and "
            "their "
            "velocity departs from r / t by %.3g%% (%g%%). Run to a later time.end, or keep a "
            "snapshot from before the medium slows them; thermal.snapshot_time takes one as it is",
            path, time.text, 100 * figures->push, 100 * most_push, 100 * figures->disorder,
            100 * most_disorder);
    }
    tj_note(
        notes,
        "the ejecta are those of %s, at %s: %.3g M_sun at %.3g c (rms). Their heat is %.2g%% of "
        "their kinetic energy, and their velocity departs from r / t by %.2g%%",
        path, time.text, figures->mass, figures->speed, 100 * figures->push,
        100 * figures->disorder);
    if (!coasts(figures)) {
        tj_warn(notes,
                "the ejecta do not yet coast at %s, so their light is a rough guide only; "
                "thermal.snapshot_time=0 takes the best snapshot",
                time.text);
    }
    if (wanted > 0 && !(chosen->time > 0.5 * wanted && chosen->time < 2 * wanted)) {
        tj_warn(notes, "thermal.snapshot_time is %s, but the nearest snapshot is at %s",
                tj_value_words(TJ_DIM_TIME, wanted).text, time.text);
    }
    if (!chosen->soft && config->heating == TJ_HEATING_NONE) {
        tj_warn(notes, "the run's gas cools faster than light does, so the later the snapshot, the "
                       "less heat it leaves to shine; run with hydro.eos = gas_radiation");
    }
    if (chosen->dark) {
        tj_warn(notes,
                "that snapshot is from after hydro.transparent_time, so it lacks most of the "
                "heat that the flow left; radioactive heating is not affected");
    }
    return TJ_OK;
}

tj_status tj_ejecta_of_run(const char *folder, const tj_radiation_config *config,
                           tj_ejecta **ejecta, tj_notes *notes, tj_error *error) {
    *ejecta = NULL;
    const double wanted = config->thermal.snapshot_time;
    const bool mirror = config->counter_jet;
    tj_snapshot_list list;
    candidate chosen = {0};
    tj_status status = list_snapshots(&list, folder, error);
    if (status == TJ_OK) {
        status = wanted > 0 ? choose_nearest(&list, wanted, mirror, &chosen, error)
                            : choose_best(&list, mirror, &chosen, error);
    }
    tj_snapshot_list_free(&list);
    if (status == TJ_OK) {
        status = judge(&chosen, &config->thermal, notes, error);
    }
    if (status == TJ_OK) {
        opened file;
        status = open_flow(&file, chosen.path.text, mirror, error);
        if (status == TJ_OK) {
            status = tj_ejecta_make(&file.flow, &config->thermal, ejecta, error);
        }
        close_flow(&file);
    }
    return status;
}

tj_status tj_thermal_of_run(const char *folder, const tj_radiation_config *config,
                            tj_thermal_table **table, tj_notes *notes, tj_error *error) {
    *table = NULL;
    tj_ejecta *ejecta = NULL;
    tj_status status = tj_ejecta_of_run(folder, config, &ejecta, notes, error);
    if (status == TJ_OK) {
        status = tj_thermal_transport(ejecta, &config->thermal, table, error);
    }
    tj_ejecta_free(ejecta);
    return status;
}
