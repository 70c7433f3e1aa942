/* The options with which a command reads tables of observed fluxes. */
#ifndef TJ_CLI_OBSERVED_H
#define TJ_CLI_OBSERVED_H

#include "input/flux_list.h"
#include "input/fluxes.h"

#define TJ_OBSERVED_USAGE                                                                          \
    "[--columns LIST] [--frequency NU] [--band ENDS] [--epoch DATE] [--between TIMES]"

#define TJ_OBSERVED_HELP                                                                           \
    "  --table TABLE     the same, but the options after it, up to the next table, are its own\n"  \
    "  --columns LIST    its columns in order, with - for one to skip, in place of its header:\n"  \
    "                    \"-, time [d], frequency [Hz], flux [uJy], error [uJy]\"\n"               \
    "  --frequency NU    for a table that gives none: \"3 GHz\", \"1 keV\", or a filter's name\n"  \
    "  --band ENDS       for fluxes in erg/s/cm2 whose table gives none: \"0.3 keV, 10 keV\"\n"    \
    "  --epoch DATE      the burst's, for a table of dates: 2017-08-17T12:41:04, or an MJD\n"      \
    "  --between TIMES   keep only the rows from the first time to the second: \"1 d, 7 d\"\n"

#endif
