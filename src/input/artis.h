/* The head of a spherical model for the radiative transfer code ARTIS: a line with the number of
 * shells, and one with their age in days. */
#ifndef TJ_INPUT_ARTIS_H
#define TJ_INPUT_ARTIS_H

#include "input/text.h"

typedef struct {
    double shells; /* 0 if the text does not begin in this way */
    double age;    /* in code units */
    int width;     /* of the rows */
} tj_artis_head;

tj_artis_head tj_artis_head_read(const tj_text *text);

#endif
