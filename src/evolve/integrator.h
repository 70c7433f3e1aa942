/* The ways to take a time step, as tables of their stages. */
#ifndef TJ_EVOLVE_INTEGRATOR_H
#define TJ_EVOLVE_INTEGRATOR_H

#include <stdbool.h>

typedef enum { TJ_HANCOCK, TJ_RK2 } tj_integrator_kind;

/* Times are shares of the step. See stage.h. */
typedef struct {
    double input_time, advance;
    bool predicts;
} tj_stage_rule;

typedef struct {
    int stages;
    tj_stage_rule stage[2];
    /* The Courant numbers of all directions add up to at most twice time.cfl. Unless this is 2,
     * each is also held to time.cfl by itself. */
    int stride;
    /* The step comes from the last one's signals. It is begun again if they have since grown so
     * that a Courant number passes this. */
    double most_courant;
} tj_integrator;

/* By tj_integrator_kind. */
extern const tj_integrator tj_integrators[];

#endif
