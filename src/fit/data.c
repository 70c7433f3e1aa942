#include "fit/data.h"

#include <math.h>
#include <stdlib.h>

#include "base/units.h"

enum { MOST_DATA = 100000 };

const char *const tj_datum_kinds[TJ_DATUM_KINDS] = {"detection", "upper_limit", "centroid"};

static void add(tj_fit_data *data, tj_datum datum) {
    data->datum[data->count++] = datum;
    data->of_kind[datum.kind]++;
}

static tj_status make_room(tj_fit_data *data, size_t more, tj_error *error) {
    const size_t count = (size_t)data->count + more;
    if (count > MOST_DATA) {
        return tj_error_add(error, TJ_BAD_INPUT, "a fit takes at most %d data, not %zu; bin them",
                            MOST_DATA, count);
    }
    tj_datum *room = realloc(data->datum, (count + 1) * sizeof *room);
    data->datum = room ? room : data->datum;
    return room ? TJ_OK : tj_error_add(error, TJ_FAILED, "out of memory");
}

/* 0 for a flux that is to be compared as it is: one within its error of 0 has no magnitude. */
static double log_error_of(const tj_flux *flux, double floor_magnitudes) {
    if (floor_magnitudes == 0 || flux->is_limit || !(flux->flux > flux->lower)) {
        return 0;
    }
    return hypot(0.5 * log((flux->flux + flux->upper) / (flux->flux - flux->lower)),
                 floor_magnitudes * TJ_LN_PER_MAGNITUDE);
}

static tj_status add_flux(tj_fit_data *data, tj_flux flux, tj_fit_table table, tj_error *error) {
    const double log_error = log_error_of(&flux, table.floor.magnitudes);
    const double floor = table.floor.part + table.floor.magnitudes * TJ_LN_PER_MAGNITUDE;
    flux.lower = hypot(flux.lower, floor * flux.flux);
    flux.upper = hypot(flux.upper, floor * flux.flux);
    if (log_error > 0) {
        flux.lower = -flux.flux * expm1(-log_error);
        flux.upper = flux.flux * expm1(log_error);
    }
    if (flux.is_limit) {
        flux.lower = flux.upper = flux.flux / TJ_LIMIT_SIGMAS;
    }
    if (!(flux.lower > 0 && flux.upper > 0)) {
        return tj_error_add(error, TJ_BAD_INPUT, "%s: the %s at %.4g d and %.4g Hz %s", table.path,
                            flux.is_limit ? "upper limit" : "detection", flux.time / TJ_CGS_DAY,
                            flux.frequency,
                            flux.is_limit ? "is not positive; give the 3 sigma limit itself"
                                          : "has no error; a fit needs one above 0 for each "
                                            "detection, in a column named error, or --error-floor");
    }
    add(data,
        (tj_datum){flux.is_limit ? TJ_LIMIT : TJ_DETECTION, flux.time, flux.frequency,
                   .value = flux.flux, flux.lower, flux.upper,
                   .band = {flux.band_low, flux.band_high}, .table = data->tables, log_error});
    return TJ_OK;
}

tj_status tj_fit_data_add_fluxes(tj_fit_data *data, const tj_fluxes *fluxes, tj_fit_table table,
                                 tj_error *error) {
    tj_status status = make_room(data, fluxes->count, error);
    for (size_t i = 0; i < fluxes->count && status == TJ_OK; i++) {
        status = add_flux(data, fluxes->point[i], table, error);
    }
    data->table[data->tables++] = table;
    return status;
}

tj_status tj_fit_data_add_centroids(tj_fit_data *data, const tj_centroids *centroids,
                                    tj_error *error) {
    const tj_status status = make_room(data, centroids->count, error);
    for (size_t i = 0; i < centroids->count && status == TJ_OK; i++) {
        const tj_image_offset *seen = &centroids->point[i];
        add(data, (tj_datum){TJ_OFFSET, seen->time, seen->frequency, seen->reference_time,
                             seen->offset, seen->error, .upper = seen->error});
    }
    return status;
}

/* A light curve bends more in a decade of time than a spectrum does in one of frequency. */
static double separation(const tj_datum *a, const tj_datum *b) {
    return hypot(log(a->time / b->time), 0.2 * log(a->frequency / b->frequency));
}

/* The detection that is farthest from all that are `chosen`; NULL if each has a twin there. */
static const tj_datum *loneliest(const tj_fit_data *all, const tj_fit_data *chosen) {
    const tj_datum *found = NULL;
    double widest = 0;
    for (const tj_datum *datum = all->datum; datum < all->datum + all->count; datum++) {
        double gap = datum->kind == TJ_DETECTION ? HUGE_VAL : 0;
        for (int k = 0; k < chosen->count; k++) {
            gap = fmin(gap, separation(datum, &chosen->datum[k]));
        }
        found = gap > widest ? datum : found;
        widest = fmax(widest, gap);
    }
    return found;
}

bool tj_fit_data_thin(tj_fit_data *few, const tj_fit_data *all, int detections) {
    *few = (tj_fit_data){.datum = calloc((size_t)all->count, sizeof *few->datum)};
    if (!few->datum) {
        return false;
    }
    for (const tj_datum *next = loneliest(all, few); next && few->count < detections;
         next = loneliest(all, few)) {
        add(few, *next);
    }
    for (int i = all->count - all->of_kind[TJ_OFFSET]; i < all->count; i++) {
        add(few, all->datum[i]);
    }
    return true;
}

void tj_fit_data_free(tj_fit_data *data) {
    free(data->datum);
    *data = (tj_fit_data){0};
}
