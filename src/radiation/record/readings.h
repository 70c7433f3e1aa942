/* One layer's samples, averaged in time to take out what the mesh has put in. */
#ifndef TJ_RADIATION_RECORD_READINGS_H
#define TJ_RADIATION_RECORD_READINGS_H

#include "radiation/record/ripples.h"

/* A layer shakes as cells split and merge, and as a shock crosses them. So it is averaged over this
 * many samples to each side, or more where it ripples. Its speeds reach one further. */
enum { TJ_BLEND = 2, TJ_REACH = TJ_BLEND + 1 };

/* What is averaged: logarithms, or inverse hyperbolic sines, which are those of large speeds. With
 * the time among them, any power law is left as it is. Lengths are over the time. The lag may be of
 * either sign, and is taken like a speed, in units of TJ_LEAST_LAG. */
enum {
    TJ_READ_TIME,
    TJ_READ_LAG,
    TJ_READ_RADIUS,
    TJ_READ_DEPTH,
    TJ_READ_CELL_DEPTH,
    TJ_READ_DENSITY,
    TJ_READ_HEAT,
    TJ_READ_U_R,
    TJ_READ_U_THETA,
    TJ_READ_U_PHI,
    TJ_READ_MAGNETIC, /* 0 unless the record has it */
    TJ_READ_FIELDS
};
#define TJ_LEAST_LAG 1e-15

typedef struct {
    double log[TJ_READ_FIELDS];
    int room; /* how many samples on both sides have gas; -1 if this has none */
} tj_reading;

/* Reads the layers behind one shock of one track, from the sample `first` on. */
typedef struct {
    const tj_record *record;
    int track;
    tj_shock_kind shock;
    int first, count;
    tj_ripple *ripples;
    tj_reading *raw, *line;
} tj_reader;

/* False if memory runs out. It is to be freed even then. */
bool tj_reader_init(tj_reader *reader, const tj_record *record, int track, tj_shock_kind shock,
                    int first);
void tj_reader_free(tj_reader *reader);

/* The `count` readings of a layer. They last until the next call. */
const tj_reading *tj_reader_layer(const tj_reader *reader, int layer);

#endif
