/* Observed offsets of an afterglow's image. docs/how-to/fitting.md has the form of the table. */
#ifndef TJ_INPUT_CENTROIDS_H
#define TJ_INPUT_CENTROIDS_H

#include "base/notes.h"

typedef struct {
    double time;           /* s, above 0 */
    double reference_time; /* s; the offset is from the image then, or for 0 from the explosion */
    double frequency;      /* Hz, above 0 */
    double offset, error;  /* mas; the error is above 0 */
} tj_image_offset;

typedef struct {
    size_t count; /* in the file's order */
    tj_image_offset *point;
    tj_notes notes;
} tj_centroids;

/* On failure `centroids` is empty. */
tj_status tj_centroids_read(tj_centroids *centroids, const char *path, tj_error *error);
void tj_centroids_free(tj_centroids *centroids);

#endif
