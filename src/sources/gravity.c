#include "sources/gravity.h"

#include <stdlib.h>
#include <string.h>

#include "evolve/integrator.h"
#include "evolve/work/workspace.h"
#include "mesh/limiter.h"
#include "sources/monopole.h"

enum { NODES_A_CELL = 3, FEWEST_CELLS = 64 };

/* The sums have room for this many times the mass that was last surveyed. */
static const double headroom = 4;

struct tj_gravity {
    int cells;            /* that a track starts with */
    tj_monopole field[2]; /* of the step's start; and of its middle, or of RK2's second input */
    double *sums;         /* for each thread, its tracks' mass inside each node */
};

bool tj_gravity_alloc(tj_sim *sim) {
    if (!sim->config.spacetime.self_gravity) {
        return true;
    }
    const int cells = sim->mesh.config.n_r;
    const int nodes = NODES_A_CELL * (cells > FEWEST_CELLS ? cells : FEWEST_CELLS) + 1;
    tj_gravity *gravity = sim->gravity = calloc(1, sizeof *gravity);
    if (gravity == NULL) {
        return false;
    }
    gravity->cells = cells;
    gravity->sums = calloc((size_t)sim->workspace->threads * (size_t)nodes, sizeof(double));
    return gravity->sums != NULL && tj_monopole_alloc(&gravity->field[0], nodes) &&
           tj_monopole_alloc(&gravity->field[1], nodes);
}

void tj_gravity_free(tj_sim *sim) {
    if (sim->gravity != NULL) {
        tj_monopole_free(&sim->gravity->field[0]);
        tj_monopole_free(&sim->gravity->field[1]);
        free(sim->gravity->sums);
        free(sim->gravity);
    }
}

/* The inner nodes halve the starting cells, however far the domain has grown. The others reach its
 * end in even ratios. */
static void place_nodes(const tj_sim *sim, const tj_monopole *field) {
    const int halves = (field->nodes - 1) / NODES_A_CELL * 2;
    const double inner = sim->stats.r_min;
    const double middle = tj_mesh_regular_face(&sim->mesh, inner, sim->gravity->cells);
    const bool logarithmic = sim->mesh.config.spacing == TJ_SPACING_LOG;
    const double ratio = logarithmic ? pow(middle / inner, 1.0 / halves) : 1;
    const double step = logarithmic ? 0 : (middle - inner) / halves;
    const double growth = pow(fmax(sim->stats.r_max / middle, 2), 2.0 / halves);
    field->radius[0] = inner;
    for (int k = 1; k < field->nodes; k++) {
        const double below = field->radius[k - 1];
        field->radius[k] = k <= halves ? below * ratio + step : below * growth;
    }
}

/* Each track's masses are rounded to the last place of `ceiling`, a power of two. While their sum
 * stays below it no addition rounds, and so the order of adding does not matter. */
typedef struct {
    const tj_sim *sim;
    int field;
    int stage;   /* whose input is weighed, */
    double span; /* once its gas has flowed on for this long */
    double ceiling;
} weighing;

static void weigh_track(void *context, tj_cache *cache, int index) {
    const weighing *job = context;
    const tj_monopole *field = &job->sim->gravity->field[job->field];
    const tj_track *track = &job->sim->mesh.tracks[index];
    const tj_state *state = job->stage == 0 ? &track->now : &track->mid;
    const double *face = state->face;
    const double *mass = state->cons[TJ_MASS];
    double *sum = job->sim->gravity->sums + (cache - job->sim->workspace->caches) * field->nodes;
    double inside = track->ledger.inside + (job->stage == 0 ? 0 : track->stage_ledger[0].inside);
    for (int k = 0, i = 0; k < field->nodes; k++) {
        const double r = tj_min(tj_max(field->radius[k], face[0]), face[track->count]);
        for (; i + 1 < track->count && face[i + 1] <= r; i++) {
            inside += mass[i];
        }
        const double leaving = job->span * r * r * tj_speed_of(state->prim[TJ_U_R][i]);
        const double share =
            (tj_shell_volume(face[i], r) - leaving) / tj_shell_volume(face[i], face[i + 1]);
        sum[k] += (inside + share * mass[i] + job->ceiling) - job->ceiling;
    }
}

/* Leaves the wedge's masses in the field. False if they do not fit under the ceiling. */
static bool weigh(weighing job) {
    const tj_mesh *mesh = &job.sim->mesh;
    tj_workspace *workspace = job.sim->workspace;
    const tj_monopole *field = &job.sim->gravity->field[job.field];
    const size_t nodes = (size_t)field->nodes;
    double *sums = job.sim->gravity->sums;
    memset(sums, 0, (size_t)workspace->threads * nodes * sizeof *sums);
    tj_workspace_sweep(workspace, mesh, weigh_track, &job);
    memcpy(field->mass, sums, nodes * sizeof *sums);
    for (size_t thread = 1; thread < (size_t)workspace->threads; thread++) {
        for (size_t k = 0; k < nodes; k++) {
            field->mass[k] += sums[thread * nodes + k];
        }
    }
    tj_comm_sum(mesh->comm, field->mass, field->nodes);
    return !(field->mass[nodes - 1] > job.ceiling);
}

static void solve(weighing job) {
    const tj_sim *sim = job.sim;
    const tj_monopole *field = &sim->gravity->field[job.field];
    place_nodes(sim, field);
    job.ceiling = exp2(ceil(log2(headroom * sim->stats.mass)));
    while (!weigh(job)) {
        job.ceiling *= headroom;
    }
    const double to_sphere = 1 / tj_mesh_sphere_share(&sim->mesh.config);
    for (int k = 0; k < field->nodes; k++) {
        field->mass[k] *= to_sphere;
    }
}

void tj_gravity_predict(tj_sim *sim, double span) {
    if (sim->gravity != NULL) {
        solve((weighing){.sim = sim, .field = 1, .span = span});
    }
}

void tj_gravity_pull(const tj_sim *sim, int count, const double *r, double *pull) {
    tj_monopole_pull(&sim->gravity->field[0], count, r, pull);
}

void tj_gravity_solve(tj_sim *sim, int stage) {
    if (sim->gravity == NULL) {
        return;
    }
    solve((weighing){.sim = sim, .field = stage, .stage = stage});
    if (stage == 0) {
        const tj_monopole *field = &sim->gravity->field[0];
        tj_monopole_integrate(field);
        sim->spacetime.gas_mass = field->mass[field->nodes - 1];
    }
}

/* The sources are those of the lapse 1 + potential. Every stage does the work on the mean momentum
 * of `now` and `mid`, which for two adds up to Heun's step. On its own input, the first would give
 * cold gas at rest a momentum, but not the energy for it. */
void tj_gravity_act(const tj_stage *stage, const tj_radial_faces *faces, tj_track *track,
                    const double *centre, int start, int count) {
    const tj_state *input = tj_stage_input(stage, track);
    const tj_state *output = tj_stage_output(stage, track);
    double pull[TJ_BLOCK];
    tj_monopole_pull(&stage->sim->gravity->field[stage->index + stage->predicts], count,
                     centre + start, pull);
    double work = 0;
    for (int k = 0, i = start; k < count; k++, i++) {
        const double kick = -stage->advance * pull[k];
        const double before = input->cons[TJ_MASS][i] + input->cons[TJ_TAU][i];
        const double after = output->cons[TJ_MASS][i] + output->cons[TJ_TAU][i];
        output->cons[TJ_S_R][i] += kick * (stage->predicts ? 0.5 * (before + after) : before);
        const double gain = 0.5 * kick * (track->now.cons[TJ_S_R][i] + track->mid.cons[TJ_S_R][i]);
        output->cons[TJ_TAU][i] += gain;
        work += gain;
        const double fall = stage->sim->integrator->stride *
                            sqrt(2 * pull[k] * (input->face[i + 1] - input->face[i]));
        faces->signal_right[i] = tj_max(faces->signal_right[i], fall);
    }
    track->stage_ledger[stage->index].account[TJ_ACCOUNT_GRAVITY][TJ_TAU] += work;
}

double tj_gravity_potential(const tj_sim *sim, double r) {
    return sim->gravity != NULL ? tj_monopole_potential(&sim->gravity->field[0], r) : 0;
}

double tj_gravity_energy(const tj_sim *sim) {
    return sim->gravity != NULL ? tj_monopole_energy(&sim->gravity->field[0]) *
                                      tj_mesh_sphere_share(&sim->mesh.config)
                                : 0;
}

double tj_gravity_central_mass(const tj_sim *sim) {
    return sim->gravity != NULL ? sim->spacetime.mass + sim->gravity->field[0].mass[0] : 0;
}
