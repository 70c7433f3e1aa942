/* Any of the four gases, as a function of its density and pressure, with c = 1. */
#ifndef REF_MATTER_H
#define REF_MATTER_H

#include "reference/gas.h"

typedef struct {
    ref_gas perfect;
    double mu;   /* above 0 for the gas of reference/photon_gas.h instead, */
    double unit; /* for which a density of 1 is this many g/cm^3 */
} ref_matter;

/* h, which includes the rest mass. */
double ref_matter_enthalpy(ref_matter matter, double rho, double pressure);

/* d ln P / d ln rho along an isentrope. */
double ref_matter_index(ref_matter matter, double rho, double pressure);

/* The pressure of that gas when brought to the density `to` with no gain or loss of heat. NaN on
 * failure. */
double ref_matter_squeezed(ref_matter matter, double rho, double pressure, double to);

#endif
