#include "io/export.h"
#include "cli/command.h"

#include <string.h>
#include <strings.h>

static bool has_extension(const char *path, const char *extension) {
    const char *dot = strrchr(path, '.');
    return dot != NULL && strcasecmp(dot, extension) == 0;
}

static tj_status run(const char **arguments, tj_error *error) {
    const char *units = NULL;
    bool cgs = false;
    if (tj_take_options(arguments, (tj_option[]){{"--units", NULL, &units}, {0}}, error) != TJ_OK ||
        tj_units_option(units, &cgs, error) != TJ_OK) {
        return TJ_BAD_INPUT;
    }
    if (tj_argument_count(arguments) != 2) {
        return tj_usage_error(&tj_export_command, "give a snapshot and a file to write", error);
    }
    const char *path = arguments[1];
    const bool vtu = has_extension(path, ".vtu");
    if (!vtu && !has_extension(path, ".csv")) {
        return tj_error_add(error, TJ_BAD_INPUT, "%s: the name must end in .vtu or .csv", path);
    }
    tj_snapshot snapshot;
    tj_status status = tj_snapshot_read(&snapshot, arguments[0], error);
    if (status == TJ_OK) {
        status = (vtu ? tj_export_vtu
                      : tj_export_csv)(&snapshot, cgs ? TJ_UNITS_CGS : TJ_UNITS_CODE, path, error);
        tj_snapshot_free(&snapshot);
    }
    return status;
}

const tj_command tj_export_command = {
    .name = "export",
    .usage = "SNAPSHOT.h5 OUT.vtu|OUT.csv [--units code|cgs]",
    .summary = "convert a snapshot for ParaView or a spreadsheet",
    .help = "  --units code|cgs  G = c = M_sun = 1 (the default), or cm, g, s and erg\n",
    .run = run,
};
