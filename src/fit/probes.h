/* Where the model is worked out, for data that are denser in time than its light curves need. It is
 * then found at ten times a decade, and interpolated by cubics in the logarithms. */
#ifndef TJ_FIT_PROBES_H
#define TJ_FIT_PROBES_H

#include "bank/model.h"
#include "fit/data.h"

/* A point of light, or the mean over a band. */
typedef struct {
    tj_light light;
    tj_band band;
} tj_light_probe;

/* With the promises of tj_model_observe. */
typedef tj_status (*tj_light_source)(const tj_model *runs, const tj_view *view, int count,
                                     tj_light *points, tj_error *error);

tj_status tj_probes_observe(tj_light_source source, const tj_model *runs, const tj_view *view,
                            int count, tj_light_probe *probes, tj_error *error);

enum { TJ_STENCIL = 4 };

/* The probes of one datum. They follow each other in time. */
typedef struct {
    int first, count; /* 1, at the datum's own time, or TJ_STENCIL */
    double place;     /* of the datum, in steps from the first */
} tj_stencil;

typedef struct {
    int count;
    tj_light_probe *probe;
    tj_stencil *stencil; /* one for each datum; with no probes for an offset */
} tj_probes;

/* False if memory runs out; free them either way. */
bool tj_probes_plan(tj_probes *probes, const tj_fit_data *data);
void tj_probes_free(tj_probes *probes);

tj_light_probe tj_probe_of(const tj_datum *datum, double time);

/* The light of a datum, from the probes as they were `seen`. False if it has to be worked out at
 * its own time: an offset, or where the curve is not covered, or bends too sharply for the datum's
 * error. */
bool tj_probes_read(const tj_stencil *stencil, const tj_light_probe *seen, const tj_datum *datum,
                    tj_light *light);

#endif
