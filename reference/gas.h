/* The three equations of state as printed in Xie & Lam, section IV B, in terms of
 * Theta = P / rho. */
#ifndef REF_GAS_H
#define REF_GAS_H

typedef enum { REF_GAS_IDEAL, REF_GAS_TM, REF_GAS_RC } ref_gas_kind;

typedef struct {
    ref_gas_kind kind;
    double gamma; /* of the ideal gas */
} ref_gas;

double ref_gas_enthalpy(ref_gas gas, double theta);

/* sqrt(dP / de) along an isentrope. */
double ref_gas_sound_speed(ref_gas gas, double theta);

/* The density along the isentrope that has density 1 at Theta = 1. */
double ref_gas_isentrope(ref_gas gas, double theta);

#endif
