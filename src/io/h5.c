#include "io/h5.h"

#include <errno.h>
#include <hdf5.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static hid_t native_type(tj_h5_type type) {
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
    /* The oldest format with checksums on its own structure. */
    H5Pset_libver_bounds(list, H5F_LIBVER_V18, H5F_LIBVER_LATEST);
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

void tj_h5_set_text(tj_h5 *file, const char *name, const char *value) {
    if (file->failed)
        return;
    const char *text = value ? value : "";
    const hid_t type = text_type();
    set_attribute(file, name, type, (const void *)&text);
    H5Tclose(type);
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

void tj_h5_write(tj_h5 *file, const char *name, tj_h5_type type, int64_t count,
                 const void *values) {
    if (file->failed)
        return;
    make_groups(file, name);
    const hsize_t length = (hsize_t)count;
    const hid_t space = H5Screate_simple(1, &length, NULL);
    const hid_t creation = timeless(H5P_DATASET_CREATE);
    H5Pset_dset_no_attrs_hint(creation, true);
    const hid_t set =
        H5Dcreate2(file->id, name, native_type(type), space, H5P_DEFAULT, creation, H5P_DEFAULT);
    tj_h5_require(
        file, H5Dwrite(set, native_type(type), H5S_ALL, H5S_ALL, H5P_DEFAULT, values) >= 0, name);
    tj_h5_require(file, H5Dclose(set) >= 0, name);
    H5Pclose(creation);
    H5Sclose(space);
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

char *tj_h5_text(tj_h5 *file, const char *name) {
    if (file->failed)
        return NULL;
    char *stored = NULL;
    const hid_t type = text_type();
    get_attribute(file, name, type, (void *)&stored);
    H5Tclose(type);
    char *text = file->failed ? NULL : strdup(stored ? stored : "");
    H5free_memory(stored);
    tj_h5_require(file, text != NULL, name);
    return text;
}

bool tj_h5_has_attribute(const tj_h5 *file, const char *name) {
    return !file->failed && H5Aexists(file->id, name) > 0;
}

int64_t tj_h5_length(const tj_h5 *file, const char *name) {
    if (file->failed)
        return -1;
    const hid_t set = H5Dopen2(file->id, name, H5P_DEFAULT);
    if (set < 0)
        return -1;
    const hid_t space = H5Dget_space(set);
    const int64_t length = H5Sget_simple_extent_npoints(space);
    H5Sclose(space);
    H5Dclose(set);
    return length;
}

void tj_h5_read(tj_h5 *file, const char *name, tj_h5_type type, int64_t count, void *values) {
    if (!tj_h5_require(file, tj_h5_length(file, name) == count, name))
        return;
    const hid_t set = H5Dopen2(file->id, name, H5P_DEFAULT);
    tj_h5_require(file, H5Dread(set, native_type(type), H5S_ALL, H5S_ALL, H5P_DEFAULT, values) >= 0,
                  name);
    H5Dclose(set);
}
