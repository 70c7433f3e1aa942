#include "fit/probes.h"

#include <math.h>
#include <stdlib.h>

static const double steps_per_decade = 10;

/* The most that the cubic may differ from a parabola, in the datum's errors. */
static const double tolerance = 0.5;

tj_status tj_probes_observe(tj_light_source source, const tj_model *runs, const tj_view *view,
                            int count, tj_light_probe *probes, tj_error *error) {
    int size = 0;
    for (int k = 0; k < count; k++) {
        size += tj_band_size(probes[k].band);
    }
    tj_light *points = calloc((size_t)size + 1, sizeof *points);
    if (!points) {
        return tj_error_add(error, TJ_FAILED, "out of memory");
    }
    for (int k = 0, at = 0; k < count; at += tj_band_size(probes[k++].band)) {
        tj_band_split(probes[k].band, &probes[k].light, points + at);
    }
    const tj_status status = source(runs, view, size, points, error);
    for (int k = 0, at = 0; k < count; at += tj_band_size(probes[k++].band)) {
        tj_band_join(probes[k].band, points + at, &probes[k].light);
    }
    free(points);
    return status;
}

typedef struct {
    const tj_datum *datum;
    double place; /* its time, in steps */
} entry;

static int order(double a, double b) {
    return (a > b) - (a < b);
}

static int by_colour(const tj_datum *a, const tj_datum *b) {
    return 2 * order(a->frequency, b->frequency) + order(a->band.low, b->band.low);
}

static int by_colour_and_time(const void *first, const void *second) {
    const entry *a = first;
    const entry *b = second;
    return 2 * by_colour(a->datum, b->datum) + order(a->place, b->place);
}

tj_light_probe tj_probe_of(const tj_datum *datum, double time) {
    return (tj_light_probe){{.time = time, .frequency = datum->frequency}, datum->band};
}

/* Of one colour, and with no gap between them that would waste a probe. */
static void plan_stretch(tj_probes *probes, const tj_fit_data *data, const entry *list, int count) {
    const int from = (int)floor(list[0].place);
    const int steps = (int)fmax(ceil(list[count - 1].place) - from + 1, TJ_STENCIL);
    for (int k = 0; k < count; k++) {
        const tj_datum *datum = list[k].datum;
        const double place = list[k].place - from;
        const int skipped = (int)fmin(fmax(floor(place) - 1, 0), steps - TJ_STENCIL);
        probes->stencil[datum - data->datum] =
            steps < count ? (tj_stencil){probes->count + skipped, TJ_STENCIL, place - skipped}
                          : (tj_stencil){probes->count + k, 1, 0};
        probes->probe[probes->count + k] = tj_probe_of(
            datum, steps < count ? pow(10, (from + k) / steps_per_decade) : datum->time);
    }
    probes->count += steps < count ? steps : count;
}

bool tj_probes_plan(tj_probes *probes, const tj_fit_data *data) {
    const size_t size = (size_t)data->count;
    *probes = (tj_probes){.probe = calloc(size, sizeof *probes->probe),
                          .stencil = calloc(size, sizeof *probes->stencil)};
    entry *list = calloc(size, sizeof *list);
    const bool room = list && probes->probe && probes->stencil;
    const int fluxes = room ? data->count - data->of_kind[TJ_OFFSET] : 0;
    for (int i = 0; i < fluxes; i++) {
        list[i] = (entry){&data->datum[i], steps_per_decade * log10(data->datum[i].time)};
    }
    if (room) {
        qsort(list, (size_t)fluxes, sizeof *list, by_colour_and_time);
    }
    for (int first = 0, end = 1; first < fluxes; end++) {
        if (end == fluxes || by_colour(list[first].datum, list[end].datum) != 0 ||
            list[end].place > list[end - 1].place + TJ_STENCIL - 1) {
            plan_stretch(probes, data, list + first, end - first);
            first = end;
        }
    }
    free(list);
    return room;
}

void tj_probes_free(tj_probes *probes) {
    free(probes->probe);
    free(probes->stencil);
    *probes = (tj_probes){0};
}

bool tj_probes_read(const tj_stencil *stencil, const tj_light_probe *seen, const tj_datum *datum,
                    tj_light *light) {
    seen += stencil->first;
    if (stencil->count != TJ_STENCIL) {
        *light = stencil->count == 1 ? seen->light : *light;
        return stencil->count == 1;
    }
    double y[TJ_STENCIL];
    for (int k = 0; k < TJ_STENCIL; k++) {
        if (!seen[k].light.covered || !(seen[k].light.flux > 0)) {
            return false;
        }
        y[k] = log(seen[k].light.flux);
    }
    /* Newton's form. */
    const double x = stencil->place;
    const double third = y[3] - 3 * y[2] + 3 * y[1] - y[0];
    const double flux = exp(
        y[0] + x * (y[1] - y[0] + (x - 1) / 2 * (y[2] - 2 * y[1] + y[0] + (x - 2) / 3 * third)));
    *light = (tj_light){datum->time, datum->frequency, flux, .covered = true};
    return fabs(third) / 16 * fmin(flux, fabs(datum->value)) <= tolerance * datum->upper;
}
