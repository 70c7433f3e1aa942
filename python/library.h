/* All that the Python module's shared library exports. Only plain types cross this boundary, so the
 * structs behind it may change, and a function keeps its meaning once released.
 *
 * A function that can fail returns 0, 1 for a failure or 2 for bad input, and leaves the reasons in
 * `message`, which has room for TETRAJET_MESSAGE_SIZE bytes. Nothing prints or exits.
 *
 * `overrides` are such as "radiation.p=2.2", and end with NULL. They may give one viewing angle;
 * the default is the run's first. Times are in seconds, frequencies in Hz, fluxes in mJy and angles
 * on the sky in mas. A time that the run does not cover gives NaN. */
#ifndef TJ_PYTHON_LIBRARY_H
#define TJ_PYTHON_LIBRARY_H

#define TETRAJET_EXPORT __attribute__((visibility("default")))

enum { TETRAJET_MESSAGE_SIZE = 2048 };

typedef struct tetrajet_record tetrajet_record;

TETRAJET_EXPORT const char *tetrajet_version(void);

/* NULL, or why this processor cannot run the library. Nothing else may be called before it. */
TETRAJET_EXPORT const char *tetrajet_processor_fault(void);

/* Reads the record in a run's folder. It uses HDF5, so only one thread may be in it at a time.
 * Any number of threads may then observe the record at once. */
TETRAJET_EXPORT int tetrajet_open(const char *folder, tetrajet_record **record, char *message);
TETRAJET_EXPORT void tetrajet_close(tetrajet_record *record);

/* The rows of `table`, each of `count` numbers. The caller fills in the first two. */
enum { TETRAJET_TIME, TETRAJET_FREQUENCY, TETRAJET_FLUX, TETRAJET_CENTROID };
TETRAJET_EXPORT int tetrajet_light(const tetrajet_record *record, const char *const *overrides,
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

#endif
