/* Light from the explosion itself, too small to resolve, in an image of the afterglow. */
#ifndef TJ_RADIATION_OBSERVER_POINT_SOURCE_H
#define TJ_RADIATION_OBSERVER_POINT_SOURCE_H

#include "radiation/observer/light.h"

/* `sum` is the image's light with the point's, which is its thermal part. The square widens to hold
 * the explosion, unless that is too faint to matter. That of a dark image gets the side `side`, in
 * mas. False if memory runs out. */
bool tj_image_add_point(tj_image *image, const tj_light *sum, double side);

#endif
