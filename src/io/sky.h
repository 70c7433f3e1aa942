/* The CSV files of sky images: a table with a row for each image, and each image's pixels. */
#ifndef TJ_IO_SKY_H
#define TJ_IO_SKY_H

#include <stdio.h>

#include "radiation/observer/observe.h"

void tj_sky_print_header(FILE *out, bool has_thermal);

/* `number` ties the row to the files of its image. */
void tj_sky_print_row(FILE *out, const tj_image *image, double theta_obs, int number, bool verified,
                      bool has_thermal);

/* A row for each pixel. The file appears whole or not at all. */
tj_status tj_sky_write_pixels(const tj_image *image, bool verified, const char *path,
                              tj_error *error);

#endif
