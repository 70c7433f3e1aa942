#include "fit/space.h"

#include <math.h>
#include <string.h>

#include "bank/cell.h"
#include "base/units.h"
#include "input/spelling.h"

#define AT(field) offsetof(tj_fit_setting, view.radiation.field)
#define KEY(name, field) TJ_FIT_SECTION name, AT(field)
#define MEGAPARSEC (1e6 * TJ_CGS_PARSEC / TJ_UNIT_LENGTH)
#define MICROPHYSICS(prefix, shock)                                                                \
    {KEY(prefix "epsilon_e", physics[shock].epsilon_e), 1e-4, 0.5, .weight = 1},                   \
        {KEY(prefix "epsilon_b", physics[shock].epsilon_b), 1e-8, 0.5, .weight = 1},               \
        {KEY(prefix "p", physics[shock].p), 2.01, 3.5, .origin = 2, .weight = 2},                  \
        {KEY(prefix "xi", physics[shock].xi), 1e-3, 1, .weight = 1}, {                             \
        KEY(prefix "gamma_max", physics[shock].gamma_max), 1e3, 1e10, .weight = 0.5                \
    }

static const tj_fit_key known[TJ_RADIATION_KEYS] = {
    {KEY("theta_obs", theta_obs.value), 0, TJ_PI / 2, .origin = -0.1, .weight = 5, TJ_DIM_ANGLE,
     .shapes = true},
    {KEY("energy_scale", energy_scale), 1e-3, 1e3, .weight = 1},
    {KEY("density_scale", density_scale), 1e-6, 1e6, .weight = 1},
    {KEY("distance", distance), MEGAPARSEC, 3e5 * MEGAPARSEC, .weight = 2, TJ_DIM_LENGTH},
    {KEY("ebv_galaxy", ebv_galaxy), 0, 3, .origin = -0.3, .weight = 2},
    {KEY("ebv_host", ebv_host), 0, 3, .origin = -0.3, .weight = 2},
    MICROPHYSICS("", TJ_FORWARD),
    MICROPHYSICS("reverse_", TJ_REVERSE),
    {"thermal.opacity_scale", AT(thermal.opacity_scale), 1e-2, 1e2, .weight = 1},
    {"thermal.heating_scale", AT(thermal.heating_scale), 1e-2, 1e2, .weight = 1},
    {"thermal.temperature_floor", AT(thermal.temperature_floor), 500, 1e4, .weight = 3},
};

/* With a highest energy, p may pass through 2. */
static const struct { double low, origin, weight; } hard_p = {1.2, 0, 15};

/* A bank's key changes the light about as much as its square does. */
static const double axis_weight = 2;

const char *tj_fit_key_name(const tj_fit_key *key) {
    const size_t size = strlen(TJ_FIT_SECTION);
    return strncmp(key->key, TJ_FIT_SECTION, size) == 0 ? key->key + size : key->key;
}

bool tj_fit_key_is_varied(const tj_fit_key *key) {
    return key->offset >= offsetof(tj_fit_setting, view.varied) &&
           key->offset < offsetof(tj_fit_setting, view.left_out);
}

static int find(const tj_fit_key *keys, int count, const char *name) {
    for (int k = 0; k < count; k++) {
        if (strcmp(keys[k].key, name) == 0 || strcmp(strchr(keys[k].key, '.') + 1, name) == 0) {
            return k;
        }
    }
    return -1;
}

int tj_fit_space_find(const tj_fit_space *space, const char *name) {
    return find(space->key, space->count, name);
}

/* The keys that a list may name: those of [radiation], and then those of a bank. */
typedef struct {
    int count;
    tj_fit_key key[TJ_FIT_KEYS];
} menu;

static tj_fit_key axis_key(const tj_bank_axis *axis, int index) {
    const double low = axis->values.value[0];
    const double high = axis->values.value[axis->values.count - 1];
    const bool logarithmic = tj_axis_is_logarithmic(axis);
    return (tj_fit_key){axis->param->key,
                        offsetof(tj_fit_setting, view.varied) + (size_t)index * sizeof(double),
                        low,
                        high,
                        .origin = logarithmic ? 0 : low - (high - low),
                        .weight = logarithmic ? axis_weight : 2 * axis_weight,
                        axis->param->dimension,
                        .shapes = true};
}

static tj_fit_key host_key(const tj_host *host, int index) {
    return (tj_fit_key){
        host->key,           offsetof(tj_fit_setting, host) + (size_t)index * sizeof(double),
        .high = host->limit, .origin = -host->noise,
        .weight = 1,         TJ_DIM_FLUX_DENSITY};
}

static menu menu_of(const tj_bank_grid *grid) {
    menu keys = {.count = TJ_RADIATION_KEYS};
    memcpy(keys.key, known, sizeof known);
    for (int a = 0; grid && a < grid->count; a++) {
        if (grid->axis[a].values.count > 1) {
            keys.key[keys.count++] = axis_key(&grid->axis[a], a);
        }
    }
    return keys;
}

static tj_status refuse_unknown(const menu *keys, const char *name, tj_error *error) {
    const bool radiation = strncmp(name, TJ_FIT_SECTION, strlen(TJ_FIT_SECTION)) == 0;
    tj_guess guess = {.word = radiation ? name + strlen(TJ_FIT_SECTION) : name};
    char names[512] = "";
    for (int k = 0; k < keys->count; k++) {
        const char *own = tj_fit_key_name(&keys->key[k]);
        tj_guess_offer(&guess, own);
        const size_t used = strlen(names);
        (void)snprintf(names + used, sizeof names - used, "%s%s", k ? ", " : "", own);
    }
    if (strchr(name, '=')) {
        const bool whole = strcspn(name, ".") < strcspn(name, "=");
        return tj_error_add(error, TJ_BAD_INPUT,
                            "--free takes only names; give a start apart, as %s%s",
                            whole ? "" : TJ_FIT_SECTION, name);
    }
    return tj_error_add(error, TJ_BAD_INPUT, "--free: '%s' cannot be fitted; %s %s%s", name,
                        guess.best ? "did you mean" : "the keys are",
                        guess.best ? guess.best : names, guess.best ? "?" : "");
}

static tj_status add_key(tj_fit_space *space, const menu *keys, const char *name, tj_error *error) {
    const int index = find(keys->key, keys->count, name);
    if (index < 0) {
        return refuse_unknown(keys, name, error);
    }
    const tj_fit_key *key = &keys->key[index];
    name = tj_fit_key_name(key);
    if (tj_fit_space_find(space, key->key) >= 0) {
        return tj_error_add(error, TJ_BAD_INPUT, "--free names %s twice", name);
    }
    if (strstr(name, "reverse_") && !space->start.view.radiation.reverse_shock) {
        return tj_error_add(error, TJ_BAD_INPUT, "--free: %s needs radiation.reverse_shock=true",
                            name);
    }
    if (strncmp(name, "thermal.", strlen("thermal.")) == 0 &&
        !space->start.view.radiation.with_thermal) {
        return tj_error_add(error, TJ_BAD_INPUT, "--free: %s needs radiation.thermal=true", name);
    }
    if (key->offset == AT(thermal.temperature_floor) && !(tj_fit_key_get(key, &space->start) > 0)) {
        return tj_error_add(error, TJ_BAD_INPUT,
                            "--free: %s needs a start above 0, such as %s=2500", name, name);
    }
    if (isinf(tj_fit_key_get(key, &space->start))) {
        return tj_error_add(error, TJ_BAD_INPUT, "--free: %s needs a finite start, such as %s=1e8",
                            name, key->key);
    }
    space->key[space->count++] = *key;
    return TJ_OK;
}

static tj_status add_keys(tj_fit_space *space, const menu *keys, const char *list,
                          tj_error *error) {
    static const char separators[] = ", \t";
    tj_status status = TJ_OK;
    for (list += strspn(list, separators); *list; list += strspn(list, separators)) {
        const size_t size = strcspn(list, separators);
        char name[80];
        (void)snprintf(name, sizeof name, "%.*s", (int)size, list);
        status = add_key(space, keys, name, error) == TJ_OK ? status : TJ_BAD_INPUT;
        list += size;
    }
    if (status == TJ_OK && space->count == 0) {
        return tj_error_add(error, TJ_BAD_INPUT, "--free names no key");
    }
    return status;
}

static void set(const tj_fit_key *key, tj_fit_setting *setting, double value) {
    memcpy((char *)setting + key->offset, &value, sizeof value);
}

/* Adds the keys that are free without being listed. */
static void add_unlisted(tj_fit_space *space, const menu *keys, const tj_fit_choice *choice) {
    for (const tj_fit_key *key = keys->key + TJ_RADIATION_KEYS; key < keys->key + keys->count;
         key++) {
        const bool unset = isnan(tj_fit_key_get(key, &space->start));
        if (unset) {
            set(key, &space->start,
                tj_fit_value(key, 0.5 * (tj_fit_coordinate(key, key->low) +
                                         tj_fit_coordinate(key, key->high))));
        }
        if ((unset || !choice->list) && tj_fit_space_find(space, key->key) < 0) {
            space->key[space->count++] = *key;
        }
    }
    for (int h = 0; choice->hosts && h < choice->hosts->count; h++) {
        space->start.host[h] = choice->hosts->at[h].flux;
        if (choice->hosts->at[h].free) {
            space->key[space->count++] = host_key(&choice->hosts->at[h], h);
        }
    }
}

static void widen(tj_fit_key *key, double start, tj_notes *notes) {
    if (start < key->low || start > key->high) {
        tj_warn(notes, "%s starts %s bound, which moves out to the start", tj_fit_key_name(key),
                start < key->low ? "below its lower" : "above its upper");
    }
    key->low = fmin(key->low, start);
    key->high = fmax(key->high, start);
}

/* A share above a half, fixed or widened, leaves less for the other share of the same shock. */
static void limit_share(const tj_radiation_config *start, tj_fit_key *key) {
    for (int shock = 0; shock < TJ_SHOCKS; shock++) {
        const tj_microphysics *physics = &start->physics[shock];
        const size_t base = AT(physics) + (size_t)shock * sizeof *physics;
        if (key->offset == base + offsetof(tj_microphysics, epsilon_e)) {
            key->high = fmin(key->high, 1 - physics->epsilon_b);
        } else if (key->offset == base + offsetof(tj_microphysics, epsilon_b)) {
            key->high = fmin(key->high, 1 - physics->epsilon_e);
        }
    }
}

static void allow_hard_spectra(const tj_radiation_config *start, tj_fit_key *key) {
    for (int shock = 0; shock < TJ_SHOCKS; shock++) {
        if (key->offset == AT(physics[0].p) + (size_t)shock * sizeof *start->physics &&
            tj_has_gamma_max(&start->physics[shock])) {
            key->low = hard_p.low;
            key->origin = hard_p.origin;
            key->weight = hard_p.weight;
        }
    }
}

tj_status tj_fit_space_make(tj_fit_space *space, tj_fit_choice choice, tj_notes *notes,
                            tj_error *error) {
    *space = (tj_fit_space){.start.view = *choice.start};
    const tj_radiation_config *start = &choice.start->radiation;
    const menu keys = menu_of(choice.grid);
    if (add_keys(space, &keys, choice.list ? choice.list : TJ_FIT_USUAL_KEYS, error) != TJ_OK) {
        return TJ_BAD_INPUT;
    }
    if (start->theta_obs.count != 1 && tj_fit_space_find(space, "theta_obs") < 0) {
        return tj_error_add(error, TJ_BAD_INPUT,
                            "theta_obs is not free, so it needs one value and not %d; give it as "
                            "in \"radiation.theta_obs=20 deg\"",
                            start->theta_obs.count);
    }
    space->start.view.radiation.theta_obs.count = 1;
    add_unlisted(space, &keys, &choice);
    for (tj_fit_key *key = space->key; key < space->key + space->count; key++) {
        allow_hard_spectra(start, key);
        widen(key, tj_fit_key_get(key, &space->start), notes);
        limit_share(start, key);
        if (!(key->high > key->low)) {
            return tj_error_add(error, TJ_BAD_INPUT,
                                "%s cannot vary, since the other epsilon leaves it no room",
                                tj_fit_key_name(key));
        }
    }
    return TJ_OK;
}

double tj_fit_key_get(const tj_fit_key *key, const tj_fit_setting *setting) {
    double value = 0;
    memcpy(&value, (const char *)setting + key->offset, sizeof value);
    return value;
}

double tj_fit_coordinate(const tj_fit_key *key, double value) {
    return key->weight * log(value - key->origin);
}

double tj_fit_value(const tj_fit_key *key, double coordinate) {
    if (coordinate <= tj_fit_coordinate(key, key->low)) {
        return key->low;
    }
    if (coordinate >= tj_fit_coordinate(key, key->high)) {
        return key->high;
    }
    return fmin(fmax(key->origin + exp(coordinate / key->weight), key->low), key->high);
}

double tj_fit_confine(const tj_fit_key *key, double coordinate) {
    return fmin(fmax(coordinate, tj_fit_coordinate(key, key->low)),
                tj_fit_coordinate(key, key->high));
}

tj_fit_place tj_fit_start(const tj_fit_space *space) {
    tj_fit_place place = {{0}};
    for (int k = 0; k < space->count; k++) {
        place.x[k] =
            tj_fit_coordinate(&space->key[k], tj_fit_key_get(&space->key[k], &space->start));
    }
    return place;
}

tj_fit_setting tj_fit_setting_at(const tj_fit_space *space, const tj_fit_place *place) {
    tj_fit_setting setting = space->start;
    for (int k = 0; k < space->count; k++) {
        set(&space->key[k], &setting, tj_fit_value(&space->key[k], place->x[k]));
    }
    return setting;
}
