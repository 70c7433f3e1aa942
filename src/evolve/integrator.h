/* The ways to take a time step. Each is one file that exports one of these. */
#ifndef TJ_EVOLVE_INTEGRATOR_H
#define TJ_EVOLVE_INTEGRATOR_H

#include "evolve/stage.h"

struct tj_integrator {
    int stages;
    /* The Courant numbers of all directions add up to at most twice time.cfl. Unless this is 2,
     * each is also held to time.cfl by itself. */
    int stride;
    /* The step comes from the last one's signals. It is begun again if they have since grown so
     * that a Courant number passes this. */
    double most_courant;
    /* Tries the step that `first` is the first stage of. The tracks' `now` stays as it is. */
    tj_stage_verdict (*attempt)(tj_stage first);
    /* Makes the result a track's present state, and books it. */
    void (*accept)(tj_track *track);
};

extern const tj_integrator tj_hancock, tj_rk2;

#endif
