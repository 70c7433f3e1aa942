/* A snapshot in the formats that other tools read. */
#ifndef TJ_IO_EXPORT_H
#define TJ_IO_EXPORT_H

#include "io/snapshot.h"

/* Speeds are in units of c and angles in radians, in both. */
typedef enum { TJ_UNITS_CODE, TJ_UNITS_CGS } tj_units;

/* One row a cell, in the snapshot's order. A cgs header gives each column's unit. */
tj_status tj_export_csv(const tj_snapshot *snapshot, tj_units units, const char *path,
                        tj_error *error);

/* A VTK unstructured grid in the plane y = 0, with one VTK cell for each of the snapshot's. */
tj_status tj_export_vtu(const tj_snapshot *snapshot, tj_units units, const char *path,
                        tj_error *error);

#endif
