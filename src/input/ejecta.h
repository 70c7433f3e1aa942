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

/* Each axis has either its centres or both edges; that of the angle is -1 for a sphere. */
typedef struct {
    const tj_table *rows;
    int speed_axis, angle_axis;
    double density_age; /* if not 0, the column MASS holds the mass in a volume at this age */
} tj_ejecta_bins;

/* Fills the reading's table. */
tj_status tj_ejecta_lay_out(const tj_gas_reading *reading, tj_ejecta_bins bins);

/* What ejecta_file.c shares with shell_file.c. The columns end with one of no name. */
extern const tj_table_column tj_ejecta_columns[TJ_BIN_COLUMNS + 2];

/* Checks rows that have those columns, describes them as a `kind`, and lays them out. With a
 * `density_age`, upper edges of speed alone are shells that reach down to the next. */
tj_status tj_ejecta_convert(const tj_gas_reading *reading, tj_table *rows,
                            const tj_table_column *columns, const char *kind, double density_age);

#endif
