#include "io/layout.h"

#include <inttypes.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

const char *const tj_column_names[] = {"/mesh/r_inner",
                                       "/mesh/r_outer",
                                       "/fluid/lorentz",
                                       "/fluid/rho",
                                       "/fluid/wv_r",
                                       "/fluid/wv_theta",
                                       "/fluid/wv_phi",
                                       "/fluid/pressure",
                                       "/fluid/tracer",
                                       "/conserved/mass",
                                       "/conserved/momentum_r",
                                       "/conserved/momentum_theta",
                                       "/conserved/angular_momentum",
                                       "/conserved/energy",
                                       "/conserved/tracer_mass"};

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

/* One account, one event, or a lone sum: a field of each ledger, and the dataset that holds
 * it. */
typedef struct {
    char name[TJ_H5_NAME_SIZE];
    tj_h5_type type;
    size_t offset, size;
    int width;
} entry;

enum { ENTRIES = TJ_ACCOUNTS + TJ_EVENTS + 2, WIDEST_ENTRY = TJ_VARIABLES * sizeof(double) };

static entry entry_at(int index) {
    if (index == ENTRIES - 2)
        return (entry){"/ledger/inside", TJ_H5_REAL, offsetof(tj_ledger, inside), sizeof(double),
                       1};
    if (index == ENTRIES - 1)
        return (entry){"/ledger/lost_outflow", TJ_H5_REAL, offsetof(tj_ledger, lost_outflow),
                       sizeof(double), 1};
    const bool account = index < TJ_ACCOUNTS;
    const int k = account ? index : index - TJ_ACCOUNTS;
    entry field = {.type = account ? TJ_H5_REAL : TJ_H5_INTEGER,
                   .size = account ? WIDEST_ENTRY : sizeof(int64_t),
                   .width = account ? TJ_VARIABLES : 1};
    field.offset = (account ? offsetof(tj_ledger, account) : offsetof(tj_ledger, events)) +
                   (size_t)k * (account ? sizeof(tj_cons) : field.size);
    (void)snprintf(field.name, sizeof field.name, "/%s/%s", account ? "ledger" : "events",
                   account ? tj_account_names[k] : tj_event_names[k]);
    return field;
}

void tj_ledgers_write(tj_h5 *file, const tj_ledger *ledgers, int count) {
    char *values = calloc((size_t)count, WIDEST_ENTRY);
    tj_h5_require(file, values != NULL, "the ledger");
    for (int index = 0; values && index < ENTRIES; index++) {
        const entry field = entry_at(index);
        for (size_t j = 0; j < (size_t)count; j++)
            memcpy(values + j * field.size, (const char *)&ledgers[j] + field.offset, field.size);
        tj_h5_write(file, field.name, field.type, (int64_t)count * field.width, values);
    }
    free(values);
}

void tj_ledgers_read(tj_h5 *file, tj_ledger *ledgers, int count) {
    memset(ledgers, 0, (size_t)count * sizeof *ledgers);
    char *values = calloc((size_t)count, WIDEST_ENTRY);
    tj_h5_require(file, values != NULL, "the ledger");
    for (int index = 0; values && index < ENTRIES; index++) {
        const entry field = entry_at(index);
        if (tj_h5_length(file, field.name) < 0)
            continue;
        tj_h5_read(file, field.name, field.type, (int64_t)count * field.width, values);
        for (size_t j = 0; j < (size_t)count; j++)
            memcpy((char *)&ledgers[j] + field.offset, values + j * field.size, field.size);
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
