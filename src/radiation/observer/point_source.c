#include "radiation/observer/point_source.h"

#include <math.h>
#include <stddef.h>
#include <stdlib.h>

/* A point with less than this share of the flux may stay outside the square. */
static const double negligible = 1e-4;

/* The explosion stays this share of the side within a square that widens for it. */
static const double margin = 0.05;

/* Along one axis, an old pixel lies in the wider pixel `first`, and perhaps in the next. */
typedef struct {
    int first;
    double share[2];
} overlap;

static overlap overlap_of(double old_low, double old_step, double low, double step, int pixels) {
    const double place = (old_low - low) / step;
    const int first = (int)fmin(fmax(floor(place), 0), pixels - 1);
    const double share =
        first + 1 < pixels ? fmin(fmax((first + 1 - place) * step / old_step, 0), 1) : 1;
    return (overlap){first, {share, 1 - share}};
}

static void pour(const tj_image *old, const tj_image *wide) {
    const int pixels = old->pixels;
    const double dilution = pow(old->step / wide->step, 2);
    for (int j = 0; j < pixels; j++) {
        const overlap y =
            overlap_of(old->y_min + j * old->step, old->step, wide->y_min, wide->step, pixels);
        for (int i = 0; i < pixels; i++) {
            const overlap x =
                overlap_of(old->x_min + i * old->step, old->step, wide->x_min, wide->step, pixels);
            for (int k = 0; k < 4; k++) {
                const double share = x.share[k % 2] * y.share[k / 2];
                if (share > 0) {
                    wide->intensity[(y.first + k / 2) * pixels + x.first + k % 2] +=
                        share * dilution * old->intensity[j * pixels + i];
                }
            }
        }
    }
}

static bool widen(tj_image *image) {
    const double side = image->pixels * image->step;
    const double room = margin * side;
    const double low[] = {fmin(image->x_min, -room), fmin(image->y_min, -room)};
    const double high[] = {fmax(image->x_min + side, room), fmax(image->y_min + side, room)};
    const double wider = fmax(high[0] - low[0], high[1] - low[1]);
    tj_image wide = *image;
    wide.x_min = 0.5 * (low[0] + high[0] - wider);
    wide.y_min = 0.5 * (low[1] + high[1] - wider);
    wide.step = wider / image->pixels;
    wide.intensity = calloc((size_t)image->pixels * (size_t)image->pixels, sizeof *wide.intensity);
    if (!wide.intensity) {
        return false;
    }
    pour(image, &wide);
    free(image->intensity);
    *image = wide;
    return true;
}

/* NULL if the explosion is outside the square. */
static double *pixel_of_explosion(const tj_image *image) {
    const double i = floor(-image->x_min / image->step);
    const double j = floor(-image->y_min / image->step);
    return fmin(i, j) >= 0 && fmax(i, j) < image->pixels
               ? &image->intensity[(ptrdiff_t)j * image->pixels + (ptrdiff_t)i]
               : NULL;
}

/* The standard deviation of light with the share `own` in an image, and the rest at 0. */
static double joint_size(double own, double centroid, double size) {
    return sqrt(own * (size * size + (1 - own) * centroid * centroid));
}

bool tj_image_add_point(tj_image *image, const tj_light *sum, double side) {
    const tj_light before = image->light;
    image->light = *sum;
    if (sum->thermal == 0) {
        return true;
    }
    const double own = before.flux / sum->flux;
    image->size_along = joint_size(own, before.centroid, image->size_along);
    image->size_across = joint_size(own, image->centroid_across, image->size_across);
    image->centroid_across *= own;
    if (image->step == 0) {
        image->x_min = image->y_min = -0.5 * side;
        image->step = side / image->pixels;
    }
    if (!pixel_of_explosion(image) && sum->thermal > negligible * sum->flux && !widen(image)) {
        return false;
    }
    double *pixel = pixel_of_explosion(image);
    if (pixel) {
        *pixel += sum->thermal / (image->step * image->step);
    }
    return true;
}
