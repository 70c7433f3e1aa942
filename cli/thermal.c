#include "run/thermal.h"
#include "cli/command.h"
#include "cli/launch.h"
#include "cli/table_options.h"
#include "io/bolometric.h"
#include "run/doubts.h"
#include "run/observation.h"

typedef struct {
    const char *out; /* NULL for standard output */
    bool unverified, quiet;
    tj_list times; /* in seconds; none for the whole curve */
    tj_radiation_config config;
    bool verified; /* what the output says */
} request;

static tj_status read_request(const char **arguments, request *wanted, tj_error *error) {
    const char *times = NULL;
    const tj_option options[] = {{"--out", NULL, &wanted->out},
                                 {"--times", NULL, &times},
                                 {"--unverified", &wanted->unverified, NULL},
                                 {"--quiet", &wanted->quiet, NULL},
                                 {0}};
    if (tj_take_options(arguments, options, error) != TJ_OK) {
        return TJ_BAD_INPUT;
    }
    if (!arguments[0]) {
        return tj_usage_error(&tj_thermal_command, "name the folder of a run", error);
    }
    if (times) {
        tj_parse_times("--times", times, &wanted->times, error);
    }
    if (wanted->out) {
        tj_check_table_name(wanted->out, error);
    }
    return error->count == 0 ? TJ_OK : TJ_BAD_INPUT;
}

static tj_status configure(request *wanted, const char *folder, const char *const *overrides,
                           tj_error *error) {
    tj_radiation_config *config = &wanted->config;
    if (tj_thermal_own_config(folder, config, &wanted->verified, error) != TJ_OK) {
        return TJ_BAD_INPUT;
    }
    /* Whatever the afterglow's are, these are what the observer's keys now act on. */
    config->frequencies = tj_bolometric_frequencies();
    config->with_thermal = true;
    if (tj_observation_override(config, overrides, error) != TJ_OK) {
        return TJ_BAD_INPUT;
    }
    tj_warn_of_observer(config, overrides, stderr);
    wanted->verified = wanted->verified && !wanted->unverified;
    return TJ_OK;
}

static tj_status write_light(const tj_thermal_table *table, const request *wanted,
                             tj_error *error) {
    FILE *out = wanted->out ? tj_file_begin(wanted->out, error) : stdout;
    if (!out) {
        return TJ_FAILED;
    }
    tj_notes notes = {0};
    tj_bolometric_print(out, table, &wanted->config, &wanted->times, wanted->verified, &notes);
    tj_notes_print(&notes, wanted->quiet, stderr);
    return wanted->out ? tj_file_finish(out, wanted->out, error) : TJ_OK;
}

static tj_status thermal_command(const char **arguments, tj_error *error) {
    request wanted = {0};
    if (read_request(arguments, &wanted, error) != TJ_OK ||
        configure(&wanted, arguments[0], arguments + 1, error) != TJ_OK) {
        return TJ_BAD_INPUT;
    }
    tj_notes notes = {0};
    tj_ejecta *ejecta = NULL;
    tj_thermal_table *table = NULL;
    tj_status status = tj_ejecta_of_run(arguments[0], &wanted.config, &ejecta, &notes, error);
    tj_notes_print(&notes, wanted.quiet, stderr);
    if (status == TJ_OK) {
        status = tj_launch_thermal_stamp(&wanted.verified, wanted.quiet, error);
    }
    if (status == TJ_OK) {
        status = tj_thermal_transport(ejecta, &wanted.config.thermal, &table, error);
    }
    if (status == TJ_OK) {
        status = write_light(table, &wanted, error);
    }
    tj_ejecta_free(ejecta);
    tj_thermal_table_free(table);
    return status;
}

const tj_command tj_thermal_command = {
    .name = "thermal",
    .usage = "DIR [section.key=value ...] [--out FILE.csv] [--times LIST] [--unverified] [--quiet]",
    .summary = "see the thermal light of a run's ejecta: a kilonova, or a cooling cocoon",
    .help =
        "It sends light through the snapshot in which the ejecta coast best, and writes the\n"
        "luminosity, temperature and AB magnitudes for each angle of radiation.theta_obs.\n"
        "The keys are those of [thermal], such as thermal.opacity=10 or thermal.heating=none,\n"
        "and the observer's in [radiation]: angles, distance, redshift, dust and the two "
        "scales.\n\n"
        "  --out FILE.csv  where to write; by default, standard output\n"
        "  --times LIST    these times, as in \"0.5 d, 7 d\"; by default the rise, peak and fall\n"
        "  --unverified    do not ask for a pass of the gate; the output records this\n"
        "  --quiet         show only warnings\n",
    .run = thermal_command,
};
