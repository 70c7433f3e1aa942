#include "run/observation.h"

#include <stdlib.h>
#include <string.h>

#include "io/file.h"
#include "io/record_file.h"
#include "radiation/record/emitter_history.h"
#include "radiation/record/thinning.h"
#include "radiation/thermal/transport.h"
#include "run/kept_keys.h"
#include "run/parameters.h"

static tj_status read_config(tj_radiation_config *config, const char *text, tj_error *error) {
    const tj_status status = tj_kept_keys_read(tj_radiation_params, config, text, error);
    return status == TJ_OK ? tj_radiation_check(config, error) : status;
}

static tj_status open_record(tj_observation *observation, const char *folder, bool lean,
                             bool reverse, tj_error *error) {
    *observation = (tj_observation){0};
    const tj_path path = tj_path_in(folder, TJ_FILE_RECORD);
    if (!tj_file_exists(path.text)) {
        return tj_record_report_missing(folder, error);
    }
    tj_record record = {0};
    tj_record_heading heading = {0};
    tj_status status = tj_record_read(&record, &heading, path.text, error);
    if (status == TJ_OK) {
        observation->verified = heading.provenance.verified;
        observation->explosion = heading.has_explosion
                                     ? heading.explosion
                                     : tj_explosion_of_record(&record, &heading.provenance);
        status = read_config(&observation->config, heading.provenance.parameters, error);
    }
    if (status == TJ_OK && lean) {
        tj_record_thin(&record);
    }
    if (status == TJ_OK) {
        observation->history =
            tj_emitter_history_for(&record, reverse || observation->config.reverse_shock, error);
        status = observation->history ? TJ_OK : TJ_FAILED;
    }
    if (status == TJ_OK && tj_binned_light_fits(&record.binned, &observation->config)) {
        observation->own_curves = tj_curves_of_record(&record, &observation->config, error);
        status = observation->own_curves ? TJ_OK : TJ_FAILED;
    }
    free(heading.texts);
    tj_record_free(&record);
    return status;
}

tj_status tj_observation_open(tj_observation *observation, const char *folder, tj_error *error) {
    return open_record(observation, folder, false, true, error);
}

tj_status tj_observation_open_lean(tj_observation *observation, const char *folder, bool reverse,
                                   tj_error *error) {
    return open_record(observation, folder, true, reverse, error);
}

void tj_observation_close(tj_observation *observation) {
    tj_emitter_history_free(observation->history);
    free(observation->own_curves);
    tj_thermal_table_free(observation->thermal);
    *observation = (tj_observation){0};
}

static bool same_settings(const tj_radiation_config *a, const tj_radiation_config *b) {
    for (const tj_param *param = tj_radiation_params; param->key; param++) {
        if (memcmp((const char *)a + param->offset, (const char *)b + param->offset,
                   tj_value_size(param->type)) != 0) {
            return false;
        }
    }
    return true;
}

tj_curves *tj_observation_curves(const tj_observation *observation,
                                 const tj_radiation_config *config, tj_error *error) {
    tj_curves *curves = tj_curves_make(observation->history, config, error);
    if (curves && observation->own_curves && same_settings(config, &observation->config)) {
        const int count = config->theta_obs.count * config->frequencies.count * curves->bins;
        memcpy(curves->light, observation->own_curves->light, (size_t)count * sizeof(tj_light));
    }
    return curves;
}

static bool is_recording_key(const tj_param *param) {
    const size_t begin = offsetof(tj_radiation_config, recording);
    return param->offset >= begin && param->offset < begin + sizeof(tj_recording);
}

static bool is_in(const char *override, const char *section) {
    return strncmp(override, section, strlen(section)) == 0;
}

static void refuse_other_sections(const char *const *overrides, tj_error *error) {
    for (; overrides && *overrides; overrides++) {
        const size_t key = strcspn(*overrides, "=");
        if (memchr(*overrides, '.', key) && !is_in(*overrides, "radiation.") &&
            !is_in(*overrides, "thermal.")) {
            tj_error_add(error, TJ_BAD_INPUT,
                         "command line: %.*s cannot change once a run is made; only keys that "
                         "begin with `radiation.` can, and those of `thermal.`",
                         (int)key, *overrides);
        }
    }
}

tj_status tj_observation_override(tj_radiation_config *config, const char *const *overrides,
                                  tj_error *error) {
    const int known = error->count;
    refuse_other_sections(overrides, error);
    tj_radiation_config changed;
    tj_parameters parameters = {0};
    if (error->count == known &&
        tj_parameters_declare(&parameters, tj_radiation_params, &changed, error) == TJ_OK) {
        changed = *config;
        tj_parameters_override(&parameters, overrides, error);
        for (const tj_slot *slot = parameters.slots; slot < parameters.slots + parameters.count;
             slot++) {
            if (slot->origin == TJ_FROM_OVERRIDE && is_recording_key(slot->param)) {
                tj_error_add(error, TJ_BAD_INPUT,
                             "command line: %s says how the flow is recorded, and needs a new run",
                             slot->param->key);
            }
        }
        if (!tj_radiation_wanted(&changed)) {
            tj_error_add(error, TJ_BAD_INPUT, "radiation.frequencies needs at least one frequency");
        }
        if (error->count == known && tj_radiation_check(&changed, error) == TJ_OK) {
            *config = changed;
        }
    }
    tj_parameters_free(&parameters);
    return error->count == known ? TJ_OK : TJ_BAD_INPUT;
}
