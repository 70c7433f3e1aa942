#include "radiation/observer/image.h"

#include <math.h>
#include <stdlib.h>

/* The square reaches this many standard deviations from the centroid, within the map. */
static const double reach = 3.5;

/* Each pixel is the mean of this many points a side. */
enum { POINTS = 3 };

typedef struct {
    double total, x, xx, y, yy;
} moments;

static moments moments_of(const tj_sky *sky) {
    moments sum = {0};
    for (int sector = 0; sector < sky->sectors; sector++) {
        const double azimuth = tj_sky_azimuth(sky, sector + 0.5);
        for (int ring = 0; ring < sky->halves * sky->rings; ring++) {
            const double light = sky->luminosity[ring * sky->sectors + sector];
            const double radius = (ring % sky->rings + 0.5) / sky->rings * sky->radius;
            sum.total += light;
            sum.x += light * radius * cos(azimuth);
            sum.xx += light * tj_square(radius * cos(azimuth));
            const int side = sky->halves == 1 ? 0 : ring < sky->rings ? 1 : -1;
            sum.y += light * side * radius * sin(azimuth);
            sum.yy += light * tj_square(radius * sin(azimuth));
        }
    }
    return sum;
}

/* In proportion to the intensity, at a place in units of the map's radius. */
static double brightness(const tj_sky *sky, double x, double y) {
    const double place = hypot(x, y) * sky->rings;
    if (!(place < sky->rings)) {
        return 0;
    }
    const int ring = (int)place;
    const double around = tj_sky_sector(sky, atan2(fabs(y), x));
    const int sector = (int)fmin(around, sky->sectors - 1);
    const int row = y < 0 && sky->halves > 1 ? sky->rings + ring : ring;
    return sky->luminosity[row * sky->sectors + sector] /
           ((2 * ring + 1) * (sky->edges[sector + 1] - sky->edges[sector]));
}

/* Returns the sum of the pixels, which are not yet in their units. */
static double fill_pixels(const tj_image *image, const tj_sky *sky, double radius) {
    const int points = POINTS * image->pixels;
    double total = 0;
    for (int j = 0; j < points; j++) {
        for (int i = 0; i < points; i++) {
            const double light =
                brightness(sky, (image->x_min + image->step * (i + 0.5) / POINTS) / radius,
                           (image->y_min + image->step * (j + 0.5) / POINTS) / radius);
            image->intensity[(ptrdiff_t)(j / POINTS) * image->pixels + i / POINTS] += light;
            total += light;
        }
    }
    return total;
}

bool tj_image_draw(tj_image *image, const tj_sky *sky, const tj_observer_units *units) {
    const size_t pixels = (size_t)image->pixels * (size_t)image->pixels;
    const moments sum = moments_of(sky);
    image->centroid_across = 0;
    image->size_along = image->size_across = image->x_min = image->y_min = image->step = 0;
    image->intensity = calloc(pixels, sizeof *image->intensity);
    if (!image->intensity || !(sum.total > 0)) {
        return image->intensity != NULL;
    }
    const double radius = sky->radius * units->angle;
    const double centre = sum.x / sum.total * units->angle;
    image->size_along =
        sqrt(fmax(sum.xx / sum.total - tj_square(sum.x / sum.total), 0)) * units->angle;
    image->centroid_across = sum.y / sum.total * units->angle;
    image->size_across =
        sqrt(fmax(sum.yy / sum.total - tj_square(sum.y / sum.total), 0)) * units->angle;
    const double half = fmin(reach * fmax(image->size_along, image->size_across), 1.05 * radius);
    image->x_min = fmin(fmax(centre - half, -1.05 * radius), 1.05 * radius - 2 * half);
    image->y_min =
        fmin(fmax(image->centroid_across - half, -1.05 * radius), 1.05 * radius - 2 * half);
    image->step = 2 * half / image->pixels;
    const double drawn = fill_pixels(image, sky, radius);
    for (size_t k = 0; drawn > 0 && k < pixels; k++) {
        image->intensity[k] *= sum.total * units->flux / (drawn * tj_square(image->step));
    }
    return true;
}
