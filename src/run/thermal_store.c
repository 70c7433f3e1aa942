#include "run/thermal_store.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "base/build_id.h"
#include "base/checksum.h"
#include "io/folder.h"

enum { PILOT_PACKETS = 1000 };

/* A table is named for a small one of the same ejecta and seed. The name therefore changes with the
 * snapshot, the opacity and the code that does the transport, and with nothing else, so the program
 * and the Python module share their files. */
static tj_status find_name(const tj_ejecta *ejecta, const tj_thermal_config *config, uint64_t *name,
                           tj_error *error) {
    tj_thermal_config small = *config;
    small.packets = PILOT_PACKETS;
    tj_thermal_table *pilot = NULL;
    const tj_status status = tj_thermal_transport(ejecta, &small, &pilot, error);
    if (status == TJ_OK) {
        *name = tj_checksum(TJ_CHECKSUM_START, pilot, tj_thermal_table_size(pilot));
        *name = tj_checksum(*name, &config->packets, sizeof config->packets);
        *name = tj_checksum(*name, tj_version(), strlen(tj_version()));
    }
    tj_thermal_table_free(pilot);
    return status;
}

static tj_path path_of(const char *folder, uint64_t name) {
    char file[64];
    (void)snprintf(file, sizeof file, TJ_FOLDER_THERMAL "/%016" PRIx64 ".table", name);
    return tj_path_in(folder, file);
}

/* A file holds a checksum, which continues from its name, and then the table. NULL unless it is
 * there and whole. */
static tj_thermal_table *load(const char *folder, uint64_t name) {
    FILE *file = fopen(path_of(folder, name).text, "rbe");
    if (!file) {
        return NULL;
    }
    uint64_t sum = 0;
    struct stat facts;
    const bool sized = fstat(fileno(file), &facts) == 0 && facts.st_size > (off_t)sizeof sum;
    const size_t size = sized ? (size_t)facts.st_size - sizeof sum : 0;
    void *table = sized ? malloc(size) : NULL;
    const bool whole = table && fread(&sum, sizeof sum, 1, file) == 1 &&
                       fread(table, size, 1, file) == 1 && sum == tj_checksum(name, table, size);
    (void)fclose(file);
    if (!whole) {
        free(table);
    }
    return whole ? table : NULL;
}

static tj_status save(const char *folder, uint64_t name, const tj_thermal_table *table,
                      tj_error *error) {
    const tj_path path = path_of(folder, name);
    FILE *file = tj_folder_make(tj_path_in(folder, TJ_FOLDER_THERMAL).text, error) == TJ_OK
                     ? tj_file_begin_shared(path.text, error)
                     : NULL;
    if (!file) {
        return TJ_FAILED;
    }
    const size_t size = tj_thermal_table_size(table);
    const uint64_t sum = tj_checksum(name, table, size);
    (void)fwrite(&sum, sizeof sum, 1, file);
    (void)fwrite(table, size, 1, file);
    return tj_file_finish_shared(file, path.text, error);
}

static void doubt_heat(const tj_thermal_table *table, const tj_radiation_config *config,
                       tj_notes *notes) {
    tj_thermal_curve curve;
    tj_thermal_curve_make(&curve, table, config, 0);
    if (tj_thermal_curve_at(&curve, tj_thermal_curve_span(&curve).lowest).lacks_heat) {
        tj_warn(notes, "until about twice the snapshot's time, the thermal light lacks some of the "
                       "flow's own heat; take an earlier snapshot with thermal.snapshot_time");
    }
}

tj_status tj_thermal_fetch(const char *folder, const tj_radiation_config *config, FILE *progress,
                           tj_thermal_table **table, tj_notes *notes, tj_error *error) {
    tj_ejecta *ejecta = NULL;
    uint64_t name = 0;
    tj_status status = tj_ejecta_of_run(folder, config, &ejecta, notes, error);
    status = status == TJ_OK ? find_name(ejecta, &config->thermal, &name, error) : status;
    *table = status == TJ_OK ? load(folder, name) : NULL;
    if (status == TJ_OK && !*table) {
        if (progress) {
            fprintf(progress, "sending %d packets of light through the ejecta of %s\n",
                    config->thermal.packets, folder);
        }
        status = tj_thermal_transport(ejecta, &config->thermal, table, error);
        tj_error why = {0};
        if (status == TJ_OK && save(folder, name, *table, &why) != TJ_OK) {
            tj_note(notes, "the transport is not kept for the next time: %s", why.text);
        }
    }
    if (status == TJ_OK) {
        doubt_heat(*table, config, notes);
    }
    tj_ejecta_free(ejecta);
    return status;
}
