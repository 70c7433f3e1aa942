#include "page/album.h"

#include <dirent.h>
#include <errno.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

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

static int is_snapshot(const struct dirent *entry) {
    const char *name = entry->d_name;
    if (strncmp(name, "snap_", 5) != 0) {
        return strcmp(name, "final.h5") == 0;
    }
    const size_t digits = strspn(name + 5, "0123456789");
    return digits > 0 && digits < 20 && strcmp(name + 5 + digits, ".h5") == 0;
}

/* By number, with final.h5 last. */
static int by_name(const struct dirent **a, const struct dirent **b) {
    const char *first = (*a)->d_name;
    const char *second = (*b)->d_name;
    if (first[0] != second[0]) {
        return second[0] - first[0];
    }
    const int longer = (int)strlen(first) - (int)strlen(second);
    return longer != 0 ? longer : strcmp(first, second);
}

static int by_time(const void *a, const void *b) {
    const tj_still *first = a;
    const tj_still *second = b;
    const int order = (first->time > second->time) - (first->time < second->time);
    return order != 0 ? order : strcmp(second->name.text, first->name.text);
}

static tj_path snapshot_path(const tj_album *album, const tj_still *epoch) {
    return tj_path_with_ending(tj_path_in(album->folder, epoch->name.text).text, ".h5");
}

tj_status tj_album_scene(const tj_album *album, int epoch, tj_scene *scene, tj_error *error) {
    return tj_scene_read(scene, snapshot_path(album, &album->epochs[epoch]).text, album->physical,
                         error);
}

tj_bounds tj_album_extent(const tj_album *album, int epoch, tj_shown shown) {
    return album->options.own_scales ? album->epochs[epoch].extents[shown] : album->extents[shown];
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

static void frame_outflow(tj_still *epoch, const tj_plot_mesh *mesh) {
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

/* On a map, a few cells at a floor would use up the colours, so the lowest are left out. */
static tj_bounds extent_of(const tj_scene *scene, tj_shown shown, double *scratch) {
    const size_t cells = (size_t)scene->snapshot.n_cells;
    tj_bounds extent = {0};
    tj_bounds_add(&extent, cells, scene->values[shown]);
    if (scene->mesh.tracks > 1 && extent.low > 0) {
        memcpy(scratch, scene->values[shown], cells * sizeof *scratch);
        extent.low = extent.lowest_positive = gsl_stats_select(scratch, 1, cells, cells / 200);
    }
    return extent;
}

/* It uses the scene's radii as working space. */
static void measure(tj_album *album, tj_still *epoch, const tj_scene *scene) {
    epoch->time = scene->snapshot.time;
    album->verified = album->verified && scene->snapshot.provenance.verified;
    const double outermost = tj_plot_mesh_radius(&scene->mesh);
    tj_bounds_add(&epoch->radii, 2, (double[]){scene->mesh.r_inner[0], outermost});
    epoch->frame = tj_plot_mesh_window(&scene->mesh, outermost);
    if (album->production && epoch->angles.rows == (size_t)scene->mesh.tracks) {
        frame_outflow(epoch, &scene->mesh);
    }
    for (tj_shown shown = 0; shown < TJ_SHOWN; shown++) {
        epoch->extents[shown] = extent_of(scene, shown, scene->radius);
        tj_bounds_merge(&album->extents[shown], &epoch->extents[shown]);
    }
}

static tj_status identify(tj_album *album, const char *path, tj_error *error) {
    const tj_status status = tj_snapshot_read(&album->first, path, error);
    if (status == TJ_OK) {
        const tj_problem *problem = tj_problem_find(album->first.provenance.problem);
        const tj_page_units units = album->options.units;
        album->production = problem == NULL || problem->production;
        album->physical =
            units == TJ_PAGE_UNITS_AUTO ? album->production : units == TJ_PAGE_UNITS_CGS;
    }
    return status;
}

static void add_epoch(tj_album *album, const char *file, tj_error *error) {
    tj_still *epoch = &album->epochs[album->count];
    snprintf(epoch->name.text, sizeof epoch->name.text, "%.*s", (int)strcspn(file, "."), file);
    const tj_path path = snapshot_path(album, epoch);
    tj_scene scene;
    if ((album->first.n_tracks == 0 && identify(album, path.text, error) != TJ_OK) ||
        tj_scene_read(&scene, path.text, album->physical, error) != TJ_OK) {
        return;
    }
    read_structure(&epoch->angles, path.text, TJ_STRUCTURE_ANGLES, error);
    read_structure(&epoch->speeds, path.text, TJ_STRUCTURE_SPEEDS, error);
    measure(album, epoch, &scene);
    tj_scene_free(&scene);
    album->count++;
}

tj_status tj_album_read(tj_album *album, const char *folder, tj_page_options options,
                        tj_error *error) {
    *album = (tj_album){.folder = folder, .options = options, .verified = true};
    struct dirent **files = NULL;
    album->found = scandir(folder, &files, is_snapshot, by_name);
    if (album->found < 0) {
        return tj_error_add(error, TJ_BAD_INPUT, "cannot read the run's folder %s: %s", folder,
                            strerror(errno));
    }
    const int wanted = album->found < TJ_ALBUM_LIMIT ? album->found : TJ_ALBUM_LIMIT;
    album->epochs = calloc(TJ_ALBUM_LIMIT, sizeof *album->epochs);
    for (int i = 0; i < wanted && album->epochs != NULL; i++) {
        add_epoch(album, files[tj_spread(i, wanted, album->found)]->d_name, error);
    }
    for (int i = 0; i < album->found; i++) {
        free(files[i]);
    }
    free((void *)files);
    if (album->epochs == NULL) {
        return tj_error_add(error, TJ_FAILED, "out of memory");
    }
    if (album->count == 0) {
        return tj_error_add(error, TJ_BAD_INPUT, "%s holds no snapshot to draw", folder);
    }
    qsort(album->epochs, (size_t)album->count, sizeof *album->epochs, by_time);
    return TJ_OK;
}

void tj_album_free(tj_album *album) {
    for (int i = 0; i < album->count; i++) {
        tj_table_free(&album->epochs[i].angles);
        tj_table_free(&album->epochs[i].speeds);
    }
    free(album->epochs);
    tj_snapshot_free(&album->first);
    *album = (tj_album){0};
}

bool tj_album_knows_outflow(const tj_album *album) {
    bool known = album->production;
    for (const tj_still *epoch = album->epochs; epoch < album->epochs + album->count; epoch++) {
        for (int k = TJ_ANGLE_OUTFLOW; k <= TJ_ANGLE_OUTFLOW_LORENTZ; k++) {
            known &= epoch->angles.rows == 0 || epoch->angles.column[k] != NULL;
        }
        known &= epoch->speeds.rows == 0 || epoch->speeds.column[TJ_SPEED_OUTFLOW] != NULL;
    }
    return known;
}
