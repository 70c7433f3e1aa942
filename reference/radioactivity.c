#include "reference/radioactivity.h"

#include <gsl/gsl_const_cgsm.h>
#include <gsl/gsl_math.h>

const ref_radioactivity ref_light_ejecta = {0.01, 0.2, 1.31, 0.21, 1.13};
const ref_radioactivity ref_heavy_ejecta = {0.05, 0.2, 0.55, 0.13, 0.90};
const ref_radioactivity ref_fast_ejecta = {0.005, 0.3, 3.20, 0.45, 1.39};

double ref_radioactive_heating(ref_radioactivity ejecta, double age) {
    const double days = age / GSL_CONST_CGSM_DAY;
    const double loss = 2 * ejecta.b * pow(days, ejecta.d);
    const double kept = 0.36 * (exp(-ejecta.a * days) + (loss > 0 ? log1p(loss) / loss : 1));
    return kept * 4e18 * pow(0.5 - atan((age - 1.3) / 0.11) / M_PI, 1.3);
}
