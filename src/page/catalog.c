#include "page/catalog.h"

#include <gsl/gsl_statistics_double.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "io/ring_means.h"
#include "io/snapshot_list.h"
#include "io/structure.h"
#include "problems/problem.h"

static const tj_table_column angle_columns[] = {
    [TJ_ANGLE_THETA] = {.name = "theta", .required = true},
    [TJ_ANGLE_ENERGY] = {.name = "energy_iso", .required = true},
    [TJ_ANGLE_MILD] = {.name = "energy_iso_mild", .required = true},
    [TJ_ANGLE_RELATIVISTIC] = {.name = "energy_iso_relativistic", .required = true},
    [TJ_ANGLE_LORENTZ] = {.name = "lorentz_mean", .required = true},
    [TJ_ANGLE_SHOCK] = {.name = "shock_radius", .required = true},
    [TJ_ANGLE_OUTFLOW] = {.name = "energy_iso_outflow"},
    [TJ_ANGLE_OUTFLOW_MILD] = {.name = "energy_iso_outflow_mild"},
    [TJ_ANGLE_OUTFLOW_RELATIVISTIC] = {.name = "energy_iso_outflow_relativistic"},
    [TJ_ANGLE_OUTFLOW_LORENTZ] = {.name = "lorentz_mean_outflow"},
    [TJ_ANGLE_TERMINAL] = {.name = "lorentz_terminal"},
    [TJ_ANGLE_FORMS + TJ_KINETIC] = {.name = "energy_iso_outflow_kinetic"},
    [TJ_ANGLE_FORMS + TJ_THERMAL] = {.name = "energy_iso_outflow_thermal"},
    [TJ_ANGLE_FORMS + TJ_MAGNETIC] = {.name = "energy_iso_outflow_magnetic"},
    {0},
};

static const tj_table_column speed_columns[] = {
    [TJ_SPEED_WV] = {.name = "wv", .required = true},
    [TJ_SPEED_ENERGY] = {.name = "energy_above", .required = true},
    [TJ_SPEED_OUTFLOW] = {.name = "energy_outflow_above"},
    {0},
};

int tj_spread(int rank, int wanted, int count) {
    return wanted > 1 ? (int)lround((double)rank * (count - 1) / (wanted - 1)) : count - 1;
}

static int by_time(const void *a, const void *b) {
    const tj_epoch *first = a;
    const tj_epoch *second = b;
    const int order = (first->time > second->time) - (first->time < second->time);
    return order != 0 ? order : strcmp(second->name.text, first->name.text);
}

static tj_path snapshot_path(const tj_catalog *catalog, const tj_epoch *epoch) {
    return tj_path_with_ending(tj_path_in(catalog->folder, epoch->name.text).text, ".h5");
}

tj_path tj_catalog_path(const tj_catalog *catalog, int epoch) {
    return snapshot_path(catalog, &catalog->epochs[epoch]);
}

tj_status tj_catalog_slice(const tj_catalog *catalog, int epoch, tj_slice *slice, tj_error *error) {
    return tj_slice_read(slice, snapshot_path(catalog, &catalog->epochs[epoch]).text,
                         catalog->physical, error);
}

tj_bounds tj_catalog_extent(const tj_catalog *catalog, int epoch, tj_shown shown) {
    return catalog->options.own_scales ? catalog->epochs[epoch].extents[shown]
                                       : catalog->extents[shown];
}

tj_bounds tj_catalog_scalar_extent(const tj_catalog *catalog, const tj_slice *slice, int v) {
    const tj_snapshot *snapshot = &slice->snapshot;
    const tj_range bounds = snapshot->variables.at[v].bounds;
    tj_bounds extent = {0};
    tj_bounds_add(&extent, (size_t)snapshot->n_cells, snapshot->prim[v]);
    if (!catalog->options.own_scales) {
        tj_bounds_add(&extent, 2, (double[]){bounds.lowest, bounds.highest});
    }
    return extent;
}

/* A table that is missing or damaged costs only its own charts. */
static void read_structure(tj_table *table, const char *snapshot, tj_structure_table which,
                           tj_error *error) {
    const tj_path path = tj_structure_path(snapshot, which);
    if (tj_file_exists(path.text)) {
        tj_table_read(table, path.text,
                      which == TJ_STRUCTURE_ANGLES ? angle_columns : speed_columns, error);
    }
}

static void frame_outflow(tj_epoch *epoch, const tj_plot_mesh *mesh) {
    tj_viewport reach = {0};
    for (int track = 0; track < mesh->tracks; track++) {
        tj_plot_mesh wedge = *mesh;
        wedge.tracks = 1;
        wedge.theta_faces += track;
        const double shock = epoch->angles.column[TJ_ANGLE_SHOCK][track];
        if (shock > 0) {
            const tj_viewport own = tj_plot_mesh_window(&wedge, 1.08 * shock);
            reach = (tj_viewport){0, fmax(reach.x_max, own.x_max), fmin(reach.z_min, own.z_min),
                                  fmax(reach.z_max, own.z_max)};
            epoch->frame = reach;
        }
    }
}

static const double faintest_field = 1e-5; /* of the strongest */

/* On a map, a few cells at a floor would use up the colours, so the lowest are left out. */
static tj_bounds extent_of(const tj_slice *slice, tj_shown shown, double *scratch) {
    const size_t cells = (size_t)slice->snapshot.n_cells;
    tj_bounds extent = {0};
    tj_bounds_add(&extent, cells, slice->values[shown]);
    if (shown >= TJ_SHOW_FIELD && slice->mesh.tracks > 1) {
        /* Most gas has no field, or a trace of it. */
        const double low = fmax(extent.low, faintest_field * extent.high);
        return (tj_bounds){low, extent.high, low, extent.high > 0};
    }
    if (slice->mesh.tracks > 1 && extent.low > 0) {
        memcpy(scratch, slice->values[shown], cells * sizeof *scratch);
        extent.low = extent.lowest_positive = gsl_stats_select(scratch, 1, cells, cells / 200);
    }
    return extent;
}

/* It uses the slice's radii as working space. */
static void measure(tj_catalog *catalog, tj_epoch *epoch, const tj_slice *slice) {
    epoch->time = slice->snapshot.time;
    catalog->verified = catalog->verified && slice->snapshot.provenance.verified;
    const double outermost = tj_plot_mesh_radius(&slice->mesh);
    tj_bounds_add(&epoch->radii, 2, (double[]){slice->mesh.r_inner[0], outermost});
    epoch->frame = tj_plot_mesh_window(&slice->mesh, outermost);
    if (catalog->production && epoch->angles.rows == (size_t)slice->mesh.tracks) {
        frame_outflow(epoch, &slice->mesh);
    }
    for (tj_shown shown = 0; shown < TJ_SHOWN && slice->values[shown] != NULL; shown++) {
        epoch->extents[shown] = extent_of(slice, shown, slice->radius);
        tj_bounds_merge(&catalog->extents[shown], &epoch->extents[shown]);
    }
}

static tj_status identify(tj_catalog *catalog, const char *path, tj_error *error) {
    const tj_status status = tj_snapshot_read_tracks(&catalog->first, path, 0, 0, error);
    if (status == TJ_OK) {
        const tj_problem *problem = tj_problem_find(catalog->first.provenance.problem);
        const tj_page_units units = catalog->options.units;
        catalog->production = problem == NULL || problem->production;
        catalog->physical =
            units == TJ_PAGE_UNITS_AUTO ? catalog->production : units == TJ_PAGE_UNITS_CGS;
    }
    return status;
}

static void add_epoch(tj_catalog *catalog, const char *file, tj_error *error) {
    tj_epoch *epoch = &catalog->epochs[catalog->count];
    snprintf(epoch->name.text, sizeof epoch->name.text, "%.*s", (int)strcspn(file, "."), file);
    const tj_path path = snapshot_path(catalog, epoch);
    tj_slice slice;
    if ((catalog->first.n_tracks == 0 && identify(catalog, path.text, error) != TJ_OK) ||
        tj_slice_read(&slice, path.text, catalog->physical, error) != TJ_OK) {
        return;
    }
    read_structure(&epoch->angles, path.text, TJ_STRUCTURE_ANGLES, error);
    tj_ring_means(&epoch->angles, 1U << TJ_ANGLE_SHOCK);
    read_structure(&epoch->speeds, path.text, TJ_STRUCTURE_SPEEDS, error);
    measure(catalog, epoch, &slice);
    tj_slice_free(&slice);
    catalog->count++;
}

tj_status tj_catalog_read(tj_catalog *catalog, const char *folder, tj_page_options options,
                          tj_error *error) {
    *catalog = (tj_catalog){
        .folder = folder, .options = options, .summary = tj_summary_read(folder), .verified = true};
    tj_snapshot_list files;
    if (tj_snapshot_list_read(&files, folder, error) != TJ_OK) {
        return TJ_BAD_INPUT;
    }
    catalog->found = files.count;
    const int wanted = catalog->found < TJ_CATALOG_LIMIT ? catalog->found : TJ_CATALOG_LIMIT;
    catalog->epochs = calloc(TJ_CATALOG_LIMIT, sizeof *catalog->epochs);
    for (int i = 0; i < wanted && catalog->epochs != NULL; i++) {
        add_epoch(catalog, tj_snapshot_list_name(&files, tj_spread(i, wanted, files.count)), error);
    }
    tj_snapshot_list_free(&files);
    if (catalog->epochs == NULL) {
        return tj_error_add(error, TJ_FAILED, "out of memory");
    }
    if (catalog->count == 0) {
        return tj_error_add(error, TJ_BAD_INPUT, "%s holds no snapshot to draw", folder);
    }
    qsort(catalog->epochs, (size_t)catalog->count, sizeof *catalog->epochs, by_time);
    return TJ_OK;
}

void tj_catalog_free(tj_catalog *catalog) {
    for (int i = 0; i < catalog->count; i++) {
        tj_table_free(&catalog->epochs[i].angles);
        tj_table_free(&catalog->epochs[i].speeds);
    }
    free(catalog->epochs);
    tj_snapshot_free(&catalog->first);
    *catalog = (tj_catalog){0};
}

bool tj_catalog_knows_outflow(const tj_catalog *catalog) {
    bool known = catalog->production;
    for (const tj_epoch *epoch = catalog->epochs; epoch < catalog->epochs + catalog->count;
         epoch++) {
        for (int k = TJ_ANGLE_OUTFLOW; k <= TJ_ANGLE_OUTFLOW_LORENTZ; k++) {
            known &= epoch->angles.rows == 0 || epoch->angles.column[k] != NULL;
        }
        known &= epoch->speeds.rows == 0 || epoch->speeds.column[TJ_SPEED_OUTFLOW] != NULL;
    }
    return known;
}
