/* A wrong term in the predictor costs only an order of accuracy, which a small run hardly shows. So
 * it is given gas with every gradient, and the history that it predicts must obey the laws. */
#ifndef TJ_VERIFY_PREDICTION_H
#define TJ_VERIFY_PREDICTION_H

#include "verify/case.h"

/* Checks that in each metric, for gas with a field or without. */
void tj_check_predictor(tj_trial *trial, bool field);

#endif
