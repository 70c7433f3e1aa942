/* From the rest mass in bins of velocity and angle to homologous gas with that mass in each. */
#ifndef TJ_INPUT_EJECTA_H
#define TJ_INPUT_EJECTA_H

#include "input/gas_formats.h"

/* The columns of the bins. After the mass, each is an axis's centres, and is followed by its lower
 * and upper edges. U is W v, and COSINE holds the angles of the cosines that the file gave. */
enum { TJ_BIN_LOWER = 1, TJ_BIN_UPPER, TJ_BIN_AXIS };
enum {
    TJ_BIN_MASS,
    TJ_BIN_V,
    TJ_BIN_U = TJ_BIN_V + TJ_BIN_AXIS,
    TJ_BIN_THETA = TJ_BIN_U + TJ_BIN_AXIS,
    TJ_BIN_COSINE = TJ_BIN_THETA + TJ_BIN_AXIS,
    TJ_BIN_COLUMNS = TJ_BIN_COSINE + TJ_BIN_AXIS
};

/* Fills the reading's table. Each axis has either its centres or both edges; that of the angle is
 * -1 for a sphere. */
tj_status tj_ejecta_lay_out(const tj_gas_reading *reading, const tj_table *rows, int speed_axis,
                            int angle_axis);

#endif
