#include "run/thermal.h"

#include <stdlib.h>

#include "input/value.h"
#include "io/folder.h"
#include "io/snapshot_list.h"
#include "run/kept_keys.h"
#include "run/snapshot_flow.h"

/* Of a run's snapshots, at most this many are weighed. */
enum { MOST_WEIGHED = 32 };

/* Beyond these, ejecta do not coast. See tj_ejecta_figures. */
static const double most_push = 0.2;
static const double most_disorder = 0.3;

typedef struct {
    tj_path path;
    double time;
    tj_ejecta_figures figures;
    double to_come; /* the share of the engine's energy that is given later */
    bool dark;      /* its photons have been let go */
    bool soft;      /* its heat cools as light does */
} candidate;

/* A run's snapshots, and what the last of them says. */
typedef struct {
    tj_snapshot_list list;
    tj_snapshot last; /* without its cells */
    bool mirror;
} archive;

static double engine_energy(const tj_snapshot *snapshot) {
    return snapshot->ledger.account[TJ_ACCOUNT_ENGINE][TJ_TAU];
}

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
    return unrest_of(figures) + fmax(1 - figures->mass / whole_mass, 0) + 0.5 * one->to_come +
           (one->dark ? 0.1 : 0);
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

static tj_status weigh(candidate *one, const archive *run, tj_error *error) {
    tj_snapshot_flow file;
    const tj_status status = tj_snapshot_flow_open(&file, one->path.text, run->mirror, error);
    if (status == TJ_OK) {
        const double given = engine_energy(&run->last);
        const tj_eos eos = file.hydro.eos;
        one->time = file.snapshot.time;
        one->figures = tj_ejecta_measure(&file.flow);
        one->to_come = given > 0 ? fmax(1 - engine_energy(&file.snapshot) / given, 0) : 0;
        one->dark = file.flow.eos.kind != eos.kind;
        one->soft = !tj_eos_is_perfect(eos) || fabs(tj_eos_cold_gamma(eos) - 4.0 / 3) < 0.01;
    }
    tj_snapshot_flow_close(&file);
    return status;
}

static tj_status choose_best(const archive *run, candidate *chosen, tj_error *error) {
    const tj_snapshot_list *list = &run->list;
    const int count = list->count < MOST_WEIGHED ? list->count : MOST_WEIGHED;
    candidate *all = calloc(MOST_WEIGHED, sizeof *all);
    if (!all) {
        return tj_error_add(error, TJ_FAILED, "not enough memory");
    }
    tj_status status = TJ_OK;
    for (int k = 0; k < count && status == TJ_OK; k++) {
        const int64_t rank = count > 1 ? (int64_t)k * (list->count - 1) / (count - 1) : 0;
        all[k].path = tj_snapshot_list_path(list, (int)rank);
        status = weigh(&all[k], run, error);
    }
    if (status == TJ_OK) {
        *chosen = *best_of(all, count);
    }
    free(all);
    return status;
}

static tj_status choose_nearest(const archive *run, double time, candidate *chosen,
                                tj_error *error) {
    double least = HUGE_VAL;
    for (int k = 0; k < run->list.count; k++) {
        const tj_path path = tj_snapshot_list_path(&run->list, k);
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
    return weigh(chosen, run, error);
}

/* Whatever it returns, close_archive follows. */
static tj_status open_archive(archive *run, const char *folder, tj_error *error) {
    *run = (archive){0};
    if (tj_snapshot_list_read(&run->list, folder, error) != TJ_OK) {
        return TJ_BAD_INPUT;
    }
    if (run->list.count == 0) {
        const bool many = tj_file_exists(tj_path_in(folder, TJ_FILE_BANK).text) ||
                          tj_file_exists(tj_path_in(folder, TJ_FILE_STUDY).text);
        return tj_error_add(error, TJ_BAD_INPUT,
                            "%s holds no snapshot, which thermal light needs%s", folder,
                            many ? "; name the folder of one of its runs" : "");
    }
    const tj_path path = tj_snapshot_list_path(&run->list, run->list.count - 1);
    return tj_snapshot_read_tracks(&run->last, path.text, 0, 0, error);
}

static void close_archive(archive *run) {
    tj_snapshot_free(&run->last);
    tj_snapshot_list_free(&run->list);
}

tj_status tj_thermal_own_config(const char *folder, tj_radiation_config *config, bool *verified,
                                tj_error *error) {
    archive run;
    tj_status status = open_archive(&run, folder, error);
    if (status == TJ_OK) {
        const tj_provenance *provenance = &run.last.provenance;
        *verified = provenance->verified;
        status = tj_kept_keys_read(tj_radiation_params, config, provenance->parameters, error);
    }
    close_archive(&run);
    return status;
}

static tj_status refuse(const candidate *best, bool asked_for, tj_error *error) {
    const tj_ejecta_figures *figures = &best->figures;
    if (!(figures->mass > 0)) {
        return tj_error_add(error, TJ_BAD_INPUT,
                            "%s has no ejecta that coast: no gas is unbound and on its way out",
                            asked_for ? best->path.text : "the run");
    }
    const bool hot = figures->push > most_push;
    return tj_error_add(
        error, TJ_BAD_INPUT,
        "the flow does not yet coast in any snapshot, and thermal light needs it to. At best, in "
        "%s at %s, %s %.3g%%%s, where the limit is %g%%. Run to a later time.end; or, if the "
        "medium "
        "is slowing the gas, keep an earlier snapshot. thermal.snapshot_time takes one as it is",
        best->path.text, tj_value_words(TJ_DIM_TIME, best->time).text,
        hot ? "the ejecta's heat is" : "the ejecta's velocity departs from r / t by",
        100 * (hot ? figures->push : figures->disorder), hot ? " of their kinetic energy" : "",
        100 * (hot ? most_push : most_disorder));
}

static void describe(const candidate *chosen, const tj_thermal_config *config, tj_notes *notes) {
    const tj_ejecta_figures *figures = &chosen->figures;
    const double wanted = config->snapshot_time;
    const tj_words time = tj_value_words(TJ_DIM_TIME, chosen->time);
    tj_note(
        notes,
        "the ejecta are those of %s, at %s: %.3g M_sun at %.3g c (rms). Their heat is %.3g%% of "
        "their kinetic energy, and their velocity departs from r / t by %.3g%%",
        chosen->path.text, time.text, figures->mass, figures->speed, 100 * figures->push,
        100 * figures->disorder);
    if (!coasts(figures)) {
        tj_warn(notes,
                "the flow does not yet coast at %s, so its light is a rough guide only; "
                "thermal.snapshot_time=0 takes the best snapshot",
                time.text);
    }
    if (wanted > 0 && !(chosen->time > 0.5 * wanted && chosen->time < 2 * wanted)) {
        tj_warn(notes, "thermal.snapshot_time is %s, but the run has no snapshot near then",
                tj_value_words(TJ_DIM_TIME, wanted).text);
    }
    if (chosen->to_come > 0.1) {
        tj_warn(
            notes,
            "the engine gives %.0f%% of its energy after that snapshot, so the light lacks what "
            "the jet does; run until the ejecta coast again",
            100 * chosen->to_come);
    }
    if (!chosen->soft && config->heating == TJ_HEATING_NONE) {
        tj_warn(notes, "the run's gas cools faster than light does, so the later the snapshot, the "
                       "less heat it leaves to shine; run with hydro.eos = gas_radiation");
    }
    if (chosen->dark) {
        tj_warn(notes, "that snapshot is from after hydro.transparent_time, so it lacks most of "
                       "the heat that the flow left; radioactive heating is not affected");
    }
}

static tj_status choose(const char *folder, const tj_radiation_config *config, candidate *chosen,
                        tj_error *error) {
    const double wanted = config->thermal.snapshot_time;
    archive run;
    tj_status status = open_archive(&run, folder, error);
    run.mirror = config->counter_jet;
    /* A preset may name a time that a shortened run never reaches. */
    const bool asked_for = wanted > 0 && wanted < 2 * run.last.time;
    if (status == TJ_OK) {
        status = asked_for ? choose_nearest(&run, wanted, chosen, error)
                           : choose_best(&run, chosen, error);
    }
    close_archive(&run);
    const bool usable = asked_for ? chosen->figures.mass > 0 : coasts(&chosen->figures);
    return status != TJ_OK || usable ? status : refuse(chosen, asked_for, error);
}

tj_status tj_ejecta_of_run(const char *folder, const tj_radiation_config *config,
                           tj_ejecta **ejecta, tj_notes *notes, tj_error *error) {
    *ejecta = NULL;
    candidate chosen = {0};
    tj_status status = choose(folder, config, &chosen, error);
    if (status != TJ_OK) {
        return status;
    }
    describe(&chosen, &config->thermal, notes);
    tj_snapshot_flow file;
    status = tj_snapshot_flow_open(&file, chosen.path.text, config->counter_jet, error);
    if (status == TJ_OK) {
        status = tj_ejecta_make(&file.flow, &config->thermal, ejecta, error);
    }
    tj_snapshot_flow_close(&file);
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
