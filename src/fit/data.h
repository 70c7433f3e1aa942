/* What a fit is fitted to: detections, upper limits and centroids, in one list. */
#ifndef TJ_FIT_DATA_H
#define TJ_FIT_DATA_H

#include "input/centroids.h"
#include "input/flux_list.h"
#include "input/fluxes.h"
#include "radiation/observer/band.h"

typedef enum { TJ_DETECTION, TJ_LIMIT, TJ_OFFSET, TJ_DATUM_KINDS } tj_datum_kind;

extern const char *const tj_datum_kinds[TJ_DATUM_KINDS]; /* their names in files */

/* The natural logarithm of the ratio of fluxes that one magnitude is. */
#define TJ_LN_PER_MAGNITUDE (0.4 * 2.302585092994046)

/* An upper limit is taken to be this many times the noise. */
enum { TJ_LIMIT_SIGMAS = 3 };

typedef struct {
    tj_datum_kind kind;
    double time, frequency; /* s and Hz */
    double reference_time;  /* of an offset; 0 for the explosion */
    double value;           /* mJy, or mas for an offset */
    double lower, upper;    /* its errors, above 0; of a limit, the noise */
    tj_band band;           /* over which a flux is the mean */
    int host;               /* which steady flux it includes, counted from 1; 0 for none */
    int table;              /* of a flux */
    double log_error; /* if above 0, it is compared in its natural logarithm, with this error */
} tj_datum;

/* What is added in quadrature to the error of each detection. At most one of the two is above 0. */
typedef struct {
    double part;       /* of its flux */
    double magnitudes; /* it is then compared in magnitudes */
} tj_error_floor;

typedef struct {
    const char *path;
    tj_error_floor floor;
} tj_fit_table;

/* Zeroed, it is empty. */
typedef struct {
    int count; /* the fluxes in their order, and then the offsets in theirs */
    int of_kind[TJ_DATUM_KINDS];
    tj_datum *datum;
    int tables; /* of fluxes */
    tj_fit_table table[TJ_FLUX_TABLES];
} tj_fit_data;

/* Each detection needs an error or a floor, and limits must be positive. */
tj_status tj_fit_data_add_fluxes(tj_fit_data *data, const tj_fluxes *fluxes, tj_fit_table table,
                                 tj_error *error);

/* After all the fluxes. */
tj_status tj_fit_data_add_centroids(tj_fit_data *data, const tj_centroids *centroids,
                                    tj_error *error);

/* The offsets, and at most `detections` of the detections, as far apart as can be in the logarithms
 * of time and frequency. False if memory runs out; free it either way. */
bool tj_fit_data_thin(tj_fit_data *few, const tj_fit_data *all, int detections);

void tj_fit_data_free(tj_fit_data *data);

#endif
