#include "run/parameters.h"

#include "input/ini_file.h"
#include "input/number.h"
#include "input/spelling.h"
#include "problems/problem.h"

#include <limits.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* A file with more errors than this is not a parameter file, and guessing would take long. */
enum { MOST_GUESSES = 200 };

/* One pass over the entries of a preset, a file or the overrides. */
typedef struct {
    const tj_parameters *parameters;
    tj_origin origin;
    tj_error *error;
} reading;

__attribute__((format(printf, 3, 4))) static void report(const reading *pass, int line,
                                                         const char *format, ...) {
    char message[TJ_ERROR_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    const tj_parameters *parameters = pass->parameters;
    if (pass->origin == TJ_FROM_FILE) {
        tj_error_add(pass->error, TJ_BAD_INPUT, "%s:%d: %s", parameters->file, line, message);
    } else if (pass->origin == TJ_FROM_OVERRIDE) {
        tj_error_add(pass->error, TJ_BAD_INPUT, "command line: %s", message);
    } else {
        tj_error_add(pass->error, TJ_BAD_INPUT, "%s: %s",
                     parameters->file ? parameters->file : parameters->problem, message);
    }
}

char *tj_absolute_path(const char *path, const char *file) {
    const char *home = getenv("HOME");
    const bool at_home = home && *home == '/' && strncmp(path, "~/", 2) == 0;
    if (!*path || *path == '/') {
        return strdup(path);
    }
    char working[PATH_MAX] = "";
    const char *slash = file && !at_home ? strrchr(file, '/') : NULL;
    if (!at_home && (!slash || *file != '/') && !getcwd(working, sizeof working)) {
        return NULL;
    }
    const char *root = at_home ? home : working;
    const int folder = slash ? (int)(slash - file) + 1 : 0;
    const size_t size = strlen(root) + (size_t)folder + strlen(path) + 2;
    char *whole = malloc(size);
    if (whole) {
        snprintf(whole, size, "%s%s%.*s%s", root, *root ? "/" : "", folder, slash ? file : "",
                 at_home ? path + 2 : path);
    }
    return whole;
}

static bool is_bare(const tj_param *param, const char *value) {
    tj_list list;
    tj_error unused = {0};
    return param->dimension != TJ_DIM_NONE && !strstr(value, "code") &&
           tj_list_parse(value, TJ_DIM_NONE, &list, &unused) == TJ_OK;
}

static void assign(const reading *pass, tj_slot *slot, const char *value, int line) {
    const tj_param *param = slot->param;
    const char *file = pass->origin == TJ_FROM_FILE ? pass->parameters->file : NULL;
    char *text = param->type == TJ_PARAM_PATH ? tj_absolute_path(value, file) : strdup(value);
    tj_error why = {0};
    if (!text) {
        tj_error_add(&why, TJ_FAILED, "not enough memory, or no working folder");
    } else if (strlen(text) > TJ_INI_LINE_LIMIT) {
        tj_error_add(&why, TJ_BAD_INPUT, "longer than the limit of 64 KiB");
    } else if (tj_value_parse(param, text, slot->field, &why) == TJ_OK) {
        memcpy(&slot->given, slot->field, tj_value_size(param->type));
        if (pass->origin <= TJ_FROM_PRESET) {
            slot->preset = slot->given;
        }
        slot->bare = is_bare(param, value);
        free(slot->text);
        slot->text = text;
        text = NULL;
    }
    free(text);
    slot->origin = pass->origin;
    slot->line = line;
    slot->rejected = why.count > 0;
    if (slot->rejected) {
        report(pass, line, "%s = %.80s: %s", param->key, value, why.text);
    }
}

tj_status tj_parameters_declare(tj_parameters *parameters, const tj_param *params, void *base,
                                tj_error *error) {
    const reading pass = {parameters, TJ_FROM_DEFAULT, error};
    for (const tj_param *param = params; param && param->key; param++) {
        if (tj_parameters_find(parameters, param->key)) {
            return tj_error_add(error, TJ_FAILED, "%s is declared twice", param->key);
        }
        tj_slot *slots =
            realloc(parameters->slots, (size_t)(parameters->count + 1) * sizeof *slots);
        if (!slots) {
            return tj_error_add(error, TJ_FAILED, "not enough memory for the parameters");
        }
        parameters->slots = slots;
        tj_slot *slot = &slots[parameters->count++];
        *slot = (tj_slot){.param = param, .field = (char *)base + param->offset};
        if (param->fallback) {
            assign(&pass, slot, param->fallback, 0);
        }
        memcpy(&slot->given, slot->field, tj_value_size(param->type));
        if (slot->rejected) {
            return TJ_FAILED;
        }
    }
    return TJ_OK;
}

void tj_parameters_free(tj_parameters *parameters) {
    for (int i = 0; i < parameters->count; i++) {
        free(parameters->slots[i].text);
    }
    free(parameters->slots);
    *parameters = (tj_parameters){0};
}

tj_slot *tj_parameters_find(const tj_parameters *parameters, const char *key) {
    for (int i = 0; i < parameters->count; i++) {
        if (strcmp(parameters->slots[i].param->key, key) == 0) {
            return &parameters->slots[i];
        }
    }
    return NULL;
}

bool tj_slot_is_changed(const tj_slot *slot) {
    return memcmp((const void *)&slot->given, (const void *)&slot->preset,
                  tj_value_size(slot->param->type)) != 0;
}

static const tj_problem *problem_declaring(const char *key) {
    for (int i = 0; tj_problem_at(i); i++) {
        for (const tj_param *param = tj_problem_at(i)->params; param && param->key; param++) {
            if (strcmp(param->key, key) == 0) {
                return tj_problem_at(i);
            }
        }
    }
    return NULL;
}

void tj_parameters_explain_unknown(const tj_parameters *parameters, const char *key,
                                   tj_error *why) {
    const tj_problem *owner = problem_declaring(key);
    if (owner) {
        /* With no problem named, that is the error, and its keys cannot be judged. */
        if (parameters->problem) {
            tj_error_add(why, TJ_BAD_INPUT, "%s is not used by the %s problem (it is a key of %s)",
                         key, parameters->problem, owner->name);
        }
        return;
    }
    tj_guess guess = {.word = key};
    for (int i = 0; i < parameters->count && why->count < MOST_GUESSES; i++) {
        tj_guess_offer_key(&guess, parameters->slots[i].param->key);
    }
    if (guess.best) {
        tj_error_add(why, TJ_BAD_INPUT, "unknown key %s; did you mean %s?", key, guess.best);
    } else {
        tj_error_add(why, TJ_BAD_INPUT, "unknown key %s", key);
    }
}

static void report_unknown(const reading *pass, const tj_ini_entry *entry) {
    tj_error why = {.count = pass->error->count};
    tj_parameters_explain_unknown(pass->parameters, entry->key, &why);
    if (why.length > 0) {
        report(pass, entry->line, "%s", why.text);
    }
}

static void take_entry(void *context, const tj_ini_entry *entry) {
    const reading *pass = context;
    const char *key = entry->key;
    tj_slot *slot = tj_parameters_find(pass->parameters, key);
    const bool overriding = pass->origin == TJ_FROM_OVERRIDE;
    if (entry->fault) {
        report(pass, entry->line, "%s%s%s", key, *key ? ": " : "", entry->fault);
    } else if (!slot) {
        report_unknown(pass, entry);
    } else if (slot->origin == pass->origin && !overriding) {
        report(pass, entry->line, "duplicate key %s, already set on line %d", key, slot->line);
    } else if (overriding && pass->parameters->resuming && !slot->param->resumable) {
        report(pass, entry->line, "%s cannot change during a run", key);
    } else {
        assign(pass, slot, entry->value, entry->line);
    }
}

void tj_parameters_read(tj_parameters *parameters, const char *text, tj_origin origin,
                        tj_error *error) {
    reading pass = {parameters, origin, error};
    (void)tj_ini_parse(text, take_entry, &pass, error);
}

void tj_parameters_override(tj_parameters *parameters, const char *const *overrides,
                            tj_error *error) {
    reading pass = {parameters, TJ_FROM_OVERRIDE, error};
    for (; overrides && *overrides; overrides++) {
        char *copy = strdup(*overrides);
        if (!copy) {
            tj_error_add(error, TJ_FAILED, "not enough memory for the parameters");
            return;
        }
        tj_ini_parse_override(copy, take_entry, &pass);
        free(copy);
    }
}

bool tj_parameters_offer(tj_parameters *parameters, const char *key, const char *value) {
    tj_slot *slot = tj_parameters_find(parameters, key);
    tj_value parsed;
    tj_error unused = {0};
    if (!slot || slot->origin > TJ_FROM_PRESET ||
        tj_value_parse(slot->param, value, &parsed, &unused) != TJ_OK) {
        return false;
    }
    assign(&(reading){parameters, TJ_FROM_PRESET, &unused}, slot, value, 0);
    return true;
}

void tj_parameters_forget(tj_parameters *parameters, const char *key) {
    tj_slot *slot = tj_parameters_find(parameters, key);
    if (slot->origin == TJ_FROM_FILE) {
        slot->origin = TJ_FROM_PRESET;
        slot->given = slot->preset;
        memcpy(slot->field, &slot->preset, tj_value_size(slot->param->type));
    }
}

/* Every release has printed at least 85 keys, and nobody sets three quarters of those by hand. The
 * count is fixed, so that a file keeps its meaning when a release adds keys. */
bool tj_parameters_were_printed(const tj_parameters *parameters) {
    enum { MOST_BY_HAND = 63 };
    int from_file = 0;
    for (int i = 0; i < parameters->count; i++) {
        from_file += parameters->slots[i].origin >= TJ_FROM_FILE;
    }
    return from_file > MOST_BY_HAND;
}

/* Zero is how a key asks for a value to be worked out. */
static bool is_automatic(const tj_slot *slot) {
    static const unsigned char zero[sizeof(tj_value)];
    return memcmp((const void *)&slot->given, zero, tj_value_size(slot->param->type)) == 0;
}

void tj_parameters_check_kept(const tj_parameters *parameters, tj_error *error) {
    const tj_origin chosen =
        tj_parameters_were_printed(parameters) ? TJ_FROM_OVERRIDE : TJ_FROM_FILE;
    for (int i = 0; i < parameters->count; i++) {
        const tj_slot *slot = &parameters->slots[i];
        const tj_param *param = slot->param;
        const bool replaced =
            memcmp((const void *)&slot->given, slot->field, tj_value_size(param->type)) != 0;
        const bool number = param->type == TJ_PARAM_REAL || param->type == TJ_PARAM_INT;
        if (replaced && slot->origin >= chosen && !slot->rejected &&
            !(number && is_automatic(slot))) {
            report(&(reading){parameters, slot->origin, error}, slot->line,
                   "%s is not used by the %s problem, which derives it from its other keys",
                   param->key, parameters->problem);
        }
    }
}

/* Where `message` first has `key` as a whole word; NULL if nowhere. */
static const char *mention(const char *message, const char *key) {
    for (const char *at = strstr(message, key); at; at = strstr(at + 1, key)) {
        if (strspn(at + strlen(key), "abcdefghijklmnopqrstuvwxyz0123456789_") == 0) {
            return at;
        }
    }
    return NULL;
}

/* Of the keys in `message`, a rejected one, or else the first of those from the latest origin. */
static const tj_slot *culprit(const tj_parameters *parameters, const char *message) {
    const tj_slot *best = NULL;
    const char *best_at = NULL;
    for (int i = 0; i < parameters->count; i++) {
        const tj_slot *slot = &parameters->slots[i];
        const char *at = mention(message, slot->param->key);
        if (at && slot->rejected) {
            return slot;
        }
        if (at && (!best || slot->origin > best->origin ||
                   (slot->origin == best->origin && at < best_at))) {
            best = slot;
            best_at = at;
        }
    }
    return best;
}

void tj_parameters_locate(const tj_parameters *parameters, const tj_error *found, tj_error *error) {
    const bool first_errors = error->count == 0;
    for (const char *line = found->text; *line;) {
        char message[TJ_ERROR_SIZE];
        const size_t length = strcspn(line, "\n");
        snprintf(message, sizeof message, "%.*s", (int)length, line);
        line += length + (line[length] == '\n');
        const tj_slot *slot = culprit(parameters, message);
        if (first_errors || (slot && slot->origin >= TJ_FROM_FILE && !slot->rejected)) {
            report(&(reading){parameters, slot ? slot->origin : TJ_FROM_DEFAULT, error},
                   slot ? slot->line : 0, "%s", message);
        }
    }
}
