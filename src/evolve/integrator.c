#include "evolve/integrator.h"

const tj_integrator tj_integrators[] = {
    /* One stage, on the gas as it is predicted to be half way through the step. */
    [TJ_HANCOCK] = {1, {{.advance = 1, .predicts = true}}, .stride = 2, .most_courant = 1.1},
    /* Heun's method, as in Xie & Lam: two stages, each on the gas as it finds it. */
    [TJ_RK2] = {2,
                {{.advance = 1}, {.input_time = 1, .advance = 0.5}},
                .stride = 1,
                .most_courant = 1},
};
