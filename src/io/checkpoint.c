#include "io/checkpoint.h"

#include <stdlib.h>
#include <string.h>

#include "evolve/tables.h"
#include "io/file.h"
#include "io/gather.h"
#include "io/layout.h"
#include "io/old_formats.h"
#include "io/record_file.h"
#include "io/seal.h"
#include "mesh/track_buffer.h"

static tj_dataset array_name(const tj_variables *variables, int array) {
    if (array >= TJ_ARRAY_VARIABLES)
        return tj_column_name(variables, TJ_COLUMN_VARIABLES + array - TJ_ARRAY_VARIABLES);
    if (array >= TJ_ARRAY_SIGNAL)
        return array - TJ_ARRAY_SIGNAL == TJ_R ? (tj_dataset){"/signal/r"}
                                               : (tj_dataset){"/signal/theta"};
    return tj_column_name(variables,
                          array == TJ_ARRAY_INNER ? TJ_COLUMN_R_INNER : TJ_COLUMN_R_OUTER);
}

/* Each attribute is listed once, for both directions. */
typedef struct {
    const char *name;
    double *real;
    int64_t *integer;
} attribute;

static void transfer(tj_h5 *file, bool writing, const attribute *attributes) {
    for (const attribute *s = attributes; s->name; s++) {
        if (writing && s->real)
            tj_h5_set_real(file, s->name, *s->real);
        else if (writing)
            tj_h5_set_integer(file, s->name, *s->integer);
        else if (s->real)
            *s->real = tj_h5_real(file, s->name);
        else
            *s->integer = tj_h5_integer(file, s->name);
    }
}

static void transfer_clock(tj_h5 *file, bool writing, tj_clock *clock) {
    transfer(file, writing,
             (const attribute[]){{"time", &clock->time, NULL},
                                 {"dt", &clock->dt, NULL},
                                 {"step", NULL, &clock->step},
                                 {"zone_steps", NULL, &clock->zone_steps},
                                 {"retries", NULL, &clock->retries},
                                 {0}});
    /* Older files lack it, and their steps had none. */
    const char *counted = writing || tj_h5_has_attribute(file, "substeps") ? "substeps" : "step";
    transfer(file, writing, (const attribute[]){{counted, NULL, &clock->substeps}, {0}});
}

/* Older files lack these, or have only the breakout's time, with -1 for an earlier one. */
static void transfer_jet(tj_h5 *file, bool writing, tj_bookmark *bookmark) {
    for (tj_jet_figure figure = 0; figure < TJ_FIGURES; figure++) {
        const char *key = tj_jet_figures[figure].key;
        if (writing || tj_h5_has_attribute(file, key))
            transfer(file, writing,
                     (const attribute[]){{key, &bookmark->figures[figure], NULL}, {0}});
    }
    const double breakout = bookmark->figures[TJ_FIGURE_BREAKOUT];
    int64_t fate = breakout > 0   ? TJ_FATE_BROKE_OUT
                   : breakout < 0 ? TJ_FATE_EARLIER
                                  : bookmark->fate;
    if (writing || tj_h5_has_attribute(file, "jet_fate"))
        transfer(file, writing, (const attribute[]){{"jet_fate", NULL, &fate}, {0}});
    if (tj_h5_require(file, fate >= 0 && fate < TJ_FATES, "jet_fate"))
        bookmark->fate = (tj_fate)fate;
}

/* An older file does not say whether its flow is past the time to measure it. */
static void transfer_explosion(tj_h5 *file, bool writing, tj_bookmark *bookmark) {
    int64_t kept = writing ? bookmark->explosion_kept : true;
    if (writing || tj_h5_has_attribute(file, "explosion_kept"))
        transfer(file, writing, (const attribute[]){{"explosion_kept", NULL, &kept}, {0}});
    bookmark->explosion_kept = kept != 0;
    if (writing && kept)
        tj_explosion_put(file, bookmark->explosion);
    else if (kept)
        (void)tj_explosion_get(file, &bookmark->explosion);
}

static void transfer_bookmark(tj_h5 *file, bool writing, tj_bookmark *bookmark) {
    transfer(file, writing,
             (const attribute[]){{"snapshots", NULL, &bookmark->snapshots},
                                 {"snapshot_time", &bookmark->snapshot_time, NULL},
                                 {"history_size", NULL, &bookmark->history_size},
                                 {"step_seconds", &bookmark->step_seconds, NULL},
                                 {"wall_seconds", &bookmark->wall_seconds, NULL},
                                 {0}});
    transfer_jet(file, writing, bookmark);
    transfer_explosion(file, writing, bookmark);
}

/* A table's checksum is an attribute named after its parameter. */
static int64_t stored_digest(const tj_sim *sim, int input) {
    return (int64_t)(sim->input_digest[input] >> 1);
}

static tj_status check_tables(tj_h5 *file, const tj_sim *sim, tj_error *error) {
    tj_status status = TJ_OK;
    for (int input = 0; input < TJ_INPUTS; input++) {
        const char *key = tj_table_key((tj_input)input);
        /* Older checkpoints know of no table of the medium. */
        const bool stored = input != TJ_INPUT_MEDIUM || tj_h5_has_attribute(file, key);
        if ((stored ? tj_h5_integer(file, key) : 0) != stored_digest(sim, input) && !file->failed)
            status = tj_error_add(error, TJ_BAD_INPUT,
                                  "%s does not hold the numbers that the run began with; put that "
                                  "table back, or give its new place as %s=FILE",
                                  key, key);
    }
    return status;
}

static void write_contents(tj_h5 *file, const tj_checkpoint *checkpoint, tj_gather *gather) {
    const int n_tracks = gather->sim->mesh.n_tracks;
    const tj_variables *variables = &gather->sim->variables;
    tj_clock clock = gather->sim->clock;
    tj_bookmark bookmark = checkpoint->bookmark;
    tj_h5_set_integer(file, "format_version", tj_snapshot_version(&gather->outline) + 1);
    tj_provenance_write(file, &checkpoint->provenance);
    transfer_clock(file, true, &clock);
    transfer_bookmark(file, true, &bookmark);
    for (int input = 0; input < TJ_INPUTS; input++)
        tj_h5_set_integer(file, tj_table_key((tj_input)input), stored_digest(gather->sim, input));
    tj_snapshot_write_tracks(&gather->outline, file);
    tj_variables_write(file, variables);
    if (!file->failed)
        tj_ledgers_write(file, variables, gather->ledgers, n_tracks);
    if (checkpoint->light)
        tj_record_put(file, checkpoint->light);
    for (int array = 0; array < tj_array_count(variables); array++)
        tj_gather_write(gather, file, array_name(variables, array).text, array);
}

static tj_status put_in_place(tj_h5 *file, const char *path, const char *previous,
                              tj_error *error) {
    if (!tj_h5_close(file))
        return tj_file_abandon(path, file->cause, error);
    const int cause = tj_seal_apply(tj_path_temporary(path).text);
    return cause ? tj_file_abandon(path, cause, error) : tj_file_commit(path, previous, error);
}

tj_status tj_checkpoint_write(const tj_checkpoint *checkpoint, const tj_sim *sim, const char *path,
                              const char *previous, tj_error *error) {
    const bool leads = tj_comm_leads(sim->mesh.comm);
    tj_gather gather;
    tj_status status = tj_gather_begin(&gather, sim, error);
    if (status == TJ_OK) {
        tj_h5 file =
            leads ? tj_h5_create(tj_path_temporary(path).text, TJ_SEAL_SIZE) : tj_h5_none();
        write_contents(&file, checkpoint, &gather);
        if (leads)
            status = put_in_place(&file, path, previous, error);
    }
    tj_gather_end(&gather);
    return tj_comm_agree(sim->mesh.comm, status, error);
}

static tj_status finish_reading(tj_h5 *file, const char *path, tj_error *error) {
    if (tj_h5_close(file))
        return TJ_OK;
    return tj_error_add(error, TJ_FAILED, "cannot read %s of %s%s%s", file->culprit, path,
                        file->cause ? ": " : "", file->cause ? strerror(file->cause) : "");
}

tj_status tj_checkpoint_inspect(tj_checkpoint *checkpoint, const char *path, tj_error *error) {
    const tj_seal seal = tj_seal_check(path);
    *checkpoint = (tj_checkpoint){.seal = seal.state};
    /* The version comes before the seal, which a newer format may have changed. HDF5's own
     * checksums cover the little that is read to find it. */
    tj_h5 file = tj_h5_open(path);
    tj_status status = tj_refuse_newer(&file, path, TJ_CHECKPOINT_VERSION, error);
    if (status == TJ_OK && seal.state != TJ_SEAL_HOLDS)
        status = tj_error_add(error, TJ_FAILED, "%s %s", path, seal.fault);
    if (status != TJ_OK) {
        tj_h5_close(&file);
        return status;
    }
    checkpoint->texts = tj_provenance_read(&file, &checkpoint->provenance);
    tj_complete_parameters(&file, &checkpoint->provenance, &checkpoint->texts);
    transfer_bookmark(&file, false, &checkpoint->bookmark);
    return finish_reading(&file, path, error);
}

static void read_cells(tj_h5 *file, const tj_mesh *mesh, const int64_t *track_start) {
    const int64_t start = track_start[mesh->first];
    const int64_t count = track_start[mesh->last] - start;
    double *values = calloc((size_t)count, sizeof *values);
    tj_h5_require(file, values != NULL, "so many cells into memory");
    for (int array = 0; values && array < tj_array_count(mesh->variables); array++) {
        tj_h5_read_part(file, array_name(mesh->variables, array).text, track_start[mesh->n_tracks],
                        start, count, values);
        for (int j = mesh->first; j < mesh->last; j++)
            memcpy(tj_track_array(&mesh->tracks[j], array), values + (track_start[j] - start),
                   (size_t)mesh->tracks[j].count * sizeof *values);
    }
    free(values);
}

static void read_tracks(tj_h5 *file, const tj_mesh *mesh, int64_t *track_start,
                        tj_ledger *ledgers) {
    tj_track_start_read(file, mesh->n_tracks, track_start);
    tj_ledgers_read(file, mesh->variables, ledgers, mesh->n_tracks);
    for (int j = mesh->first; !file->failed && j < mesh->last; j++) {
        const int count = (int)(track_start[j + 1] - track_start[j]);
        tj_track *track = &mesh->tracks[j];
        if (tj_h5_require(file, tj_track_reserve(track, count), "so many cells into memory"))
            track->count = count;
        track->ledger = ledgers[j];
    }
    if (!file->failed)
        read_cells(file, mesh, track_start);
}

tj_status tj_checkpoint_load(const tj_checkpoint *checkpoint, tj_sim *sim, const char *path,
                             tj_error *error) {
    int64_t *track_start = calloc((size_t)sim->mesh.n_tracks + 1, sizeof *track_start);
    tj_ledger *ledgers = calloc((size_t)sim->mesh.n_tracks, sizeof *ledgers);
    tj_h5 file = tj_h5_open(path);
    const tj_status tables = check_tables(&file, sim, error);
    transfer_clock(&file, false, &sim->clock);
    tj_bounds_read(&file, &sim->variables);
    if (track_start && ledgers)
        read_tracks(&file, &sim->mesh, track_start, ledgers);
    else
        tj_h5_require(&file, false, "so many tracks into memory");
    if (checkpoint->light) {
        tj_record_get(&file, checkpoint->light);
        tj_h5_require(&file, checkpoint->light->tracks == sim->mesh.n_tracks, "the record's shape");
    }
    free(track_start);
    free(ledgers);
    const tj_status status = finish_reading(&file, path, error);
    return status == TJ_OK ? tables : status;
}
