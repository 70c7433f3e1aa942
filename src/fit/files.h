/* The files that a fit leaves. docs/how-to/fitting.md describes them. */
#ifndef TJ_FIT_FILES_H
#define TJ_FIT_FILES_H

#include "fit/fit.h"
#include "fit/request.h"
#include "io/folder.h"

#define TJ_FILE_FIT "fit.json"
#define TJ_FILE_FIT_TABLE "fit.csv"
/* The page's pictures, in the folder. */
#define TJ_FILE_FIT_PICTURE "plots/fit.png"
#define TJ_FILE_FIT_BANDS "plots/fit-bands.png"

/* Where a fit came from. */
typedef struct {
    const char *run;
    const tj_fit_request *request;
    tj_radiation_config own; /* the run's */
    tj_hosts hosts;
    bool verified; /* both the run's build and this one had passed the gate */
} tj_fit_origin;

/* Makes the folder, and locks it. TJ_BAD_INPUT if a fit there would replace anything but an earlier
 * fit. */
tj_status tj_fit_folder_claim(const char *folder, tj_lock *lock, tj_error *error);

/* It first removes the page of an earlier fit. */
tj_status tj_fit_write(const tj_fit *fit, const tj_fit_origin *origin, const char *folder,
                       tj_error *error);

#endif
