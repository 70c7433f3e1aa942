#include "input/photometry.h"

#include <math.h>

#include "input/number.h"

tj_status tj_frequency_parse(const char *text, double *hz, tj_error *error) {
    if (tj_number_parse(text, TJ_DIM_FREQUENCY, hz, error) != TJ_OK) {
        return TJ_BAD_INPUT;
    }
    return *hz > 0 && isfinite(*hz)
               ? TJ_OK
               : tj_error_add(error, TJ_BAD_INPUT, "it must be positive and finite");
}

tj_status tj_flux_parse(const char *text, const char *where, double *mjy, tj_error *error) {
    (void)where;
    if (tj_number_parse(text, TJ_DIM_FLUX_DENSITY, mjy, error) != TJ_OK) {
        return TJ_BAD_INPUT;
    }
    return isfinite(*mjy) ? TJ_OK : tj_error_add(error, TJ_BAD_INPUT, "it must be finite");
}
