/* From the polar map of the sky to square pixels, and to the image's size. */
#ifndef TJ_RADIATION_OBSERVER_IMAGE_H
#define TJ_RADIATION_OBSERVER_IMAGE_H

#include "radiation/observer/sky.h"

/* Sets all of an image but its `light` and `pixels`. False if memory runs out. */
bool tj_image_draw(tj_image *image, const tj_sky *sky, const tj_observer_units *units);

#endif
