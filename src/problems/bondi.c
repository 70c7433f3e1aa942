/* Steady accretion onto a black hole. The exact flow is both the initial data and the boundaries.
 */
#include "problems/michel.h"
#include "problems/problem.h"

typedef struct {
    tj_michel flow;
    bool stagger;
    const tj_mesh *mesh;
} bondi;

static const tj_param params[] = {
    TJ_MICHEL_PARAMS(bondi),
    {"problem.stagger", offsetof(bondi, stagger), "false",
     "Whether each starting cell is cut in two, at a point that differs from track to track.",
     .type = TJ_PARAM_BOOL},
    {0}};

static tj_status configure(void *self, tj_sim_config *config, tj_error *error) {
    const bondi *problem = self;
    return tj_michel_check(&problem->flow, config, error);
}

static tj_status prepare(void *self, const tj_sim *sim, tj_error *error) {
    (void)error;
    bondi *problem = self;
    tj_michel_solve(&problem->flow, sim);
    problem->mesh = &sim->mesh;
    return TJ_OK;
}

static tj_prim state(const void *self, double time, tj_point at) {
    (void)time;
    const bondi *problem = self;
    return tj_michel_state(&problem->flow, at.r);
}

/* Multiples of the golden ratio give no two tracks the same cut. */
static double next_face(const void *self, tj_point at, double regular) {
    const bondi *problem = self;
    const bool whole =
        regular - at.r > 0.99 * tj_mesh_unit_width(problem->mesh, (at.r + regular) / 2);
    if (!problem->stagger || !whole) {
        return regular;
    }
    const tj_mesh_config *mesh = &problem->mesh->config;
    const double track =
        floor(mesh->n_theta * (at.theta - mesh->theta_min) / (mesh->theta_max - mesh->theta_min));
    return at.r + (regular - at.r) * (0.25 + 0.5 * fmod(track * (1 + sqrt(5)) / 2, 1));
}

const tj_problem tj_bondi_problem = {.name = "bondi",
                                     .summary =
                                         "steady accretion through the horizon of a black hole",
                                     .preset = "[mesh]\n"
                                               "n_theta = 128\n"
                                               "r_min = 0.4\n"
                                               "r_max = 10\n"
                                               "theta_min = 0\n"
                                               "theta_max = pi/2\n"
                                               "spacing = log\n"
                                               "motion = fixed\n"
                                               "[boundary]\n"
                                               "inner = dirichlet\n"
                                               "outer = dirichlet\n"
                                               "[spacetime]\n"
                                               "metric = trumpet\n"
                                               "mass = 1\n"
                                               "[hydro]\n"
                                               "eos = ideal\n"
                                               "gamma = 4/3\n"
                                               "[time]\n"
                                               "end = 50\n",
                                     .size = sizeof(bondi),
                                     .params = params,
                                     .configure = configure,
                                     .prepare = prepare,
                                     .initial = {.state = state, .next_face = next_face}};
