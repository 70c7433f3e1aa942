/* The options with which a command reads a table of observed fluxes. */
#ifndef TJ_CLI_OBSERVED_H
#define TJ_CLI_OBSERVED_H

#include "input/fluxes.h"

#define TJ_OBSERVED_HELP                                                                           \
    "  --columns LIST    its columns in order, with - for one to skip, in place of its header:\n"  \
    "                    \"-, time [d], frequency [Hz], flux [uJy], error [uJy]\"\n"               \
    "  --frequency NU    the frequency of a table that has no such column: \"3 GHz\", \"1 keV\"\n"

/* As tj_fluxes_read. `frequency` is the value of --frequency, or NULL. */
tj_status tj_observed_read(tj_fluxes *fluxes, tj_flux_source source, const char *frequency,
                           tj_error *error);

#endif
