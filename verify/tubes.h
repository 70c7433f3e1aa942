/* Six planar shock tubes against the exact Riemann solver, for the `sod` case. */
#ifndef TJ_VERIFY_TUBES_H
#define TJ_VERIFY_TUBES_H

#include "verify/case.h"

/* Checks them on fixed and moving meshes, with both Riemann solvers and both limiters. */
void tj_check_planar_tubes(tj_trial *trial);

#endif
