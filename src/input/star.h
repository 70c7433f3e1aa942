/* A star as stellar evolution codes hold it: zones from the centre out, each with the radius and
 * velocity of its outer face, and its own mean density and pressure. */
#ifndef TJ_INPUT_STAR_H
#define TJ_INPUT_STAR_H

#include "input/gas_formats.h"

/* The columns of `zones`. MASS is that inside the outer face. Those from VELOCITY on may lack. */
enum {
    TJ_STAR_RADIUS,
    TJ_STAR_RHO,
    TJ_STAR_PRESSURE,
    TJ_STAR_VELOCITY,
    TJ_STAR_OMEGA,
    TJ_STAR_MASS,
    TJ_STAR_TRACER,
    TJ_STAR_COLUMNS
};

/* Fills the reading's table, with the same mass in every zone. It may change `zones`. */
tj_status tj_star_lay_out(const tj_gas_reading *reading, tj_table *zones, bool omega_at_faces);

#endif
