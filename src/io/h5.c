#include "io/h5.h"

#include <errno.h>
#include <hdf5.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/checksum.h"
#include "io/h5_heap.h"

/* Values a chunk, so that one fits in the library's cache of 1 MiB. */
enum { LONGEST_CHUNK = 1 << 16 };

static hid_t native_type(tj_h5_type type) {
    if (type == TJ_H5_SINGLE)
        return H5T_NATIVE_FLOAT;
    return type == TJ_H5_REAL ? H5T_NATIVE_DOUBLE : H5T_NATIVE_INT64;
}

static hid_t text_type(void) {
    const hid_t type = H5Tcopy(H5T_C_S1);
    H5Tset_size(type, H5T_VARIABLE);
    H5Tset_cset(type, H5T_CSET_UTF8);
    return type;
}

/* Without times, equal contents give equal bytes. */
static hid_t timeless(hid_t kind) {
    const hid_t list = H5Pcreate(kind);
    H5Pset_obj_track_times(list, false);
    return list;
}

static hid_t access_list(void) {
    H5dont_atexit(); /* HDF5's exit handler crashes on a file that a full disk left half closed */
    H5Eset_auto2(H5E_DEFAULT, NULL, NULL);
    const hid_t list = H5Pcreate(H5P_FILE_ACCESS);
    H5Pset_fapl_sec2(list);
    /* The oldest format with checksums on its own structure, the index of chunks included. */
    H5Pset_libver_bounds(list, H5F_LIBVER_V110, H5F_LIBVER_V110);
    /* Files are never changed in place, and cluster file systems often have no locks. */
    H5Pset_file_locking(list, false, true);
    return list;
}

bool tj_h5_require(tj_h5 *file, bool condition, const char *name) {
    if (!condition && !file->failed) {
        file->failed = true;
        file->cause = errno;
        (void)snprintf(file->culprit, sizeof file->culprit, "%s", name);
    }
    return !file->failed;
}

static tj_h5 opened(hid_t id) {
    tj_h5 file = {.id = id};
    tj_h5_require(&file, id >= 0, "the HDF5 header");
    return file;
}

tj_h5 tj_h5_create(const char *path, size_t preamble) {
    const hid_t access = access_list();
    const hid_t creation = timeless(H5P_FILE_CREATE);
    H5Pset_userblock(creation, preamble);
    errno = 0;
    const tj_h5 file = opened(H5Fcreate(path, H5F_ACC_TRUNC, creation, access));
    H5Pclose(creation);
    H5Pclose(access);
    return file;
}

tj_h5 tj_h5_open(const char *path) {
    const hid_t access = access_list();
    errno = 0;
    const tj_h5 file = opened(H5Fopen(path, H5F_ACC_RDONLY, access));
    H5Pclose(access);
    return file;
}

tj_h5 tj_h5_none(void) {
    return (tj_h5){.id = H5I_INVALID_HID, .failed = true};
}

bool tj_h5_close(tj_h5 *file) {
    if (file->id >= 0)
        tj_h5_require(file, H5Fclose(file->id) >= 0, "the end of the file");
    file->id = H5I_INVALID_HID;
    return !file->failed;
}

static void set_attribute(tj_h5 *file, const char *name, hid_t type, const void *value) {
    const hid_t space = H5Screate(H5S_SCALAR);
    const hid_t attribute = H5Acreate2(file->id, name, type, space, H5P_DEFAULT, H5P_DEFAULT);
    tj_h5_require(file, attribute >= 0 && H5Awrite(attribute, type, value) >= 0, name);
    H5Aclose(attribute);
    H5Sclose(space);
}

void tj_h5_set_real(tj_h5 *file, const char *name, double value) {
    if (!file->failed)
        set_attribute(file, name, H5T_NATIVE_DOUBLE, &value);
}

void tj_h5_set_integer(tj_h5 *file, const char *name, int64_t value) {
    if (!file->failed)
        set_attribute(file, name, H5T_NATIVE_INT64, &value);
}

/* Each text has an attribute beside it, whose halves are checksums of the text's place and of the
 * text. Damage leaves the place as it was, while a text that h5py writes gets a new one. */
enum { HALF_BITS = 31 };

typedef struct {
    char text[TJ_H5_NAME_SIZE];
} object_name;

static object_name checksum_name(const char *name) {
    object_name full;
    (void)snprintf(full.text, sizeof full.text, "%s_checksum", name);
    return full;
}

static int64_t half_checksum(const void *bytes, size_t size) {
    return (int64_t)(tj_checksum(TJ_CHECKSUM_START, bytes, size) % (UINT64_C(1) << HALF_BITS));
}

static int64_t text_checksum(const tj_heap_place *place, const char *text) {
    return half_checksum(place, sizeof *place) << HALF_BITS | half_checksum(text, strlen(text));
}

void tj_h5_set_text(tj_h5 *file, const char *name, const char *value) {
    if (file->failed)
        return;
    const char *text = value ? value : "";
    const hid_t type = text_type();
    set_attribute(file, name, type, (const void *)&text);
    H5Tclose(type);
    const hid_t attribute = H5Aopen(file->id, name, H5P_DEFAULT);
    tj_heap_place place;
    if (tj_h5_require(file, tj_heap_locate(attribute, &place), name))
        tj_h5_set_integer(file, checksum_name(name).text, text_checksum(&place, text));
    H5Aclose(attribute);
}

/* Makes the groups on the way to a dataset. HDF5 could, but would stamp them with the time. */
static void make_groups(const tj_h5 *file, const char *name) {
    const hid_t creation = timeless(H5P_GROUP_CREATE);
    for (const char *slash = strchr(name + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        char group[TJ_H5_NAME_SIZE];
        (void)snprintf(group, sizeof group, "%.*s", (int)(slash - name), name);
        if (H5Lexists(file->id, group, H5P_DEFAULT) == 0)
            H5Gclose(H5Gcreate2(file->id, group, H5P_DEFAULT, creation, H5P_DEFAULT));
    }
    H5Pclose(creation);
}

/* Checksums that the library itself keeps up, so that a file can still be edited. Fletcher's
 * passes a chunk that is zeroed whole, which zlib's wrapping does not; level 0 only copies. Single
 * precision is used to save room, so it is also packed. */
static hid_t checked_layout(tj_h5_type type, int rank, const hsize_t shape[2]) {
    const hid_t creation = timeless(H5P_DATASET_CREATE);
    H5Pset_dset_no_attrs_hint(creation, true);
    if (shape[0] > 0) {
        const hsize_t chunks = (shape[0] + LONGEST_CHUNK - 1) / LONGEST_CHUNK;
        const hsize_t chunk[] = {(shape[0] + chunks - 1) / chunks, shape[1]};
        H5Pset_chunk(creation, rank, chunk);
        if (type == TJ_H5_SINGLE)
            H5Pset_shuffle(creation);
        H5Pset_deflate(creation, type == TJ_H5_SINGLE);
        H5Pset_fletcher32(creation);
    }
    return creation;
}

/* With one column it is flat. */
static hid_t create_dataset(const tj_h5 *file, const char *name, tj_h5_type type, int64_t rows,
                            int columns) {
    if (file->failed)
        return H5I_INVALID_HID;
    make_groups(file, name);
    const hsize_t shape[] = {(hsize_t)rows, (hsize_t)columns};
    const int rank = columns > 1 ? 2 : 1;
    const hid_t space = H5Screate_simple(rank, shape, NULL);
    const hid_t creation = checked_layout(type, rank, shape);
    const hid_t set =
        H5Dcreate2(file->id, name, native_type(type), space, H5P_DEFAULT, creation, H5P_DEFAULT);
    H5Pclose(creation);
    H5Sclose(space);
    return set;
}

static void write_whole(tj_h5 *file, const char *name, tj_h5_type type, int64_t rows, int columns,
                        const void *values) {
    if (file->failed)
        return;
    const hid_t set = create_dataset(file, name, type, rows, columns);
    tj_h5_require(
        file, H5Dwrite(set, native_type(type), H5S_ALL, H5S_ALL, H5P_DEFAULT, values) >= 0, name);
    tj_h5_require(file, H5Dclose(set) >= 0, name);
}

void tj_h5_write(tj_h5 *file, const char *name, tj_h5_type type, int64_t count,
                 const void *values) {
    write_whole(file, name, type, count, 1, values);
}

void tj_h5_write_pairs(tj_h5 *file, const char *name, int64_t rows, const double *values) {
    write_whole(file, name, TJ_H5_REAL, rows, 2, values);
}

static bool transfer_slab(hid_t set, bool writing, tj_h5_type type, tj_h5_slab slab, void *values) {
    const hsize_t first = (hsize_t)slab.start;
    const hsize_t stride = (hsize_t)slab.width;
    const hsize_t rows = (hsize_t)slab.rows;
    const hsize_t block = (hsize_t)slab.count;
    const hsize_t length = rows * block;
    const hid_t memory = H5Screate_simple(1, &length, NULL);
    const hid_t stored = H5Dget_space(set);
    const bool done =
        H5Sget_simple_extent_ndims(stored) == 1 &&
        H5Sselect_hyperslab(stored, H5S_SELECT_SET, &first, &stride, &rows, &block) >= 0 &&
        (writing ? H5Dwrite(set, native_type(type), memory, stored, H5P_DEFAULT, values)
                 : H5Dread(set, native_type(type), memory, stored, H5P_DEFAULT, values)) >= 0;
    H5Sclose(stored);
    H5Sclose(memory);
    return done;
}

/* The library keeps the chunk that is being filled, and writes it once. */
void tj_h5_stream(tj_h5 *file, const char *name, tj_h5_type type, int64_t count,
                  tj_h5_source source, void *context) {
    enum { PIECE = 4096 };
    const hid_t set = create_dataset(file, name, type, count, 1);
    for (int64_t start = 0; start < count; start += PIECE) {
        double values[PIECE]; /* no type is wider */
        const int64_t length = count - start < PIECE ? count - start : PIECE;
        const tj_h5_slab piece = {1, count, start, length};
        source(context, length, values);
        if (!file->failed)
            tj_h5_require(file, transfer_slab(set, true, type, piece, values), name);
    }
    if (set >= 0)
        tj_h5_require(file, H5Dclose(set) >= 0, name);
}

static void get_attribute(tj_h5 *file, const char *name, hid_t type, void *value) {
    const hid_t attribute = H5Aopen(file->id, name, H5P_DEFAULT);
    const hid_t space = H5Aget_space(attribute);
    tj_h5_require(file,
                  H5Sget_simple_extent_npoints(space) == 1 && H5Aread(attribute, type, value) >= 0,
                  name);
    H5Sclose(space);
    H5Aclose(attribute);
}

double tj_h5_real(tj_h5 *file, const char *name) {
    double value = 0;
    if (!file->failed)
        get_attribute(file, name, H5T_NATIVE_DOUBLE, &value);
    return value;
}

int64_t tj_h5_integer(tj_h5 *file, const char *name) {
    int64_t value = 0;
    if (!file->failed)
        get_attribute(file, name, H5T_NATIVE_INT64, &value);
    return value;
}

static char *heap_text(tj_h5 *file, hid_t attribute, const char *name) {
    tj_heap_place place;
    char *text = tj_heap_locate(attribute, &place) ? tj_heap_read(file->id, &place) : NULL;
    const object_name beside = checksum_name(name);
    if (text && tj_h5_has_attribute(file, beside.text)) {
        const int64_t stored = tj_h5_integer(file, beside.text);
        const int64_t due = text_checksum(&place, text);
        const bool edited = stored >> HALF_BITS != due >> HALF_BITS;
        tj_h5_require(file, stored == due || edited, name);
    }
    return text;
}

/* What h5py makes of NumPy's bytes. It lies within the attribute, under HDF5's checksum. */
static char *fixed_text(hid_t attribute, hid_t type) {
    char *text = calloc(H5Tget_size(type) + 1, 1);
    if (text && H5Aread(attribute, type, text) >= 0)
        return text;
    free(text);
    return NULL;
}

char *tj_h5_text(tj_h5 *file, const char *name) {
    if (file->failed)
        return NULL;
    const hid_t attribute = H5Aopen(file->id, name, H5P_DEFAULT);
    const hid_t space = H5Aget_space(attribute);
    const hid_t type = H5Aget_type(attribute);
    char *text = NULL;
    if (H5Sget_simple_extent_npoints(space) == 1 && H5Tget_class(type) == H5T_STRING)
        text = H5Tis_variable_str(type) > 0 ? heap_text(file, attribute, name)
                                            : fixed_text(attribute, type);
    H5Tclose(type);
    H5Sclose(space);
    H5Aclose(attribute);
    if (tj_h5_require(file, text != NULL, name))
        return text;
    free(text);
    return NULL;
}

bool tj_h5_has_attribute(tj_h5 *file, const char *name) {
    const htri_t exists = file->failed ? 0 : H5Aexists(file->id, name);
    return tj_h5_require(file, exists >= 0, name) && exists;
}

/* HDF5 takes a missing group on the way for an error, so each is asked for in turn. */
static bool has_dataset(tj_h5 *file, const char *name) {
    htri_t exists = !file->failed;
    for (const char *end = name; exists > 0 && *end;) {
        end += 1 + strcspn(end + 1, "/");
        object_name part;
        (void)snprintf(part.text, sizeof part.text, "%.*s", (int)(end - name), name);
        exists = H5Lexists(file->id, part.text, H5P_DEFAULT);
    }
    return tj_h5_require(file, exists >= 0, name) && exists;
}

int64_t tj_h5_length(tj_h5 *file, const char *name) {
    if (!has_dataset(file, name))
        return -1;
    const hid_t set = H5Dopen2(file->id, name, H5P_DEFAULT);
    const hid_t space = H5Dget_space(set);
    const int64_t length = H5Sget_simple_extent_npoints(space);
    H5Sclose(space);
    H5Dclose(set);
    return tj_h5_require(file, length >= 0, name) ? length : -1;
}

void tj_h5_read(tj_h5 *file, const char *name, tj_h5_type type, int64_t count, void *values) {
    if (!tj_h5_require(file, tj_h5_length(file, name) == count, name))
        return;
    const hid_t set = H5Dopen2(file->id, name, H5P_DEFAULT);
    tj_h5_require(file, H5Dread(set, native_type(type), H5S_ALL, H5S_ALL, H5P_DEFAULT, values) >= 0,
                  name);
    H5Dclose(set);
}

void tj_h5_read_part(tj_h5 *file, const char *name, int64_t length, int64_t start, int64_t count,
                     double *values) {
    tj_h5_read_slab(file, name, TJ_H5_REAL, (tj_h5_slab){1, length, start, count}, values);
}

void tj_h5_read_slab(tj_h5 *file, const char *name, tj_h5_type type, tj_h5_slab slab,
                     void *values) {
    if (!tj_h5_require(file, tj_h5_length(file, name) == slab.rows * slab.width, name) ||
        slab.rows * slab.count == 0)
        return;
    const hid_t set = H5Dopen2(file->id, name, H5P_DEFAULT);
    tj_h5_require(file, transfer_slab(set, false, type, slab, values), name);
    H5Dclose(set);
}
