#include "io/layout.h"

#include <inttypes.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "initial/scalars.h"

static const char field_attribute[] = "field";
static const char scalars_attribute[] = "scalars";
static const char ledger_attribute[] = "ledger_variables";

static tj_dataset dataset_in(const char *group, const char *name) {
    tj_dataset dataset;
    (void)snprintf(dataset.text, sizeof dataset.text, "/%s/%s", group, name);
    return dataset;
}

tj_dataset tj_column_name(const tj_variables *variables, int column) {
    static const tj_dataset fixed[TJ_COLUMN_VARIABLES] = {[TJ_COLUMN_R_INNER] = {"/mesh/r_inner"},
                                                          [TJ_COLUMN_R_OUTER] = {"/mesh/r_outer"},
                                                          [TJ_COLUMN_LORENTZ] = {"/fluid/lorentz"},
                                                          [TJ_COLUMN_B_PHI] = {"/fluid/b_phi"},
                                                          [TJ_COLUMN_SIGMA] = {"/fluid/sigma"}};
    if (column < TJ_COLUMN_VARIABLES)
        return fixed[column];
    const int v = (column - TJ_COLUMN_VARIABLES) / 2;
    if (column == tj_column_of_cons(v))
        return dataset_in("conserved", variables->at[v].conserved.name);
    return dataset_in(v < variables->first_scalar ? "fluid" : "scalars", variables->at[v].name);
}

void tj_variables_write(tj_h5 *file, const tj_variables *variables) {
    if (tj_has_field(variables))
        tj_h5_set_text(file, field_attribute, "toroidal");
    if (tj_has_scalars(variables))
        tj_h5_set_text(file, scalars_attribute,
                       tj_variables_names(variables, variables->first_scalar, false).text);
    for (int v = variables->first_scalar; v < variables->count; v++) {
        const tj_range bounds = variables->at[v].bounds;
        tj_h5_write(file, dataset_in("bounds", variables->at[v].name).text, TJ_H5_REAL, 2,
                    (const double[]){bounds.lowest, bounds.highest});
    }
}

void tj_bounds_read(tj_h5 *file, tj_variables *variables) {
    for (int v = variables->first_scalar; v < variables->count; v++) {
        const tj_dataset name = dataset_in("bounds", variables->at[v].name);
        double ends[2] = {0};
        tj_h5_read(file, name.text, TJ_H5_REAL, 2, ends);
        tj_h5_require(file, isfinite(ends[0]) && isfinite(ends[1]) && ends[0] <= ends[1],
                      name.text);
        variables->at[v].bounds = (tj_range){ends[0], ends[1]};
    }
}

tj_variables tj_variables_read(tj_h5 *file) {
    tj_variables variables = tj_variables_make(tj_h5_has_attribute(file, field_attribute));
    if (!tj_h5_has_attribute(file, scalars_attribute))
        return variables;
    char *names = tj_h5_text(file, scalars_attribute);
    tj_error unused = {0};
    tj_h5_require(file,
                  tj_scalars_declare(&(tj_scalars_config){.names = names}, &variables, &unused) ==
                      TJ_OK,
                  scalars_attribute);
    free(names);
    tj_bounds_read(file, &variables);
    return variables;
}

void tj_provenance_write(tj_h5 *file, const tj_provenance *provenance) {
    tj_h5_set_text(file, "build_id", provenance->build_id);
    tj_h5_set_text(file, "problem", provenance->problem);
    tj_h5_set_text(file, "title", provenance->title);
    tj_h5_set_text(file, "parameters", provenance->parameters);
    tj_h5_set_integer(file, "verified", provenance->verified);
}

char *tj_provenance_read(tj_h5 *file, tj_provenance *provenance) {
    enum { TEXTS = 4 };
    const char *const names[TEXTS] = {"build_id", "problem", "title", "parameters"};
    const char **const fields[TEXTS] = {&provenance->build_id, &provenance->problem,
                                        &provenance->title, &provenance->parameters};
    char *texts[TEXTS];
    size_t size = TEXTS;
    for (int k = 0; k < TEXTS; k++) {
        texts[k] = tj_h5_has_attribute(file, names[k]) ? tj_h5_text(file, names[k]) : NULL;
        size += texts[k] ? strlen(texts[k]) : 0;
    }
    provenance->verified = tj_h5_integer(file, "verified") != 0;
    char *block = malloc(size);
    tj_h5_require(file, block != NULL, "the attributes");
    char *next = block;
    for (int k = 0; k < TEXTS; k++) {
        *fields[k] = next;
        if (next)
            next = stpcpy(next, texts[k] ? texts[k] : "") + 1;
        free(texts[k]);
    }
    return block;
}

/* One account, one event, or a lone sum: a field of each ledger, and the dataset that holds it. */
typedef struct {
    tj_dataset name;
    tj_h5_type type;
    size_t offset;
    bool by_variable; /* it has a value for each */
} entry;

enum {
    ENTRIES = TJ_ACCOUNTS + TJ_EVENTS + 2,
    VALUE_SIZE = sizeof(double),
    WIDEST_ENTRY = sizeof(tj_cons)
};
_Static_assert(sizeof(int64_t) == VALUE_SIZE, "counts and amounts are copied alike");

static entry entry_at(int index) {
    if (index < TJ_ACCOUNTS)
        return (entry){dataset_in("ledger", tj_account_names[index]), TJ_H5_REAL,
                       offsetof(tj_ledger, account) + (size_t)index * sizeof(tj_cons), true};
    const int event = index - TJ_ACCOUNTS;
    if (event < TJ_EVENTS)
        return (entry){dataset_in("events", tj_event_names[event]), TJ_H5_INTEGER,
                       offsetof(tj_ledger, events) + (size_t)event * VALUE_SIZE, false};
    if (event == TJ_EVENTS)
        return (entry){dataset_in("ledger", "inside"), TJ_H5_REAL, offsetof(tj_ledger, inside),
                       false};
    return (entry){dataset_in("ledger", "lost_outflow"), TJ_H5_REAL,
                   offsetof(tj_ledger, lost_outflow), false};
}

void tj_ledgers_write(tj_h5 *file, const tj_variables *variables, const tj_ledger *ledgers,
                      int count) {
    tj_h5_set_text(file, ledger_attribute, tj_variables_names(variables, 0, true).text);
    char *values = calloc((size_t)count, WIDEST_ENTRY);
    tj_h5_require(file, values != NULL, "the ledger");
    for (int index = 0; values && index < ENTRIES; index++) {
        const entry field = entry_at(index);
        const int width = field.by_variable ? variables->count : 1;
        const size_t size = (size_t)width * VALUE_SIZE;
        for (size_t j = 0; j < (size_t)count; j++)
            memcpy(values + j * size, (const char *)&ledgers[j] + field.offset, size);
        tj_h5_write(file, field.name.text, field.type, (int64_t)count * width, values);
    }
    free(values);
}

/* For each value that a file has of one ledger's entry: its place in that field, or -1. */
typedef struct {
    int width;
    int place[TJ_MOST_VARIABLES];
} entry_order;

static entry_order read_order(tj_h5 *file, const tj_variables *variables) {
    static const char released[] =
        "mass momentum_r momentum_theta angular_momentum energy tracer_mass";
    char *names = tj_h5_has_attribute(file, ledger_attribute) ? tj_h5_text(file, ledger_attribute)
                                                              : strdup(released);
    entry_order order = {0};
    char *rest = NULL;
    const char *name = names ? strtok_r(names, " ", &rest) : NULL;
    for (; name && order.width < TJ_MOST_VARIABLES; name = strtok_r(NULL, " ", &rest)) {
        int v = variables->count - 1;
        while (v >= 0 && strcmp(variables->at[v].conserved.name, name) != 0)
            v--;
        order.place[order.width++] = v;
    }
    tj_h5_require(file, order.width > 0 && !name, ledger_attribute);
    free(names);
    return order;
}

void tj_ledgers_read(tj_h5 *file, const tj_variables *variables, tj_ledger *ledgers, int count) {
    memset(ledgers, 0, (size_t)count * sizeof *ledgers);
    const entry_order named = read_order(file, variables);
    char *values = calloc((size_t)count, WIDEST_ENTRY);
    tj_h5_require(file, values != NULL, "the ledger");
    for (int index = 0; values && index < ENTRIES; index++) {
        const entry field = entry_at(index);
        if (tj_h5_length(file, field.name.text) < 0)
            continue;
        const entry_order order = field.by_variable ? named : (entry_order){.width = 1};
        const int64_t length = (int64_t)count * order.width;
        tj_h5_read(file, field.name.text, field.type, length, values);
        for (int64_t k = 0; k < length; k++) {
            const ptrdiff_t place = order.place[k % order.width];
            if (place >= 0)
                memcpy((char *)&ledgers[k / order.width] + field.offset + place * VALUE_SIZE,
                       values + k * VALUE_SIZE, VALUE_SIZE);
        }
    }
    free(values);
}

void tj_track_start_read(tj_h5 *file, int n_tracks, int64_t *track_start) {
    const char *name = "/mesh/track_start";
    tj_h5_read(file, name, TJ_H5_INTEGER, n_tracks + 1, track_start);
    bool sound = !file->failed && track_start[0] == 0;
    for (int j = 0; sound && j < n_tracks; j++)
        sound =
            track_start[j + 1] > track_start[j] && track_start[j + 1] - track_start[j] < INT_MAX;
    tj_h5_require(file, sound, name);
}

tj_status tj_refuse_newer(tj_h5 *file, const char *path, int known, tj_error *error) {
    const int64_t version = tj_h5_integer(file, "format_version");
    if (version <= known)
        return TJ_OK;
    return tj_error_add(error, TJ_BAD_INPUT,
                        "%s has format version %" PRId64 ", from a newer tetrajet; this one reads "
                        "up to version %d",
                        path, version, known);
}
