/* Observed fluxes, and the table that they come from. */
#ifndef TJ_INPUT_FLUX_H
#define TJ_INPUT_FLUX_H

#include <stdbool.h>

#include "base/notes.h"

typedef struct {
    double time;      /* s, above 0 */
    double frequency; /* Hz, above 0 */
    double flux;      /* mJy; of a limit, the limit itself */
    double lower,
        upper;     /* the errors below and above, in mJy; 0 if none is given, or for a limit */
    bool is_limit; /* an upper limit, and not a detection */
    /* The ends of a band, in Hz, or 0 for one frequency. The flux and its errors are then means:
     * the energy flux in the band over its width. `frequency` is the geometric mean of the ends. */
    double band_low, band_high;
} tj_flux;

/* As the user typed them. All but the path may be NULL. */
typedef struct {
    const char *path;
    const char *names;       /* the list of its columns */
    const char *frequency;   /* or a filter's name, for flux densities whose table gives none */
    const char *band;        /* its two ends, for energy fluxes whose table gives none */
    const char *epoch;       /* the burst's date, for a table of dates */
    const char *between;     /* the first and last time of the rows that are wanted */
    const char *error_floor; /* for a fit */
    bool shared_names; /* the list is for several tables, and passes over one that is narrower */
} tj_flux_source;

typedef struct {
    size_t count; /* at least one, in the file's order */
    tj_flux *point;
    size_t limits;   /* among them */
    size_t skipped;  /* rows with a gap, an unknown filter, or no age above 0 */
    bool bare_times; /* the file gives them no unit, and they are taken as seconds */
    tj_notes notes;
} tj_fluxes;

#endif
