#include "io/export.h"

#include <inttypes.h>
#include <math.h>

#include "base/base64.h"
#include "base/units.h"
#include "io/cell_shapes.h"
#include "io/file.h"

enum { EXPORT_VERSION = 1 };

typedef struct {
    const char *label; /* for a CSV header */
    double factor;
} unit;

typedef struct {
    const char *name;
    const double *values;
    unit unit;
} quantity;

/* A snapshot with the units that it is to be written in. */
typedef struct {
    const tj_snapshot *snapshot;
    unit length, time;
    int first_added, count; /* of the quantities; every run has those before the first */
    quantity quantities[3 + 2 * TJ_MOST_VARIABLES];
} contents;

static unit unit_of(tj_dimension dimension, tj_units units) {
    static const unit cgs[] = {
        [TJ_DIM_NONE] = {"", 1},
        [TJ_DIM_LENGTH] = {" [cm]", TJ_UNIT_LENGTH},
        [TJ_DIM_TIME] = {" [s]", TJ_UNIT_TIME},
        [TJ_DIM_MASS] = {" [g]", TJ_UNIT_MASS},
        [TJ_DIM_DENSITY] = {" [g/cm3]", TJ_UNIT_DENSITY},
        [TJ_DIM_PRESSURE] = {" [erg/cm3]", TJ_UNIT_PRESSURE},
        [TJ_DIM_ENERGY] = {" [erg]", TJ_UNIT_ENERGY},
        [TJ_DIM_FIELD] = {" [G]", TJ_UNIT_FIELD},
    };
    return cgs[units == TJ_UNITS_CGS ? dimension : TJ_DIM_NONE];
}

static quantity primitive(const tj_snapshot *snapshot, int v, tj_units units) {
    const tj_variable *variable = &snapshot->variables.at[v];
    return (quantity){variable->name, snapshot->prim[v], unit_of(variable->unit, units)};
}

/* In order: the positive variables, the Lorentz factor, the other primitive ones, the conserved
 * ones that have a unit and are not a share of the mass, any field and its sigma, and the scalars.
 */
static contents contents_of(const tj_snapshot *snapshot, tj_units units) {
    contents data = {snapshot, unit_of(TJ_DIM_LENGTH, units), .time = unit_of(TJ_DIM_TIME, units)};
    quantity *list = data.quantities;
    for (int v = 0; v < TJ_VARIABLES; v++) {
        if (tj_is_positive(v)) {
            list[data.count++] = primitive(snapshot, v, units);
        }
    }
    list[data.count++] = (quantity){"lorentz", snapshot->lorentz, unit_of(TJ_DIM_NONE, units)};
    for (int v = 0; v < TJ_VARIABLES; v++) {
        if (!tj_is_positive(v)) {
            list[data.count++] = primitive(snapshot, v, units);
        }
    }
    for (int v = 0; v < TJ_VARIABLES; v++) {
        const tj_variable *variable = &snapshot->variables.at[v];
        if (variable->conserved.unit != TJ_DIM_NONE && !tj_is_carried(variable)) {
            list[data.count++] = (quantity){variable->conserved.name, snapshot->cons[v],
                                            unit_of(variable->conserved.unit, units)};
        }
    }
    data.first_added = data.count;
    if (tj_has_field(&snapshot->variables)) {
        list[data.count++] = (quantity){"b_phi", snapshot->b_phi, unit_of(TJ_DIM_FIELD, units)};
        list[data.count++] = (quantity){"sigma", snapshot->sigma, unit_of(TJ_DIM_NONE, units)};
    }
    for (int v = snapshot->variables.first_scalar; v < snapshot->variables.count; v++) {
        list[data.count++] = primitive(snapshot, v, units);
    }
    return data;
}

static void put_csv_names(FILE *out, const contents *data, int first, int end) {
    for (const quantity *q = data->quantities + first; q < data->quantities + end; q++) {
        fprintf(out, ",%s%s", q->name, q->unit.label);
    }
}

static void put_csv_values(FILE *out, const contents *data, int first, int end, int64_t cell) {
    for (const quantity *q = data->quantities + first; q < data->quantities + end; q++) {
        fprintf(out, ",%.17g", q->unit.factor * q->values[cell]);
    }
}

static void put_csv_track(FILE *out, const contents *data, int track) {
    const tj_snapshot *snapshot = data->snapshot;
    const tj_wedge wedge = tj_snapshot_wedge(snapshot, track);
    const double length = data->length.factor;
    for (int64_t i = snapshot->track_start[track]; i < snapshot->track_start[track + 1]; i++) {
        const double inner = snapshot->r_inner[i];
        const double outer = snapshot->r_outer[i];
        fprintf(out, "%d,%.17g,%.17g,%.17g,%.17g,%.17g,%.17g", track,
                length * tj_centroid(inner, outer), wedge.centre, length * inner, length * outer,
                wedge.lower, wedge.upper);
        put_csv_values(out, data, 0, data->first_added, i);
        fprintf(out, ",%.17g,%d,%d", data->time.factor * snapshot->time,
                snapshot->provenance.verified, EXPORT_VERSION);
        if (snapshot->track_phi != NULL) {
            const double *faces = snapshot->track_phi + 2 * (ptrdiff_t)track;
            fprintf(out, ",%.17g,%.17g,%.17g", wedge.phi, faces[0], faces[1]);
        }
        put_csv_values(out, data, data->first_added, data->count, i);
        fputc('\n', out);
    }
}

tj_status tj_export_csv(const tj_snapshot *snapshot, tj_units units, const char *path,
                        tj_error *error) {
    const contents data = contents_of(snapshot, units);
    FILE *out = tj_file_begin(path, error);
    if (out == NULL) {
        return TJ_FAILED;
    }
    const char *length = data.length.label;
    fprintf(out, "track,r%s,theta,r_inner%s,r_outer%s,theta_lower,theta_upper", length, length,
            length);
    put_csv_names(out, &data, 0, data.first_added);
    fprintf(out, ",time%s,verified,format_version%s", data.time.label,
            snapshot->track_phi != NULL ? ",phi,phi_lower,phi_upper" : "");
    put_csv_names(out, &data, data.first_added, data.count);
    fputc('\n', out);
    for (int track = 0; track < snapshot->n_tracks; track++) {
        put_csv_track(out, &data, track);
    }
    return tj_file_finish(out, path, error);
}

typedef struct {
    int64_t first_cell, cells;
    tj_wedge wedge;
    tj_cell_shape shape;
    int64_t lattice; /* the points on each radial face */
} outline;

static outline outline_of(const tj_snapshot *snapshot, int index) {
    const int64_t first = snapshot->track_start[index];
    outline track = {first, snapshot->track_start[index + 1] - first,
                     .wedge = tj_snapshot_wedge(snapshot, index)};
    track.shape = tj_cell_shape_of(&track.wedge);
    track.lattice = tj_cell_shape_lattice(&track.shape);
    return track;
}

static void put_real(tj_base64 *array, double value) {
    tj_base64_write(array, &value, sizeof value);
}

static void put_index(tj_base64 *array, int64_t value) {
    tj_base64_write(array, &value, sizeof value);
}

static tj_base64 begin_array(FILE *out, const char *name, const char *type, int components,
                             int64_t bytes) {
    fprintf(out,
            "<DataArray Name=\"%s\" type=\"%s\" NumberOfComponents=\"%d\" format=\"binary\">\n",
            name, type, components);
    tj_base64 array = {.out = out};
    put_index(&array, bytes);
    return array;
}

static void end_array(tj_base64 *array) {
    tj_base64_finish(array);
    fputs("\n</DataArray>\n", array->out);
}

static void put_track_points(tj_base64 *array, const contents *data, int index) {
    const tj_snapshot *snapshot = data->snapshot;
    const outline track = outline_of(snapshot, index);
    const tj_wedge wedge = track.wedge;
    const int rows = track.shape.rows;
    const int columns = track.shape.columns;
    const double step = (wedge.upper - wedge.lower) / (rows - 1);
    for (int64_t face = 0; face <= track.cells; face++) {
        const double r =
            data->length.factor * (face == 0 ? snapshot->r_inner[track.first_cell]
                                             : snapshot->r_outer[track.first_cell + face - 1]);
        for (int k = 0; k < track.lattice; k++) {
            const int column = k / rows;
            const double theta = wedge.lower + k % rows * step;
            const double phi =
                columns > 1 ? wedge.phi + wedge.breadth * ((double)column / (columns - 1) - 0.5)
                            : 0;
            put_real(array, r * sin(theta) * cos(phi));
            put_real(array, r * sin(theta) * sin(phi));
            put_real(array, r * cos(theta));
        }
    }
}

static void put_connectivity(FILE *out, const tj_snapshot *snapshot, int64_t corners) {
    tj_base64 array = begin_array(out, "connectivity", "Int64", 1, 8 * corners);
    int64_t inner = 0; /* the first point of the cell's inner face */
    for (int index = 0; index < snapshot->n_tracks; index++) {
        const outline track = outline_of(snapshot, index);
        for (int64_t cell = 0; cell < track.cells; cell++, inner += track.lattice) {
            for (int64_t k = 0; k < 2 * track.lattice; k++) {
                put_index(&array, inner + track.shape.corners[k]);
            }
        }
        inner += track.lattice;
    }
    end_array(&array);
}

static void put_cells(FILE *out, const tj_snapshot *snapshot) {
    tj_base64 array = begin_array(out, "offsets", "Int64", 1, 8 * snapshot->n_cells);
    int64_t corners = 0;
    for (int index = 0; index < snapshot->n_tracks; index++) {
        const outline track = outline_of(snapshot, index);
        for (int64_t cell = 0; cell < track.cells; cell++) {
            corners += 2 * track.lattice;
            put_index(&array, corners);
        }
    }
    end_array(&array);
    put_connectivity(out, snapshot, corners);
    array = begin_array(out, "types", "UInt8", 1, snapshot->n_cells);
    for (int index = 0; index < snapshot->n_tracks; index++) {
        const outline track = outline_of(snapshot, index);
        for (int64_t cell = 0; cell < track.cells; cell++) {
            tj_base64_write(&array, &track.shape.type, 1);
        }
    }
    end_array(&array);
}

/* W v along x, y and z, for arrows and streamlines. */
static void put_velocity(FILE *out, const tj_snapshot *snapshot) {
    tj_base64 array = begin_array(out, "wv", "Float64", 3, 24 * snapshot->n_cells);
    double *const *prim = snapshot->prim;
    for (int track = 0; track < snapshot->n_tracks; track++) {
        const tj_wedge wedge = tj_snapshot_wedge(snapshot, track);
        const tj_angle theta = wedge.angle;
        const tj_angle phi = {sin(wedge.phi), cos(wedge.phi)};
        for (int64_t i = snapshot->track_start[track]; i < snapshot->track_start[track + 1]; i++) {
            const double outward = prim[TJ_U_R][i] * theta.sin + prim[TJ_U_THETA][i] * theta.cos;
            put_real(&array, outward * phi.cos - prim[TJ_U_PHI][i] * phi.sin);
            put_real(&array, outward * phi.sin + prim[TJ_U_PHI][i] * phi.cos);
            put_real(&array, prim[TJ_U_R][i] * theta.cos - prim[TJ_U_THETA][i] * theta.sin);
        }
    }
    end_array(&array);
}

/* The order of each Lagrange cell along its three axes. */
static void put_orders(FILE *out, const tj_snapshot *snapshot) {
    tj_base64 array = begin_array(out, "HigherOrderDegrees", "UInt8", 3, 3 * snapshot->n_cells);
    for (int index = 0; index < snapshot->n_tracks; index++) {
        const outline track = outline_of(snapshot, index);
        const unsigned char orders[] = {(unsigned char)(track.shape.rows - 1),
                                        (unsigned char)(track.shape.columns - 1), 1};
        for (int64_t cell = 0; cell < track.cells; cell++) {
            tj_base64_write(&array, orders, sizeof orders);
        }
    }
    end_array(&array);
}

static void put_piece(FILE *out, const contents *data) {
    const tj_snapshot *snapshot = data->snapshot;
    int64_t points = 0;
    for (int index = 0; index < snapshot->n_tracks; index++) {
        const outline track = outline_of(snapshot, index);
        points += (track.cells + 1) * track.lattice;
    }
    fprintf(out, "<Piece NumberOfPoints=\"%" PRId64 "\" NumberOfCells=\"%" PRId64 "\">\n<Points>\n",
            points, snapshot->n_cells);
    tj_base64 array = begin_array(out, "points", "Float64", 3, 24 * points);
    for (int track = 0; track < snapshot->n_tracks; track++) {
        put_track_points(&array, data, track);
    }
    end_array(&array);
    fputs("</Points>\n<Cells>\n", out);
    put_cells(out, snapshot);
    const bool three_d = snapshot->track_phi != NULL;
    fprintf(out, "</Cells>\n<CellData Scalars=\"rho\" Vectors=\"wv\"%s>\n",
            three_d ? " HigherOrderDegrees=\"HigherOrderDegrees\"" : "");
    for (const quantity *q = data->quantities; q < data->quantities + data->count; q++) {
        array = begin_array(out, q->name, "Float64", 1, 8 * snapshot->n_cells);
        for (int64_t i = 0; i < snapshot->n_cells; i++) {
            put_real(&array, q->unit.factor * q->values[i]);
        }
        end_array(&array);
    }
    put_velocity(out, snapshot);
    if (three_d) {
        put_orders(out, snapshot);
    }
    fputs("</CellData>\n</Piece>\n", out);
}

static void put_constant(FILE *out, const char *name, double value) {
    fprintf(out,
            "<DataArray Name=\"%s\" type=\"Float64\" NumberOfTuples=\"1\" format=\"ascii\">"
            "%.17g</DataArray>\n",
            name, value);
}

tj_status tj_export_vtu(const tj_snapshot *snapshot, tj_units units, const char *path,
                        tj_error *error) {
    const contents data = contents_of(snapshot, units);
    FILE *out = tj_file_begin(path, error);
    if (out == NULL) {
        return TJ_FAILED;
    }
    fprintf(out,
            "<?xml version=\"1.0\"?>\n<VTKFile type=\"UnstructuredGrid\" version=\"1.0\" "
            "byte_order=\"%s\" header_type=\"UInt64\">\n<UnstructuredGrid>\n<FieldData>\n",
            __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? "BigEndian" : "LittleEndian");
    put_constant(out, "TimeValue", data.time.factor * snapshot->time);
    put_constant(out, "cgs", units == TJ_UNITS_CGS);
    put_constant(out, "verified", snapshot->provenance.verified);
    put_constant(out, "format_version", EXPORT_VERSION);
    fputs("</FieldData>\n", out);
    put_piece(out, &data);
    fputs("</UnstructuredGrid>\n</VTKFile>\n", out);
    return tj_file_finish(out, path, error);
}
