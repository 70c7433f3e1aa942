/* All that the Python module's shared library exports. Only plain types cross this boundary, so the
 * structs behind it may change, and a function keeps its meaning once released.
 *
 * A function that can fail returns 0, 1 for a failure or 2 for bad input, and leaves the reasons in
 * `message`, which has room for TETRAJET_MESSAGE_SIZE bytes. Nothing prints or exits.
 *
 * `overrides` are such as "radiation.p=2.2", and end with NULL. They may give one viewing angle;
 * the default is the run's first. They must set the keys that a bank varies. Times are in seconds,
 * frequencies in Hz, fluxes in mJy and angles on the sky in mas. A time that the run does not cover
 * gives NaN. */
#ifndef TJ_PYTHON_LIBRARY_H
#define TJ_PYTHON_LIBRARY_H

#define TETRAJET_EXPORT __attribute__((visibility("default")))

enum { TETRAJET_MESSAGE_SIZE = 2048 };

typedef struct tetrajet_record tetrajet_record;

TETRAJET_EXPORT const char *tetrajet_version(void);

/* NULL, or why this processor cannot run the library. Nothing else may be called before it. */
TETRAJET_EXPORT const char *tetrajet_processor_fault(void);

/* Reads the record in a run's folder, or those of a bank. It uses HDF5, so only one thread may be
 * in it at a time. Any number of threads may then observe the record at once. */
TETRAJET_EXPORT int tetrajet_open(const char *folder, tetrajet_record **record, char *message);
TETRAJET_EXPORT void tetrajet_close(tetrajet_record *record);

/* The rows of `table`, each of `count` numbers. The caller fills in the first two. */
enum { TETRAJET_TIME, TETRAJET_FREQUENCY, TETRAJET_FLUX, TETRAJET_CENTROID };
TETRAJET_EXPORT int tetrajet_light(const tetrajet_record *record, const char *const *overrides,
                                   int count, double *table, char *message);

/* The same over bands, whose lower ends are in the frequencies' row. The flux is the mean. */
enum { TETRAJET_BAND_HIGH = TETRAJET_FREQUENCY + 1, TETRAJET_BAND_FLUX };
TETRAJET_EXPORT int tetrajet_band_light(const tetrajet_record *record, const char *const *overrides,
                                        int count, double *table, char *message);

/* `measures` begins as a table of one point, and goes on with these. `intensity` has room for
 * `pixels` x `pixels` numbers, in mJy/mas^2, with x running fastest. */
enum {
    TETRAJET_SIZE_ALONG = TETRAJET_CENTROID + 1,
    TETRAJET_SIZE_ACROSS,
    TETRAJET_X_MIN,
    TETRAJET_Y_MIN,
    TETRAJET_PIXEL_SIDE,
    TETRAJET_CENTROID_ACROSS
};
TETRAJET_EXPORT int tetrajet_image(const tetrajet_record *record, const char *const *overrides,
                                   int pixels, double *measures, double *intensity, char *message);

/* The functions below answer with a JSON object, in cgs, which ends with the lists "notes" and
 * "warnings". The caller frees it with this. */
TETRAJET_EXPORT void tetrajet_free(void *json);

/* Thermal light needs a record that serves the overrides: one whose transport was done for them.
 * Any record serves those that leave radiation.thermal off. */
TETRAJET_EXPORT int tetrajet_serves(const tetrajet_record *record, const char *const *overrides,
                                    int *serves, char *message);

/* Makes such a record from another, which must outlast it. It uses HDF5, and may take minutes. Its
 * answer has only the notes and warnings. */
TETRAJET_EXPORT int tetrajet_add_thermal(const tetrajet_record *record,
                                         const char *const *overrides, tetrajet_record **serving,
                                         char **json, char *message);

/* Opens a run for its thermal light alone, which needs no record.h5. It uses HDF5. */
TETRAJET_EXPORT int tetrajet_open_ejecta(const char *folder, tetrajet_record **record,
                                         char *message);

/* The thermal light alone, in a table that begins as that of tetrajet_light does. The luminosity
 * and its noise, in erg/s, and the temperature, in K, are without redshift and dust. The last two
 * rows are 1 or 0. */
enum {
    TETRAJET_LUMINOSITY = TETRAJET_FLUX + 1,
    TETRAJET_NOISE,
    TETRAJET_TEMPERATURE,
    TETRAJET_OPAQUE,
    TETRAJET_EXTRAPOLATED
};
TETRAJET_EXPORT int tetrajet_thermal(const tetrajet_record *record, const char *const *overrides,
                                     int count, double *table, char *message);

/* The frequency of a filter, such as "r" or "Ks". */
TETRAJET_EXPORT int tetrajet_filter(const char *name, double *frequency, char *message);

/* "bank"; "axes", each with "name", "unit" and "values"; and the "physical" figures, which are NaN
 * while a key of a bank is not set. */
TETRAJET_EXPORT int tetrajet_describe(const tetrajet_record *record, const char *const *overrides,
                                      char **json, char *message);

/* `options` are words as `tetrajet fit` takes them, and end with NULL. The "rows" of the first
 * --observed have "kind", "time", "frequency", "flux", "lower", "upper", "is_limit", "band_low" and
 * "band_high". "bare_times" says that the table gave its times no unit. */
TETRAJET_EXPORT int tetrajet_read_fluxes(const char *const *options, char **json, char *message);

/* A model with its data and free keys. The record must outlast it. */
typedef struct tetrajet_task tetrajet_task;

/* "keys", each with "name", "low", "high", "start", "origin", "weight" and the "scale" from
 * fit.json to cgs; the names of the "physical" figures; and the "data", as rows. */
TETRAJET_EXPORT int tetrajet_task_open(const tetrajet_record *record, const char *const *options,
                                       const char *const *overrides, tetrajet_task **task,
                                       char **json, char *message);
TETRAJET_EXPORT void tetrajet_task_close(tetrajet_task *task);

/* -2 ln(likelihood), less a constant, at `values` of the keys within their bounds. `model`, for
 * each datum, and `physical` may be NULL. Any number of threads may call it at once. */
TETRAJET_EXPORT int tetrajet_task_cost(const tetrajet_task *task, const double *values,
                                       double *cost, double *model, double *physical,
                                       char *message);

#endif
