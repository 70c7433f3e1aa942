#include "run/own_thermal.h"

#include "base/units.h"
#include "io/bolometric.h"
#include "io/folder.h"
#include "io/lightcurve.h"
#include "run/thermal_store.h"

/* A snapshot this near to a time, relatively, is of that time. */
static const double rounding = 1e-10;

static bool is_wanted(const tj_radiation_config *config) {
    return config->with_thermal && tj_radiation_wanted(config);
}

tj_status tj_own_thermal_check(const tj_radiation_config *config, const tj_variables *variables,
                               tj_error *error) {
    if (!is_wanted(config) || config->thermal.opacity != TJ_OPACITY_OF_YE ||
        tj_variables_find(variables, "ye") >= 0)
        return TJ_OK;
    return tj_error_add(error, TJ_BAD_INPUT,
                        "radiation.thermal needs the opacity of the ejecta, but thermal.opacity = "
                        "ye and scalars.names has no ye. Add that scalar, or give the opacity in "
                        "cm^2/g, as in thermal.opacity=10");
}

bool tj_own_thermal_is_due(const tj_own_thermal *own, const tj_radiation_config *config,
                           double snapshot_time, bool finished) {
    const double wanted = config->thermal.snapshot_time;
    return is_wanted(config) && !own->tried &&
           (wanted > 0 ? snapshot_time >= wanted * (1 - rounding) : finished);
}

static void warn_of_failure(const tj_own_thermal *own) {
    tj_notes notes = {0};
    tj_warn(&notes, "the run has no thermal light: %s", own->failure.text);
    tj_warn(&notes,
            TJ_FILE_LIGHTCURVE " has the afterglow alone. Nothing is lost: `tetrajet observe` adds "
                               "thermal light afterwards, and takes other keys of [thermal]");
    tj_notes_print(&notes, true, stderr);
}

tj_status tj_own_thermal_make(tj_own_thermal *own, const char *folder,
                              const tj_radiation_config *config, bool verified, bool quiet,
                              tj_error *error) {
    tj_notes notes = {0};
    const tj_status found =
        tj_thermal_fetch(folder, config, quiet ? NULL : stderr, &own->table, &notes, &own->failure);
    tj_notes_print(&notes, quiet, stderr);
    if (found != TJ_OK) {
        (void)remove(tj_path_in(folder, TJ_FILE_BOLOMETRIC).text);
        warn_of_failure(own);
        return TJ_OK;
    }
    /* Its times always reach those at which the gas is transparent, so that is no mistake. */
    tj_notes doubts = {0};
    const tj_status status =
        tj_bolometric_write(folder, own->table, config, verified, &doubts, error);
    if (status == TJ_OK && !quiet && doubts.warnings.count > 0)
        fprintf(stderr, "in " TJ_FILE_BOLOMETRIC ", %s\n", doubts.warnings.text);
    return status;
}

void tj_own_thermal_report(const tj_own_thermal *own, const tj_radiation_config *config,
                           bool finished) {
    if (!is_wanted(config) || own->tried)
        return;
    fputs("tetrajet: warning: " TJ_FILE_LIGHTCURVE " has the afterglow alone, since the run ",
          stderr);
    if (config->thermal.snapshot_time > 0)
        fprintf(stderr, "has not reached thermal.snapshot_time, which is %.3g s",
                config->thermal.snapshot_time * TJ_UNIT_TIME);
    else
        fputs("chooses the snapshot of its ejecta at its end", stderr);
    fputs(finished ? "; resume it with a later end\n" : "; resuming adds the thermal light\n",
          stderr);
}
