/* A picture of an afterglow on the sky. */
#ifndef TJ_PLOTS_SKY_H
#define TJ_PLOTS_SKY_H

#include "base/error.h"
#include "radiation/observer/light.h"

/* Draws the image into a PNG file, with its centroid and its sizes. */
tj_status tj_draw_sky(const char *path, const tj_image *image, double theta_obs, tj_error *error);

#endif
