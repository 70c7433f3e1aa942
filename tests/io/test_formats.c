#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/units.h"
#include "io/checkpoint.h"
#include "io/file.h"
#include "io/h5.h"
#include "io/seal.h"
#include "tests/suite.h"

static const char snapshot_v1[] = TEST_DATA "/format-1/final.h5";
static const char checked_v1[] = TEST_DATA "/checksums-1.h5";
static const char checkpoint_v1[] = TEST_DATA "/format-1/checkpoint.h5";

static tj_path scratch_file(void) {
    const char *folder = getenv("TMPDIR");
    tj_path path = tj_path_in(folder ? folder : "/tmp", "tetrajet-XXXXXX");
    ck_assert_int_eq(close(mkstemp(path.text)), 0);
    return path;
}

static size_t read_bytes(const char *path, char *bytes, size_t room) {
    FILE *file = fopen(path, "rb");
    ck_assert_ptr_nonnull(file);
    const size_t size = fread(bytes, 1, room, file);
    ck_assert(fclose(file) == 0 && size < room);
    return size;
}

static void write_bytes(const char *path, const char *bytes, size_t size) {
    FILE *file = fopen(path, "wb");
    ck_assert_ptr_nonnull(file);
    ck_assert(fwrite(bytes, 1, size, file) == size && fclose(file) == 0);
}

/* The fixture is the spherical tube, whose density is 1 inside r = 0.25 and 0.1 out to 0.5. */
START_TEST(a_version_1_snapshot_opens) {
    tj_snapshot snapshot;
    tj_error error = {0};
    ck_assert_int_eq(tj_snapshot_read(&snapshot, snapshot_v1, &error), TJ_OK);
    ck_assert_int_eq(snapshot.n_tracks, 2);
    ck_assert_int_eq(snapshot.step, 2);
    ck_assert_str_eq(snapshot.provenance.problem, "sod");
    ck_assert(!snapshot.provenance.verified);
    double mass = 0;
    for (int64_t i = 0; i < snapshot.n_cells; i++)
        mass += snapshot.cons[TJ_MASS][i];
    assert_close(mass, 2 * TJ_PI / 3 * (0.9 * pow(0.25, 3) + 0.1 * pow(0.5, 3)), 1e-6);
    assert_close(snapshot.ledger.account[TJ_ACCOUNT_INITIAL][TJ_MASS], mass, 1e-6);
    tj_snapshot_free(&snapshot);
}
END_TEST

/* The fixture's engine gives ye = 0.5 and debt = 1e30 to gas that has 0.1 and -3. */
START_TEST(a_snapshot_with_scalars_opens) {
    tj_snapshot snapshot;
    tj_error error = {0};
    ck_assert_int_eq(tj_snapshot_read(&snapshot, TEST_DATA "/format-4/final.h5", &error), TJ_OK);
    ck_assert_str_eq(tj_variables_names(&snapshot.variables, TJ_VARIABLES, false).text, "ye debt");
    const tj_range expected[] = {{0.1, 0.5}, {-3, 1e30}};
    for (int v = TJ_VARIABLES; v < snapshot.variables.count; v++) {
        const tj_range bounds = snapshot.variables.at[v].bounds;
        const tj_range due = expected[v > TJ_VARIABLES];
        ck_assert(bounds.lowest == due.lowest && bounds.highest == due.highest);
        const double *initial = snapshot.ledger.account[TJ_ACCOUNT_INITIAL];
        const double *engine = snapshot.ledger.account[TJ_ACCOUNT_ENGINE];
        assert_close(initial[v] / initial[TJ_MASS], bounds.lowest, 1e-14);
        assert_close(engine[v] / engine[TJ_MASS], bounds.highest, 1e-14);
        for (int64_t i = 0; i < snapshot.n_cells; i++)
            assert_close(snapshot.cons[v][i], snapshot.prim[v][i] * snapshot.cons[TJ_MASS][i],
                         1e-13);
    }
    tj_snapshot_free(&snapshot);
}
END_TEST

/* The fixture is a radial flow in flat space, so B = b W. */
START_TEST(a_snapshot_with_a_field_opens) {
    tj_snapshot snapshot;
    tj_error error = {0};
    ck_assert_int_eq(tj_snapshot_read(&snapshot, TEST_DATA "/format-5/final.h5", &error), TJ_OK);
    ck_assert(tj_has_field(&snapshot.variables) && !tj_has_scalars(&snapshot.variables));
    double flux = 0;
    for (int64_t i = 0; i < snapshot.n_cells; i++) {
        assert_close(snapshot.b_phi[i], snapshot.prim[TJ_B][i] * snapshot.lorentz[i], 1e-13);
        flux += snapshot.cons[TJ_MAGNETIC_FLUX][i];
    }
    ck_assert_double_gt(flux, 0);
    for (int account = 1; account < TJ_ACCOUNTS; account++)
        flux -= snapshot.ledger.account[account][TJ_MAGNETIC_FLUX];
    assert_close(flux, snapshot.ledger.account[TJ_ACCOUNT_INITIAL][TJ_MAGNETIC_FLUX], 1e-12);
    tj_snapshot_free(&snapshot);
}
END_TEST

START_TEST(a_snapshot_comes_back_as_it_was_written) {
    tj_snapshot written;
    tj_snapshot read;
    tj_error error = {0};
    const tj_path path = scratch_file();
    ck_assert_int_eq(tj_snapshot_read(&written, snapshot_v1, &error), TJ_OK);
    written.provenance.title = "a \"title\" with \xce\x98";
    written.provenance.verified = true;
    written.ledger.events[TJ_EVENT_FLOOR] = INT64_C(1) << 60;
    ck_assert_int_eq(tj_snapshot_write(&written, path.text, &error), TJ_OK);
    ck_assert_int_eq(tj_snapshot_read(&read, path.text, &error), TJ_OK);
    ck_assert_str_eq(read.provenance.title, written.provenance.title);
    ck_assert(read.provenance.verified && read.time == written.time);
    ck_assert_int_eq(read.ledger.events[TJ_EVENT_FLOOR], INT64_C(1) << 60);
    for (int v = 0; v < TJ_VARIABLES; v++)
        ck_assert_mem_eq(read.prim[v], written.prim[v], (size_t)read.n_cells * sizeof(double));
    tj_snapshot_free(&read);

    written.track_start[1] = written.n_cells + 1;
    ck_assert_int_eq(tj_snapshot_write(&written, path.text, &error), TJ_OK);
    ck_assert_int_eq(tj_snapshot_read(&read, path.text, &error), TJ_BAD_INPUT);
    ck_assert_ptr_nonnull(strstr(error.text, "/mesh/track_start"));
    tj_snapshot_free(&written);
    unlink(path.text);
}
END_TEST

START_TEST(a_newer_format_is_refused_by_its_version) {
    const tj_path path = scratch_file();
    tj_h5 file = tj_h5_create(path.text, TJ_SEAL_SIZE);
    tj_h5_set_integer(&file, "format_version", 99);
    ck_assert(tj_h5_close(&file));
    tj_error first = {0};
    tj_error second = {0};
    ck_assert_int_eq(tj_snapshot_read(&(tj_snapshot){0}, path.text, &first), TJ_BAD_INPUT);
    ck_assert_int_eq(tj_checkpoint_inspect(&(tj_checkpoint){0}, path.text, &second), TJ_BAD_INPUT);
    ck_assert_ptr_nonnull(strstr(first.text, "format version 99"));
    ck_assert_ptr_nonnull(strstr(second.text, "format version 99"));
    unlink(path.text);
}
END_TEST

static tj_status inspect_bytes(const char *path, const char *bytes, size_t size) {
    tj_checkpoint checkpoint;
    tj_error error = {0};
    write_bytes(path, bytes, size);
    const tj_status status = tj_checkpoint_inspect(&checkpoint, path, &error);
    free(checkpoint.texts);
    return status;
}

START_TEST(damage_anywhere_in_a_checkpoint_is_found) {
    static char bytes[1 << 17];
    const size_t size = read_bytes(checkpoint_v1, bytes, sizeof bytes);
    const tj_path path = scratch_file();
    ck_assert_int_eq(inspect_bytes(path.text, bytes, size), TJ_OK);
    for (size_t at = 0; at < size; at += 97) {
        ck_assert_int_eq(inspect_bytes(path.text, bytes, at), TJ_FAILED);
        bytes[at] ^= 0x10;
        ck_assert_int_eq(inspect_bytes(path.text, bytes, size), TJ_FAILED);
        bytes[at] ^= 0x10;
    }
    unlink(path.text);
}
END_TEST

static bool same_texts(const tj_provenance *a, const tj_provenance *b) {
    return strcmp(a->build_id, b->build_id) == 0 && strcmp(a->problem, b->problem) == 0 &&
           strcmp(a->title, b->title) == 0 && strcmp(a->parameters, b->parameters) == 0;
}

static bool same_bytes(const void *a, const void *b, size_t size) {
    return memcmp(a, b, size) == 0;
}

static bool same_snapshot(const tj_snapshot *a, const tj_snapshot *b) {
    const size_t column = (size_t)a->n_cells * sizeof(double);
    const size_t faces = (size_t)(a->n_tracks + 1) * sizeof(double);
    bool same = a->n_cells == b->n_cells && a->n_tracks == b->n_tracks && a->time == b->time &&
                a->step == b->step && a->provenance.verified == b->provenance.verified &&
                same_texts(&a->provenance, &b->provenance) &&
                same_bytes(&a->ledger, &b->ledger, sizeof a->ledger) &&
                same_bytes(a->theta_faces, b->theta_faces, faces) &&
                same_bytes(a->track_start, b->track_start, faces) &&
                same_bytes(a->r_inner, b->r_inner, column) &&
                same_bytes(a->r_outer, b->r_outer, column) &&
                same_bytes(a->lorentz, b->lorentz, column);
    for (int v = 0; v < TJ_VARIABLES; v++)
        same = same && same_bytes(a->prim[v], b->prim[v], column) &&
               same_bytes(a->cons[v], b->cons[v], column);
    return same;
}

/* Every `stride` bytes, either one bit is flipped or so many bytes are zeroed. */
typedef struct {
    size_t stride, zeroed;
} damage;

static const damage flipped_bit = {37, 0}, zeroed_line = {80, 16}, zeroed_sector = {256, 512};

/* The file must be refused after each damage, or read as something that is `same`. */
static void assert_damage_is_found(const char *original, damage kind,
                                   bool (*same)(const tj_snapshot *, const tj_snapshot *)) {
    static char sound[1 << 17];
    static char bytes[sizeof sound];
    const size_t size = read_bytes(original, sound, sizeof sound);
    const tj_path path = scratch_file();
    tj_snapshot expected;
    ck_assert_int_eq(tj_snapshot_read(&expected, original, &(tj_error){0}), TJ_OK);
    for (size_t at = 0; at < size; at += kind.stride) {
        memcpy(bytes, sound, size);
        bytes[at] = (char)(bytes[at] ^ 1 << at % 8);
        memset(bytes + at, 0, kind.zeroed);
        write_bytes(path.text, bytes, size);
        tj_snapshot read;
        const tj_status status = tj_snapshot_read(&read, path.text, &(tj_error){0});
        ck_assert_msg(status == TJ_BAD_INPUT || same(&expected, &read),
                      "damage at byte %zu (%zu zeroed) changed what was read", at, kind.zeroed);
        tj_snapshot_free(&read);
    }
    tj_snapshot_free(&expected);
    unlink(path.text);
}

START_TEST(damage_anywhere_in_a_snapshot_is_found) {
    tj_snapshot snapshot;
    tj_error error = {0};
    const tj_path path = scratch_file();
    ck_assert_int_eq(tj_snapshot_read(&snapshot, snapshot_v1, &error), TJ_OK);
    ck_assert_int_eq(tj_snapshot_write(&snapshot, path.text, &error), TJ_OK);
    tj_snapshot_free(&snapshot);
    assert_damage_is_found(path.text, flipped_bit, same_snapshot);
    assert_damage_is_found(path.text, zeroed_line, same_snapshot);
    assert_damage_is_found(path.text, zeroed_sector, same_snapshot);
    unlink(path.text);
}
END_TEST

/* Were the recipe of a text's checksum to change, old files would pass for edited or damaged. */
START_TEST(stored_checksums_still_hold) {
    assert_damage_is_found(checked_v1, (damage){.stride = 499}, same_snapshot);
}
END_TEST

static bool whole_parameters(const tj_snapshot *a, const tj_snapshot *b) {
    return strlen(a->provenance.parameters) == strlen(b->provenance.parameters);
}

START_TEST(a_snapshot_without_checksums_neither_crashes_nor_loses_parameters) {
    assert_damage_is_found(snapshot_v1, flipped_bit, whole_parameters);
    assert_damage_is_found(snapshot_v1, zeroed_line, whole_parameters);
    assert_damage_is_found(snapshot_v1, zeroed_sector, whole_parameters);
}
END_TEST

TEST_SUITE("formats", a_version_1_snapshot_opens, a_snapshot_with_scalars_opens,
           a_snapshot_with_a_field_opens, a_snapshot_comes_back_as_it_was_written,
           a_newer_format_is_refused_by_its_version, damage_anywhere_in_a_checkpoint_is_found,
           damage_anywhere_in_a_snapshot_is_found, stored_checksums_still_hold,
           a_snapshot_without_checksums_neither_crashes_nor_loses_parameters)
