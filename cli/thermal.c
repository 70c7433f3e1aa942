#include <string.h>

#include "cli/command.h"
#include "cli/launch.h"
#include "cli/table_options.h"
#include "io/bolometric.h"
#include "run/doubts.h"
#include "run/observation.h"
#include "run/thermal.h"

typedef struct {
    const char *out; /* NULL for standard output */
    bool unverified, quiet;
    tj_bolometric_layout layout;
    tj_radiation_config config;
    bool verified; /* what the output says */
} request;

static tj_status read_request(const char **arguments, request *wanted, tj_error *error) {
    const char *times = NULL;
    const char *filters = NULL;
    const tj_option options[] = {
        {"--out", NULL, &wanted->out},     {"--times", NULL, &times},
        {"--filters", NULL, &filters},     {"--unverified", &wanted->unverified, NULL},
        {"--quiet", &wanted->quiet, NULL}, {0}};
    if (tj_take_options(arguments, options, error) != TJ_OK) {
        return TJ_BAD_INPUT;
    }
    if (!arguments[0]) {
        return tj_usage_error(&tj_thermal_command, "name the folder of a run", error);
    }
    if (times) {
        tj_parse_times("--times", times, &wanted->layout.times, error);
    }
    tj_bolometric_set_filters(&wanted->layout, filters, error);
    if (wanted->out) {
        tj_check_table_name(wanted->out, error);
    }
    return error->count == 0 ? TJ_OK : TJ_BAD_INPUT;
}

static bool sets(const char *override, const char *key) {
    const size_t length = strcspn(override, " =");
    return length == strlen(key) && strncmp(override, key, length) == 0;
}

static bool acts(const char *override) {
    static const char *const keys[] = {
        "radiation.theta_obs",  "radiation.phi_obs",         "radiation.energy_scale",
        "radiation.distance",   "radiation.redshift",        "radiation.density_scale",
        "radiation.ebv_galaxy", "radiation.ebv_host",        "radiation.dust_host",
        "radiation.time_min",   "radiation.time_max",        "radiation.counter_jet",
        "radiation.thermal",    "radiation.bins_per_decade", NULL};
    bool found = strncmp(override, "radiation.", strlen("radiation.")) != 0;
    for (const char *const *key = keys; *key; key++) {
        found = found || sets(override, *key);
    }
    return found;
}

static tj_status configure(request *wanted, const char *folder, const char *const *overrides,
                           tj_error *error) {
    tj_radiation_config *config = &wanted->config;
    if (tj_thermal_own_config(folder, config, &wanted->verified, error) != TJ_OK) {
        return TJ_BAD_INPUT;
    }
    /* The run's frequencies and range of times are its afterglow's. */
    const tj_range any = {1e-10, 1e30};
    config->frequencies = wanted->layout.frequencies;
    config->with_thermal = true;
    config->time_min = any.lowest;
    config->time_max = any.highest;
    if (tj_observation_override(config, overrides, error) != TJ_OK) {
        return TJ_BAD_INPUT;
    }
    wanted->layout.span =
        (tj_range){config->time_min != any.lowest ? config->time_min * TJ_UNIT_TIME : 0,
                   config->time_max != any.highest ? config->time_max * TJ_UNIT_TIME : 0};
    tj_warn_of_observer(config, overrides, stderr);
    for (; *overrides; overrides++) {
        if (!acts(*overrides)) {
            fprintf(stderr, "tetrajet: warning: %.*s is for the afterglow, and does nothing here\n",
                    (int)strcspn(*overrides, " ="), *overrides);
        }
    }
    wanted->verified = wanted->verified && !wanted->unverified;
    return TJ_OK;
}

static tj_status print_light(FILE *out, const tj_ejecta *ejecta, const request *wanted,
                             tj_error *error) {
    tj_thermal_table *table = NULL;
    const tj_status status = tj_thermal_transport(ejecta, &wanted->config.thermal, &table, error);
    if (status == TJ_OK) {
        tj_notes notes = {0};
        tj_bolometric_print(out, table, &wanted->config, &wanted->layout, wanted->verified, &notes);
        tj_notes_print(&notes, wanted->quiet, stderr);
    }
    tj_thermal_table_free(table);
    return status;
}

/* The file is begun first, so that a bad name costs no transport. */
static tj_status write_light(const tj_ejecta *ejecta, const request *wanted, tj_error *error) {
    FILE *out = tj_table_begin(wanted->out, error);
    return out ? tj_table_end(out, wanted->out, print_light(out, ejecta, wanted, error), error)
               : TJ_FAILED;
}

static tj_status thermal_command(const char **arguments, tj_error *error) {
    request wanted = {0};
    if (read_request(arguments, &wanted, error) != TJ_OK ||
        configure(&wanted, arguments[0], arguments + 1, error) != TJ_OK) {
        return TJ_BAD_INPUT;
    }
    tj_notes notes = {0};
    tj_ejecta *ejecta = NULL;
    tj_status status = tj_ejecta_of_run(arguments[0], &wanted.config, &ejecta, &notes, error);
    if (status == TJ_OK) {
        tj_notes_print(&notes, wanted.quiet, stderr);
        status = tj_launch_thermal_stamp(&wanted.verified, wanted.quiet, error);
    }
    if (status == TJ_OK) {
        status = write_light(ejecta, &wanted, error);
    }
    tj_ejecta_free(ejecta);
    return status;
}

const tj_command tj_thermal_command = {
    .name = "thermal",
    .usage = "DIR [section.key=value ...] [--out FILE.csv] [--times LIST] [--filters LIST] "
             "[--unverified] [--quiet]",
    .summary = "see the thermal light of a run's ejecta: a kilonova, or a cooling cocoon",
    .help =
        "It sends light through the snapshot in which the ejecta coast best, and writes the\n"
        "luminosity, temperature and AB magnitudes for each angle of radiation.theta_obs.\n"
        "The keys are those of [thermal], such as thermal.opacity=10 or thermal.heating=none,\n"
        "and the observer's in [radiation]: angles, distance, redshift, dust and the two "
        "scales.\n\n"
        "  --out FILE.csv  where to write; by default, standard output\n"
        "  --times LIST    these times, as in \"0.5 d, 7 d\"; by default the rise, peak and fall,\n"
        "                  unless radiation.time_min or radiation.time_max is given here\n"
        "  --filters LIST  the magnitudes to write; by default \"u, g, r, i, z, y, J, H, K\"\n"
        "  --unverified    do not ask for a pass of the gate; the output records this\n"
        "  --quiet         show only warnings\n",
    .run = thermal_command,
};
