/* The part of `tetrajet observe` that makes sky images. */
#ifndef TJ_CLI_IMAGES_H
#define TJ_CLI_IMAGES_H

#include <stdio.h>

#include "bank/model.h"
#include "run/gaps.h"

typedef struct {
    FILE *table;      /* gets a row for each image */
    const char *path; /* the table's, which names the images' files; with NULL there are none */
    bool verified;
} tj_image_output;

/* Makes an image at each angle, frequency and time (in seconds) that the run covers, and adds every
 * one to `gaps`. */
tj_status tj_images_write(const tj_model *model, const tj_view *view, const tj_list *times,
                          tj_image_output output, tj_gaps *gaps, tj_error *error);

#endif
