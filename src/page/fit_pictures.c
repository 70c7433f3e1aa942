#include "page/fit_pictures.h"

#include <math.h>
#include <stdlib.h>

#include "base/units.h"
#include "fit/misfit.h"
#include "fit/words.h"
#include "plots/chart.h"
#include "plots/overlay.h"

/* In pixels. */
enum {
    WIDTH = 1440,
    HEIGHT = 760,
    ROW_HEIGHT = 320,
    LEFT = 84,
    RIGHT = 22,
    BELOW = 58,
    ABOVE = 48
};
enum { FLUX_WIDTH = 950, RESIDUAL_HEIGHT = 150, GAP = 12 };

/* A kilonova brings its filters. */
enum { USUAL_BANDS = 9, MOST_BANDS = 15, ACROSS = 3 };

/* Frequencies within this factor share a chart. */
static const double band_width = 1.1;
static const double hertz_per_kev = 2.417989e17;
static const char days[] = "time since the explosion [d]";

typedef struct {
    const tj_fit *fit;
    const tj_fit_data *data;
    tj_gnuplot plot;
    int bands;
    const tj_datum *band[MOST_BANDS]; /* one datum of each, with the best observed first */
    tj_overlay_axis times;
    tj_mark *marks;         /* room for one for each datum */
    tj_light_probe *probes; /* the same */
    tj_model_line line;
    tj_status status;
    tj_error *error;
} drawing;

static bool in_band(const tj_datum *datum, const tj_datum *band) {
    return datum->kind != TJ_OFFSET &&
           fabs(log(datum->frequency / band->frequency)) < log(band_width);
}

static bool is_unclaimed(const drawing *self, const tj_datum *datum) {
    bool unclaimed = datum->kind == TJ_DETECTION;
    for (int b = 0; b < self->bands; b++) {
        unclaimed = unclaimed && !in_band(datum, self->band[b]);
    }
    return unclaimed;
}

/* A datum of the frequency with the most detections that no band has yet; NULL if there is none. */
static const tj_datum *next_band(const drawing *self) {
    const tj_datum *all = self->data->datum;
    const tj_datum *best = NULL;
    int most = 0;
    for (int i = 0; i < self->data->count; i++) {
        int count = 0;
        for (int j = is_unclaimed(self, &all[i]) ? i : self->data->count; j < self->data->count;
             j++) {
            count += all[j].kind == TJ_DETECTION && all[j].frequency == all[i].frequency;
        }
        best = count > most ? &all[i] : best;
        most = count > most ? count : most;
    }
    return best;
}

static tj_fit_text frequency_text(double frequency) {
    tj_fit_text words;
    if (frequency < 1e12) {
        snprintf(words.text, sizeof words.text, "%.3g GHz", frequency / 1e9);
    } else if (frequency < 2e16) {
        snprintf(words.text, sizeof words.text, "%.3g μm", 1e4 * TJ_CGS_LIGHT_SPEED / frequency);
    } else {
        snprintf(words.text, sizeof words.text, "%.2g keV", frequency / hertz_per_kev);
    }
    return words;
}

static tj_fit_text band_text(const tj_datum *datum) {
    if (datum->band.high == 0) {
        return frequency_text(datum->frequency);
    }
    tj_fit_text words;
    snprintf(words.text, sizeof words.text, "mean from %.30s to %.30s",
             frequency_text(datum->band.low).text, frequency_text(datum->band.high).text);
    return words;
}

static void observe(drawing *self, int count, tj_light_probe *probes) {
    if (self->status == TJ_OK) {
        self->status = tj_fit_observe(&self->fit->task.model, &self->fit->setting.view, count,
                                      probes, self->error);
    }
}

static double host_of(const drawing *self, const tj_datum *datum) {
    return datum->host ? self->fit->setting.host[datum->host - 1] : 0;
}

/* Makes `line` the model of data like this one, along an axis of days. */
static void trace(drawing *self, const tj_overlay_axis *times, const tj_datum *like) {
    tj_light_probe probes[TJ_OVERLAY_SAMPLES];
    tj_model_line *line = &self->line;
    line->count = TJ_OVERLAY_SAMPLES;
    for (int i = 0; i < TJ_OVERLAY_SAMPLES; i++) {
        const double part = (i + 0.01) / (TJ_OVERLAY_SAMPLES - 1);
        line->time[i] = times->log ? times->low * pow(times->high / times->low, part)
                                   : times->low + (times->high - times->low) * part;
        probes[i] = tj_probe_of(like, line->time[i] * TJ_CGS_DAY);
    }
    observe(self, TJ_OVERLAY_SAMPLES, probes);
    for (int i = 0; i < TJ_OVERLAY_SAMPLES; i++) {
        const tj_light *light = &probes[i].light;
        line->value[i] =
            like->kind == TJ_OFFSET ? light->centroid : light->flux + host_of(self, like);
        line->covered[i] = light->covered;
        line->thermal[i] = like->kind == TJ_OFFSET ? 0 : light->thermal;
    }
}

static tj_mark mark_of(const drawing *self, int index, double factor, double shift) {
    const tj_datum *datum = &self->data->datum[index];
    return (tj_mark){datum->time / TJ_CGS_DAY,
                     factor * datum->value + shift,
                     factor * (datum->value - datum->lower) + shift,
                     factor * (datum->value + datum->upper) + shift,
                     datum->frequency,
                     datum->kind == TJ_LIMIT,
                     self->fit->predictions[index].gap == TJ_GAP_NONE};
}

/* Frames the detections and the peak of the model, and changes faint ones from mJy to μJy. */
static void send_fluxes(drawing *self, tj_overlay chart, const char *name) {
    tj_bounds extent = {0};
    double peak = 0;
    for (size_t i = 0; i < self->line.count; i++) {
        peak = fmax(peak, self->line.value[i]);
    }
    for (const tj_mark *mark = self->marks; mark < self->marks + chart.count; mark++) {
        tj_bounds_add(&extent, mark->limit ? 0 : 2, (double[]){mark->value, mark->high});
    }
    tj_bounds_add(&extent, 1, (double[]){fmin(peak, 100 * extent.high)});
    const double unit = extent.high < 1 ? 1e3 : 1;
    for (size_t i = 0; i < self->line.count; i++) {
        self->line.value[i] *= unit;
        self->line.thermal[i] *= unit;
    }
    for (tj_mark *mark = self->marks; mark < self->marks + chart.count; mark++) {
        mark->value *= unit;
        mark->low *= unit;
        mark->high *= unit;
    }
    char label[192];
    snprintf(label, sizeof label, "%s [%s]", name, unit > 1 ? "μJy" : "mJy");
    const double high = extent.high > 0 ? 2 * unit * extent.high : 1;
    const double low = fmin(0.4 * unit * extent.lowest_positive, high / 20);
    chart.y = (tj_overlay_axis){label, fmax(low, 1e-12 * high), high, .log = true};
    tj_overlay_send(&self->plot, &chart);
}

static tj_overlay frame(const drawing *self, int left, int right, int bottom, int top) {
    return (tj_overlay){left,
                        right,
                        bottom,
                        top,
                        self->times,
                        .note = "",
                        .line = &self->line,
                        .marks = self->marks};
}

static bool is_thermal(const tj_modelled *model) {
    return model->thermal > 0.5 * model->value;
}

/* The best observed band, of those in which thermal light is detected if there are any. */
static const tj_datum *reference_band(const drawing *self) {
    for (int b = 0; b < self->bands; b++) {
        for (int i = 0; i < self->data->count; i++) {
            const tj_datum *datum = &self->data->datum[i];
            if (datum->kind == TJ_DETECTION && in_band(datum, self->band[b]) &&
                is_thermal(&self->fit->predictions[i])) {
                return self->band[b];
            }
        }
    }
    return self->band[0];
}

/* Each datum is scaled to the kind of light that it mostly is. */
static void send_scaled(drawing *self, int right) {
    const tj_datum *reference = reference_band(self);
    tj_overlay chart = frame(self, LEFT, right, BELOW + RESIDUAL_HEIGHT + GAP, HEIGHT - ABOVE);
    const int fluxes = self->data->count - self->data->of_kind[TJ_OFFSET];
    for (int i = 0; i < fluxes; i++) {
        self->probes[i] = tj_probe_of(reference, self->data->datum[i].time);
    }
    observe(self, fluxes, self->probes);
    for (int i = 0; i < fluxes; i++) {
        const tj_light *light = &self->probes[i].light;
        const tj_modelled *model = &self->fit->predictions[i];
        const double rest = light->flux - light->thermal + host_of(self, reference);
        const double factor = (is_thermal(model) ? light->thermal : rest) / model->value;
        if (isnormal(factor)) {
            self->marks[chart.count++] = mark_of(self, i, factor, 0);
        }
    }
    trace(self, &chart.x, reference);
    chart.x.label = NULL;
    chart.keyed = true;
    char name[128];
    snprintf(name, sizeof name, "flux density, scaled to %s", band_text(reference).text);
    send_fluxes(self, chart, name);
}

static void send_residuals(drawing *self, int right) {
    tj_overlay chart = frame(self, LEFT, right, BELOW, BELOW + RESIDUAL_HEIGHT);
    double reach = 3.5;
    for (int i = 0; i < self->data->count; i++) {
        const tj_datum *datum = &self->data->datum[i];
        if (datum->kind == TJ_DETECTION) {
            tj_mark *mark = &self->marks[chart.count++];
            *mark =
                mark_of(self, i, 0,
                        -tj_fit_residual(datum, self->fit->predictions[i].value, TJ_MISFIT_PLAIN));
            reach = fmax(reach, 1.15 * fabs(mark->value));
        }
    }
    self->line = (tj_model_line){2, {chart.x.low, chart.x.high}, {0, 0}, .covered = {1, 1}};
    chart.y = (tj_overlay_axis){"(data − model) / σ", -reach, reach, .step = ceil(reach / 2.5)};
    tj_overlay_send(&self->plot, &chart);
}

/* An offset from an earlier image is drawn from where the model has that image. */
static void send_centroids(drawing *self) {
    tj_overlay chart = frame(self, FLUX_WIDTH + LEFT - 10, WIDTH - RIGHT, BELOW, HEIGHT - ABOVE);
    const int count = self->data->of_kind[TJ_OFFSET];
    const int first = self->data->count - count;
    const tj_datum *offsets = self->data->datum + first;
    for (int i = 0; i < count; i++) {
        self->probes[i] = tj_probe_of(&offsets[i], offsets[i].time);
    }
    observe(self, count, self->probes);
    tj_bounds extent = {.any = true};
    chart.x = (tj_overlay_axis){.label = days};
    for (int i = 0; i < count; i++) {
        const double shift =
            self->probes[i].light.centroid - self->fit->predictions[first + i].value;
        const tj_mark mark = mark_of(self, first + i, 1, isfinite(shift) ? shift : 0);
        self->marks[chart.count++] = mark;
        tj_bounds_add(&extent, 2, (double[]){mark.low, mark.high});
        chart.x.high = fmax(chart.x.high, 1.5 * mark.time);
    }
    trace(self, &chart.x, offsets);
    tj_bounds_add(&extent, self->line.count, self->line.value);
    chart.y = (tj_overlay_axis){"the image's offset from the explosion [mas]", 1.1 * extent.low,
                                1.1 * extent.high, .log = false};
    const tj_fit_text note = frequency_text(offsets[0].frequency);
    chart.note = note.text;
    tj_overlay_send(&self->plot, &chart);
}

static void send_overview(drawing *self) {
    const bool centroids = self->data->of_kind[TJ_OFFSET] > 0;
    const int right = (centroids ? FLUX_WIDTH : WIDTH) - RIGHT;
    send_scaled(self, right);
    send_residuals(self, right);
    if (centroids) {
        send_centroids(self);
    }
}

static int rising(const void *a, const void *b) {
    const double first = (*(const tj_datum *const *)a)->frequency;
    const double second = (*(const tj_datum *const *)b)->frequency;
    return (first > second) - (first < second);
}

static void send_bands(drawing *self) {
    qsort((void *)self->band, (size_t)self->bands, sizeof(const tj_datum *), rising);
    const int width = WIDTH / (self->bands < ACROSS ? self->bands : ACROSS);
    for (int b = 0; b < self->bands; b++) {
        const int left = b % ACROSS * width;
        const int top = self->plot.height - ABOVE - b / ACROSS * ROW_HEIGHT;
        tj_overlay chart =
            frame(self, left + LEFT, left + width - RIGHT, top - ROW_HEIGHT + BELOW + GAP, top);
        for (int i = 0; i < self->data->count; i++) {
            if (in_band(&self->data->datum[i], self->band[b])) {
                self->marks[chart.count++] = mark_of(self, i, 1, 0);
            }
        }
        trace(self, &chart.x, self->band[b]);
        const tj_fit_text note = band_text(self->band[b]);
        chart.note = note.text;
        send_fluxes(self, chart, "flux density");
    }
}

/* Finds the bands, and the span of the detections. */
static drawing prepare(const tj_fit *fit, tj_error *error) {
    drawing self = {fit, fit->task.data, .error = error};
    const int most = fit->setting.view.radiation.with_thermal ? MOST_BANDS : USUAL_BANDS;
    while (self.bands < most && (self.band[self.bands] = next_band(&self)) != NULL) {
        self.bands++;
    }
    tj_bounds span = {0};
    for (int i = 0; i < self.data->count; i++) {
        tj_bounds_add(&span, self.data->datum[i].kind == TJ_DETECTION, &self.data->datum[i].time);
    }
    self.times = (tj_overlay_axis){days, span.low / (2 * TJ_CGS_DAY), 1.6 * span.high / TJ_CGS_DAY,
                                   .log = true};
    return self;
}

static void send_title(const drawing *self, bool verified) {
    const tj_fit *fit = self->fit;
    char title[256];
    snprintf(title, sizeof title, "Seen from %.1f°:  %s%s",
             fit->setting.view.radiation.theta_obs.value[0] * 180 / TJ_PI, tj_fit_score(fit).text,
             verified ? "" : "  (unverified build)");
    tj_gnuplot_label(&self->plot, "heading", title);
    fputs("set multiplot title heading font ',14' textcolor rgb ink\n", self->plot.script);
}

static tj_status draw(drawing *self, void (*send)(drawing *self), int height, bool verified,
                      const char *path) {
    self->marks = calloc((size_t)self->data->count, sizeof *self->marks);
    self->probes = calloc((size_t)self->data->count, sizeof *self->probes);
    const bool room = self->marks && self->probes;
    self->status = room ? tj_gnuplot_begin(&self->plot, path, WIDTH, height, self->error)
                        : tj_error_add(self->error, TJ_FAILED, "out of memory");
    if (room && self->status == TJ_OK) {
        send_title(self, verified);
        send(self);
        if (self->status == TJ_OK) {
            self->status = tj_gnuplot_finish(&self->plot, "", self->error);
        } else {
            tj_gnuplot_cancel(&self->plot);
        }
    }
    free(self->marks);
    free(self->probes);
    return self->status;
}

tj_status tj_draw_fit(const tj_fit *fit, bool verified, const char *path, tj_error *error) {
    drawing self = prepare(fit, error);
    return draw(&self, send_overview, HEIGHT, verified, path);
}

tj_status tj_draw_fit_bands(const tj_fit *fit, bool verified, const char *path, tj_error *error) {
    drawing self = prepare(fit, error);
    const int rows = (self.bands + ACROSS - 1) / ACROSS;
    return draw(&self, send_bands, ABOVE + rows * ROW_HEIGHT, verified, path);
}
