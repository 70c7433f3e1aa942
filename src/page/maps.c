/* Colour maps of the meridional plane. A mesh that reaches the axis is drawn in pairs, with one
 * quantity on each side of it. In 3D the sides differ, and each quantity fills both: the left side
 * is at phi = pi. */
#include <gsl/gsl_statistics_double.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "page/pictures.h"
#include "plots/field.h"

static const char pair_script[] = {
#include "plots/half.gp.inc"
};

enum { MAPS = 4, MOST_MAPS = TJ_MOST_SCALARS, OVERVIEW_ACROSS = 3, OVERVIEW_EPOCHS = 6 };

/* In pixels. */
enum { PICTURE_WIDTH = 1440, AXIS_ROOM = 78, FOOT_ROOM = 52, BAR_ROOM = 72, TITLE_ROOM = 40 };

/* The slowest outflow that a logarithmic map of W v^r tells from rest. */
static const double slowest = 1e-3;

/* Coasting gas cools without limit, and gets the colour of this fraction of the highest Theta. */
static const double coldest = 1e-7;

/* The zoom reaches this many times the starting inner radius. */
static const double zoom_factor = 20;

typedef struct {
    tj_shading shading;
    tj_caption label; /* what the shading's label points to */
} colours;

static void shade(colours *chosen, const double *values, const char *label, tj_bounds extent,
                  tj_palette palette) {
    const bool log = tj_bounds_is_log(&extent, TJ_SCALE_AUTO);
    snprintf(chosen->label.text, sizeof chosen->label.text, "%s%.200s", log ? "log_{10} " : "",
             label);
    chosen->shading = (tj_shading){.values = values,
                                   .label = chosen->label.text,
                                   .log = log,
                                   .low = log ? floor(4 * log10(extent.low)) / 4 : extent.low,
                                   .high = log ? ceil(4 * log10(extent.high)) / 4 : extent.high,
                                   .palette = palette};
}

static void choose_colours(colours *chosen, const tj_catalog *catalog, const tj_slice *slice,
                           tj_shown shown, tj_bounds extent) {
    static const tj_palette palettes[TJ_SHOWN] = {TJ_VIRIDIS,
                                                  TJ_INFERNO,
                                                  TJ_MAGMA,
                                                  TJ_CIVIDIS,
                                                  [TJ_SHOW_FIELD] = TJ_VIRIDIS,
                                                  [TJ_SHOW_SIGMA] = TJ_MAGMA};
    if (shown == TJ_SHOW_VELOCITY && catalog->production) {
        extent.low = slowest;
        extent.high = fmax(extent.high, 100 * slowest);
    }
    if (shown == TJ_SHOW_TEMPERATURE) {
        extent.low = fmax(extent.low, coldest * extent.high);
    }
    shade(chosen, slice->values[shown], tj_shown_label(shown, catalog->physical), extent,
          palettes[shown]);
}

static bool is_paired(const tj_catalog *catalog) {
    return catalog->production && catalog->first.n_tracks > 1 && catalog->first.theta_faces[0] == 0;
}

static bool is_3d(const tj_catalog *catalog) {
    return catalog->first.track_phi != NULL;
}

/* The rows of a half panel, from the outflow's typical shape, so that every frame has one size. */
static int rows_for(const tj_catalog *catalog, int columns) {
    double shapes[TJ_CATALOG_LIMIT];
    for (int i = 0; i < catalog->count; i++) {
        const tj_viewport frame = catalog->epochs[i].frame;
        shapes[i] = (frame.z_max - frame.z_min) / frame.x_max;
    }
    const double shape = gsl_stats_median(shapes, 1, (size_t)catalog->count);
    return (int)(columns * fmin(fmax(shape, 1.25), 1.8));
}

/* A window of square pixels that holds `frame`. */
static tj_viewport fit(tj_viewport frame, int columns, int rows) {
    const double pixel = fmax(frame.x_max / columns, (frame.z_max - frame.z_min) / rows);
    const double spare = rows * pixel - (frame.z_max - frame.z_min);
    const double bottom = frame.z_min < -pixel ? frame.z_min - 0.5 * spare : 0;
    return (tj_viewport){0, columns * pixel, bottom, bottom + rows * pixel};
}

/* The radius of the centre, while the mesh still holds it; otherwise 0. */
static double zoom_radius(const tj_catalog *catalog, const tj_epoch *epoch) {
    const double start = catalog->epochs[0].radii.low;
    const bool deep = catalog->epochs[0].radii.high > 3 * zoom_factor * start;
    return deep && epoch->radii.low < 2 * start ? zoom_factor * start : 0;
}

/* Where a pair goes, in pixels. `left` is that of its left half. */
typedef struct {
    int left, bottom, columns, rows;
} place;

static tj_status send_halves(const tj_gnuplot *plot, const tj_slice *slice, const colours pair[2],
                             tj_viewport window, place at, tj_ruler ruler, int gap,
                             tj_error *error) {
    tj_status status = TJ_OK;
    for (int side = 0; side < 2 && status == TJ_OK; side++) {
        const tj_viewport half = {side == 0 ? -window.x_max : 0, side == 0 ? 0 : window.x_max,
                                  window.z_min, window.z_max};
        fprintf(plot->script, "side = %d; left = %d; bottom = %d; columns = %d; rows = %d\n", side,
                at.left + side * (at.columns + gap), at.bottom, at.columns, at.rows);
        status =
            tj_shading_send(plot, side == 0 ? &slice->opposite : &slice->mesh, &pair[side].shading,
                            (tj_canvas){half, at.columns, at.rows}, ruler.size, error);
        fputs(pair_script, plot->script);
    }
    return status;
}

static tj_status send_pair(const tj_gnuplot *plot, const tj_catalog *catalog, const tj_epoch *epoch,
                           const tj_slice *slice, const colours pair[2], place at,
                           tj_error *error) {
    const double zoom = zoom_radius(catalog, epoch);
    const tj_viewport centre = tj_plot_mesh_window(&slice->mesh, zoom);
    tj_viewport frame = epoch->frame;
    frame.x_max = fmax(frame.x_max, zoom);
    const tj_viewport window = fit(frame, at.columns, at.rows);
    const tj_ruler ruler = tj_ruler_for(window.z_max - window.z_min, catalog->physical);
    tj_gnuplot_markup(plot, "unit", ruler.name.text);
    fprintf(plot->script, "inset = 0; shared = %d\n", is_3d(catalog));
    const tj_status status = send_halves(plot, slice, pair, window, at, ruler, 0, error);
    if (status != TJ_OK || zoom == 0 || window.x_max < 2 * zoom) {
        return status;
    }
    const int side = at.columns * 2 / 5;
    const place corner = {at.left, at.bottom + at.rows - side, side, side};
    const tj_ruler fine = tj_ruler_for(zoom, catalog->physical);
    tj_gnuplot_markup(plot, "unit", fine.name.text);
    fputs("inset = 1\n", plot->script);
    return send_halves(plot, slice, pair, fit(centre, side, side), corner, fine,
                       2 * (at.columns - side), error);
}

/* Pairs in a grid, under a heading. */
typedef struct {
    tj_gnuplot plot;
    int across, down, columns, rows;
} sheet;

static tj_status begin_sheet(sheet *grid, tj_picture picture, int count, int across,
                             tj_caption heading, tj_error *error) {
    grid->across = across;
    grid->down = (count + across - 1) / across;
    grid->columns = ((PICTURE_WIDTH - 24) / across - AXIS_ROOM) / 2;
    grid->rows = rows_for(picture.catalog, grid->columns);
    const int height = TITLE_ROOM + grid->down * (FOOT_ROOM + grid->rows + BAR_ROOM);
    const int unused = count < across ? (across - count) * (AXIS_ROOM + 2 * grid->columns) : 0;
    const tj_status status =
        tj_gnuplot_begin(&grid->plot, picture.path, PICTURE_WIDTH - unused, height, error);
    if (status == TJ_OK) {
        tj_gnuplot_markup(&grid->plot, "heading", heading.text);
        fputs("eval night; stamp = ''\n"
              "set multiplot title heading font ',15' textcolor rgb ink\n",
              grid->plot.script);
    }
    return status;
}

static place place_on(const sheet *grid, int index) {
    const int row = grid->down - 1 - index / grid->across;
    return (place){AXIS_ROOM + index % grid->across * (AXIS_ROOM + 2 * grid->columns),
                   FOOT_ROOM + row * (FOOT_ROOM + grid->rows + BAR_ROOM), grid->columns,
                   grid->rows};
}

static tj_status end_sheet(sheet *grid, tj_status status, tj_error *error) {
    if (status != TJ_OK) {
        tj_gnuplot_cancel(&grid->plot);
        return status;
    }
    return tj_gnuplot_finish(&grid->plot, "", error);
}

static tj_status draw_pairs(tj_picture picture, const tj_slice *slice, int count,
                            const colours *maps, tj_caption heading, tj_error *error) {
    const int each = is_3d(picture.catalog) ? 1 : 2; /* the quantities in a pair */
    const int pairs = (count + each - 1) / each;
    sheet grid;
    tj_status status =
        begin_sheet(&grid, picture, pairs, pairs > MAPS ? OVERVIEW_ACROSS : 2, heading, error);
    if (status != TJ_OK) {
        return status;
    }
    for (int i = 0; i < count && status == TJ_OK; i += each) {
        const colours pair[2] = {maps[i], maps[i + each <= count ? i + each - 1 : i]};
        status = send_pair(&grid.plot, picture.catalog, &picture.catalog->epochs[picture.epoch],
                           slice, pair, place_on(&grid, i / each), error);
    }
    return end_sheet(&grid, status, error);
}

static tj_status draw_wedges(tj_picture picture, const tj_slice *slice, int count,
                             const colours *maps, tj_caption heading, tj_error *error) {
    const tj_epoch *epoch = &picture.catalog->epochs[picture.epoch];
    const tj_ruler ruler = tj_ruler_for(epoch->radii.high, picture.catalog->physical);
    tj_plot_mesh meshes[MOST_MAPS];
    tj_shading shadings[MOST_MAPS];
    for (int i = 0; i < count; i++) {
        meshes[i] = slice->mesh;
        shadings[i] = maps[i].shading;
    }
    const tj_field_sheet layout = {heading.text, epoch->frame, ruler.size, ruler.name.text};
    return tj_draw_field_sheet(picture.path, layout, count, meshes, shadings, error);
}

/* Chooses the maps of a picture, and returns how many there are. */
typedef int (*map_chooser)(tj_picture picture, const tj_slice *slice, colours maps[MOST_MAPS]);

static int choose_shown(tj_picture picture, const tj_slice *slice, int first, int count,
                        colours *maps) {
    for (int i = 0; i < count; i++) {
        const tj_shown shown = (tj_shown)(first + i);
        choose_colours(&maps[i], picture.catalog, slice, shown,
                       tj_catalog_extent(picture.catalog, picture.epoch, shown));
    }
    return count;
}

static int choose_flow(tj_picture picture, const tj_slice *slice, colours maps[MOST_MAPS]) {
    return choose_shown(picture, slice, 0, MAPS, maps);
}

static int choose_field(tj_picture picture, const tj_slice *slice, colours maps[MOST_MAPS]) {
    const int count = slice->values[TJ_SHOW_FIELD] != NULL ? TJ_SHOWN - TJ_SHOW_FIELD : 0;
    return choose_shown(picture, slice, TJ_SHOW_FIELD, count, maps);
}

/* Pixels have single precision, so a large or small scalar is shown in units of a power of ten.
 * That changes the slice's values. */
static void shade_scalar(colours *chosen, const tj_catalog *catalog, const tj_slice *slice, int v) {
    const tj_snapshot *snapshot = &slice->snapshot;
    tj_bounds extent = tj_catalog_scalar_extent(catalog, slice, v);
    tj_caption label = tj_scalar_label(&snapshot->variables.at[v]);
    const double size = fmax(-extent.low, extent.high);
    const int decade = isnormal(size) ? (int)floor(log10(size)) : 0;
    if (abs(decade) > 3 && !tj_bounds_is_log(&extent, TJ_SCALE_AUTO)) {
        const double unit = pow(10, decade);
        for (int64_t i = 0; i < snapshot->n_cells; i++) {
            snapshot->prim[v][i] /= unit;
        }
        extent =
            (tj_bounds){extent.low / unit, extent.high / unit, extent.lowest_positive / unit, true};
        const size_t length = strlen(label.text);
        snprintf(label.text + length, sizeof label.text - length, " / 10^{%d}", decade);
    }
    shade(chosen, snapshot->prim[v], label.text, extent, v % 2 ? TJ_MAGMA : TJ_VIRIDIS);
}

static int choose_scalars(tj_picture picture, const tj_slice *slice, colours maps[MOST_MAPS]) {
    const tj_variables *variables = &slice->snapshot.variables;
    const int count = variables->count - variables->first_scalar;
    for (int k = 0; k < count; k++) {
        shade_scalar(&maps[k], picture.catalog, slice, variables->first_scalar + k);
    }
    return count;
}

static tj_status draw_maps(tj_picture picture, map_chooser choose, const char *subject,
                           tj_error *error) {
    const tj_catalog *catalog = picture.catalog;
    tj_slice slice;
    tj_status status = tj_catalog_slice(catalog, picture.epoch, &slice, error);
    if (status != TJ_OK) {
        return status;
    }
    colours maps[MOST_MAPS];
    const int count = choose(picture, &slice, maps);
    const tj_caption time = tj_time_caption(slice.snapshot.time, catalog->physical);
    const tj_caption heading = tj_picture_heading(catalog, subject, time.text);
    if (count > 0) {
        status = (is_paired(catalog) || is_3d(catalog) ? draw_pairs : draw_wedges)(
            picture, &slice, count, maps, heading, error);
    }
    tj_slice_free(&slice);
    return status;
}

tj_status tj_draw_maps(tj_picture picture, tj_error *error) {
    return draw_maps(picture, choose_flow, "t = ", error);
}

tj_status tj_draw_field_maps(tj_picture picture, tj_error *error) {
    return tj_has_field(&picture.catalog->first.variables)
               ? draw_maps(picture, choose_field, "The field at t = ", error)
               : TJ_OK;
}

tj_status tj_draw_scalar_maps(tj_picture picture, tj_error *error) {
    return tj_has_scalars(&picture.catalog->first.variables)
               ? draw_maps(picture, choose_scalars, "Scalars at t = ", error)
               : TJ_OK;
}

/* Density falls by many decades from panel to panel, so here each has its own scale for it. */
static tj_status send_overview_panel(const sheet *grid, const tj_catalog *catalog, int index,
                                     int panel, tj_error *error) {
    const tj_epoch *epoch = &catalog->epochs[index];
    tj_slice slice;
    tj_status status = tj_catalog_slice(catalog, index, &slice, error);
    if (status != TJ_OK) {
        return status;
    }
    colours pair[2];
    choose_colours(&pair[0], catalog, &slice, TJ_SHOW_DENSITY, epoch->extents[TJ_SHOW_DENSITY]);
    choose_colours(&pair[1], catalog, &slice, TJ_SHOW_VELOCITY, catalog->extents[TJ_SHOW_VELOCITY]);
    tj_gnuplot_markup(&grid->plot, "stamp", tj_time_caption(epoch->time, catalog->physical).text);
    /* In 3D, each row of densities has a row of velocities below it. */
    const int pairs = is_3d(catalog) ? 2 : 1;
    for (int k = 0; k < pairs && status == TJ_OK; k++) {
        const int row = panel / grid->across * pairs + k;
        const colours sides[2] = {pair[k], pair[k + 2 - pairs]};
        status = send_pair(&grid->plot, catalog, epoch, &slice, sides,
                           place_on(grid, row * grid->across + panel % grid->across), error);
    }
    tj_slice_free(&slice);
    return status;
}

tj_status tj_draw_overview(tj_picture picture, tj_error *error) {
    const tj_catalog *catalog = picture.catalog;
    const int skipped = 1 + catalog->count / 8; /* little has happened in the first few */
    const int left = catalog->count - skipped;
    if (!is_paired(catalog) || left < OVERVIEW_ACROSS) {
        return TJ_OK;
    }
    const int count = left < OVERVIEW_EPOCHS ? OVERVIEW_ACROSS : OVERVIEW_EPOCHS;
    tj_caption tracks;
    snprintf(tracks.text, sizeof tracks.text, "%d tracks", catalog->first.n_tracks);
    sheet grid;
    tj_status status =
        begin_sheet(&grid, picture, is_3d(catalog) ? 2 * count : count, OVERVIEW_ACROSS,
                    tj_picture_heading(catalog, "Density and velocity, on ", tracks.text), error);
    if (status != TJ_OK) {
        return status;
    }
    for (int i = 0; i < count && status == TJ_OK; i++) {
        status = send_overview_panel(&grid, catalog, skipped + tj_spread(i, count, left), i, error);
    }
    return end_sheet(&grid, status, error);
}
