#include "fit/space.h"

#include <math.h>
#include <string.h>

#include "base/units.h"
#include "input/spelling.h"

#define AT(field) offsetof(tj_radiation_config, field)
#define MEGAPARSEC (1e6 * TJ_CGS_PARSEC / TJ_UNIT_LENGTH)
#define MICROPHYSICS(prefix, shock)                                                                \
    {prefix "epsilon_e", AT(physics[shock].epsilon_e), 1e-4, 0.5, .weight = 1},                    \
        {prefix "epsilon_b", AT(physics[shock].epsilon_b), 1e-8, 0.5, .weight = 1},                \
        {prefix "p", AT(physics[shock].p), 2.01, 3.5, .origin = 2, .weight = 2}, {                 \
        prefix "xi", AT(physics[shock].xi), 1e-3, 1, .weight = 1                                   \
    }

static const tj_fit_key known[TJ_FIT_KEYS] = {
    {"theta_obs", AT(theta_obs.value), 0, TJ_PI / 2, .origin = -0.1, .weight = 5, TJ_DIM_ANGLE},
    {"energy_scale", AT(energy_scale), 1e-3, 1e3, .weight = 1},
    {"density_scale", AT(density_scale), 1e-6, 1e6, .weight = 1},
    {"distance", AT(distance), MEGAPARSEC, 3e5 * MEGAPARSEC, .weight = 2, TJ_DIM_LENGTH},
    MICROPHYSICS("", TJ_FORWARD),
    MICROPHYSICS("reverse_", TJ_REVERSE),
};

static const char *without_section(const char *name) {
    const size_t size = strlen(TJ_FIT_SECTION);
    return strncmp(name, TJ_FIT_SECTION, size) == 0 ? name + size : name;
}

static int find(const tj_fit_key *keys, int count, const char *name) {
    for (int k = 0; k < count; k++) {
        if (strcmp(keys[k].name, without_section(name)) == 0) {
            return k;
        }
    }
    return -1;
}

int tj_fit_space_find(const tj_fit_space *space, const char *name) {
    return find(space->key, space->count, name);
}

static tj_status refuse_unknown(const char *name, tj_error *error) {
    tj_guess guess = {.word = without_section(name)};
    char names[256] = "";
    for (int k = 0; k < TJ_FIT_KEYS; k++) {
        tj_guess_offer(&guess, known[k].name);
        const size_t used = strlen(names);
        (void)snprintf(names + used, sizeof names - used, "%s%s", k ? ", " : "", known[k].name);
    }
    if (strchr(name, '=')) {
        return tj_error_add(error, TJ_BAD_INPUT,
                            "--free takes only names; give a start apart, as " TJ_FIT_SECTION "%s",
                            guess.word);
    }
    return tj_error_add(error, TJ_BAD_INPUT, "--free: '%s' cannot be fitted; %s %s%s", name,
                        guess.best ? "did you mean" : "the keys are",
                        guess.best ? guess.best : names, guess.best ? "?" : "");
}

static tj_status add_key(tj_fit_space *space, const char *name, tj_error *error) {
    const int index = find(known, TJ_FIT_KEYS, name);
    if (index < 0) {
        return refuse_unknown(name, error);
    }
    if (tj_fit_space_find(space, name) >= 0) {
        return tj_error_add(error, TJ_BAD_INPUT, "--free names %s twice", known[index].name);
    }
    if (strstr(name, "reverse_") && !space->start.reverse_shock) {
        return tj_error_add(error, TJ_BAD_INPUT, "--free: %s needs radiation.reverse_shock=true",
                            known[index].name);
    }
    space->key[space->count++] = known[index];
    return TJ_OK;
}

static tj_status add_keys(tj_fit_space *space, const char *list, tj_error *error) {
    static const char separators[] = ", \t";
    tj_status status = TJ_OK;
    for (list += strspn(list, separators); *list; list += strspn(list, separators)) {
        const size_t size = strcspn(list, separators);
        char name[80];
        (void)snprintf(name, sizeof name, "%.*s", (int)size, list);
        status = add_key(space, name, error) == TJ_OK ? status : TJ_BAD_INPUT;
        list += size;
    }
    if (status == TJ_OK && space->count == 0) {
        return tj_error_add(error, TJ_BAD_INPUT, "--free names no key");
    }
    return status;
}

static void widen(tj_fit_key *key, double start, tj_notes *notes) {
    if (start < key->low || start > key->high) {
        tj_warn(notes, "%s starts %s bound, which moves out to the start", key->name,
                start < key->low ? "below its lower" : "above its upper");
    }
    key->low = fmin(key->low, start);
    key->high = fmax(key->high, start);
}

/* A share above a half, fixed or widened, leaves less for the other share of the same shock. */
static void limit_share(tj_fit_space *space, tj_fit_key *key) {
    for (int shock = 0; shock < TJ_SHOCKS; shock++) {
        const tj_microphysics *physics = &space->start.physics[shock];
        const size_t base = AT(physics) + (size_t)shock * sizeof *physics;
        if (key->offset == base + offsetof(tj_microphysics, epsilon_e)) {
            key->high = fmin(key->high, 1 - physics->epsilon_b);
        } else if (key->offset == base + offsetof(tj_microphysics, epsilon_b)) {
            key->high = fmin(key->high, 1 - physics->epsilon_e);
        }
    }
}

tj_status tj_fit_space_make(tj_fit_space *space, const tj_radiation_config *start, const char *list,
                            tj_notes *notes, tj_error *error) {
    *space = (tj_fit_space){.start = *start};
    if (add_keys(space, list, error) != TJ_OK) {
        return TJ_BAD_INPUT;
    }
    if (start->theta_obs.count != 1 && tj_fit_space_find(space, "theta_obs") < 0) {
        return tj_error_add(error, TJ_BAD_INPUT,
                            "theta_obs is not free, so it needs one value and not %d; give it as "
                            "in \"radiation.theta_obs=20 deg\"",
                            start->theta_obs.count);
    }
    space->start.theta_obs.count = 1;
    for (tj_fit_key *key = space->key; key < space->key + space->count; key++) {
        widen(key, tj_fit_key_get(key, start), notes);
        limit_share(space, key);
        if (!(key->high > key->low)) {
            return tj_error_add(error, TJ_BAD_INPUT,
                                "%s cannot vary, since the other epsilon leaves it no room",
                                key->name);
        }
    }
    return TJ_OK;
}

double tj_fit_key_get(const tj_fit_key *key, const tj_radiation_config *config) {
    double value = 0;
    memcpy(&value, (const char *)config + key->offset, sizeof value);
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

tj_radiation_config tj_fit_config(const tj_fit_space *space, const tj_fit_place *place) {
    tj_radiation_config config = space->start;
    for (int k = 0; k < space->count; k++) {
        const double value = tj_fit_value(&space->key[k], place->x[k]);
        memcpy((char *)&config + space->key[k].offset, &value, sizeof value);
    }
    return config;
}
