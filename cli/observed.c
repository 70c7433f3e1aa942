#include "cli/observed.h"

#include <math.h>

#include "input/number.h"

tj_status tj_observed_read(tj_fluxes *fluxes, tj_flux_source source, const char *frequency,
                           tj_error *error) {
    tj_error why = {0};
    if (frequency != NULL &&
        (tj_number_parse(frequency, TJ_DIM_FREQUENCY, &source.frequency, &why) != TJ_OK ||
         !(source.frequency > 0 && isfinite(source.frequency)))) {
        *fluxes = (tj_fluxes){0};
        return tj_error_add(error, TJ_BAD_INPUT, "--frequency %s: %s", frequency,
                            why.count > 0 ? why.text : "it must be positive and finite");
    }
    return tj_fluxes_read(fluxes, source, error);
}
