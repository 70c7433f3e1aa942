/* A range of frequencies. */
#ifndef TJ_BASE_BAND_H
#define TJ_BASE_BAND_H

/* In Hz. Zeroed, it is no band, and stands for a point's own frequency. */
typedef struct {
    double low, high;
} tj_band;

#endif
