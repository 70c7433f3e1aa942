/* The steady light of a burst's host, which the data at some frequencies include. */
#ifndef TJ_FIT_HOST_H
#define TJ_FIT_HOST_H

#include "fit/data.h"

enum { TJ_HOSTS = 8 };

typedef struct {
    char key[48];     /* such as "host.R" */
    double frequency; /* Hz */
    bool free;
    double flux;         /* mJy; the start, if it is free */
    double noise, limit; /* the least error of its data, and the most flux that they allow */
} tj_host;

typedef struct {
    int count;
    tj_host at[TJ_HOSTS];
} tj_hosts;

/* `list` is such as "r=23.5 mag, 3 GHz": a frequency with no flux is to be fitted. It marks the
 * data that each applies to, and there must be some. */
tj_status tj_hosts_read(tj_hosts *hosts, const char *list, tj_fit_data *data, tj_notes *notes,
                        tj_error *error);

#endif
