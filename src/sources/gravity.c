#include "sources/gravity.h"

#include <stdlib.h>

#include "mesh/limiter.h"
#include "mesh/ranks.h"
#include "sources/monopole.h"
#include "sources/term.h"

enum { NODES_A_CELL = 3, FEWEST_CELLS = 64 };

/* The sums have room for this many times the mass at the start of the step. */
static const double headroom = 4;

/* The longest that a field serves, over sqrt(r^3 / M). */
static const double held_for = 0.02;

struct tj_gravity {
    const tj_mesh *mesh;
    tj_sweeper *sweeper;
    tj_spacetime *spacetime;
    int cells;                  /* that a track starts with */
    double mass;                /* on the mesh and inside it, at the start of the step */
    tj_monopole present, later; /* the fields of that time, and of one within the step */
    const tj_monopole *acting;  /* in this stage */
    double *sums;               /* for each thread, its tracks' mass inside each node */
    double *track_mass;
};

tj_gravity *tj_gravity_alloc(const tj_mesh *mesh, tj_sweeper *sweeper, tj_spacetime *spacetime) {
    const int cells = mesh->config.n_r;
    const int nodes = NODES_A_CELL * (cells > FEWEST_CELLS ? cells : FEWEST_CELLS) + 1;
    tj_gravity *gravity = malloc(sizeof *gravity);
    if (gravity == NULL) {
        return NULL;
    }
    *gravity = (tj_gravity){mesh, sweeper, spacetime, .cells = cells};
    gravity->sums = calloc((size_t)tj_sweeper_threads(sweeper) * (size_t)nodes, sizeof(double));
    gravity->track_mass = calloc((size_t)mesh->n_tracks, sizeof(double));
    if (gravity->sums == NULL || gravity->track_mass == NULL ||
        !tj_monopole_alloc(&gravity->present, nodes) ||
        !tj_monopole_alloc(&gravity->later, nodes)) {
        tj_gravity_free(gravity);
        return NULL;
    }
    return gravity;
}

void tj_gravity_free(tj_gravity *gravity) {
    if (gravity != NULL) {
        tj_monopole_free(&gravity->present);
        tj_monopole_free(&gravity->later);
        free(gravity->sums);
        free(gravity->track_mass);
        free(gravity);
    }
}

/* The inner nodes halve the starting cells, however far the domain has grown. The others reach its
 * end in even ratios. */
static void place_nodes(const tj_gravity *gravity, const tj_monopole *field) {
    const tj_mesh *mesh = gravity->mesh;
    const tj_track *any = &mesh->tracks[mesh->first];
    const int halves = (field->nodes - 1) / NODES_A_CELL * 2;
    const double inner = any->now.face[0];
    const double outer = any->now.face[any->count];
    const double middle = tj_mesh_regular_face(mesh, inner, gravity->cells);
    const bool logarithmic = mesh->config.spacing == TJ_SPACING_LOG;
    const double ratio = logarithmic ? pow(middle / inner, 1.0 / halves) : 1;
    const double step = logarithmic ? 0 : (middle - inner) / halves;
    const double growth = pow(fmax(outer / middle, 2), 2.0 / halves);
    field->radius[0] = inner;
    for (int k = 1; k < field->nodes; k++) {
        const double below = field->radius[k - 1];
        field->radius[k] = k <= halves ? below * ratio + step : below * growth;
    }
}

/* Each track's masses are rounded to the last place of `ceiling`, a power of two. While their sum
 * stays below it no addition rounds, and so the order of adding does not matter. */
typedef struct {
    const tj_gravity *gravity;
    const tj_monopole *field;
    int input;   /* the state that is weighed, */
    double span; /* once its gas has flowed on for this long */
    double ceiling;
} weighing;

static void weigh_track(void *context, int thread, int index) {
    const weighing *job = context;
    const tj_monopole *field = job->field;
    const tj_track *track = &job->gravity->mesh->tracks[index];
    const tj_state *state = job->input == 0 ? &track->now : &track->mid;
    const double *face = state->face;
    const double *mass = state->cons[TJ_MASS];
    double *sum = job->gravity->sums + (ptrdiff_t)thread * field->nodes;
    double inside = track->ledger.inside + (job->input == 0 ? 0 : track->stage_ledger[0].inside);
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
    const tj_monopole *field = job.field;
    const size_t threads = (size_t)tj_sweeper_threads(job.gravity->sweeper);
    const size_t nodes = (size_t)field->nodes;
    double *sums = job.gravity->sums;
    memset(sums, 0, threads * nodes * sizeof *sums);
    tj_sweep(job.gravity->sweeper, weigh_track, &job);
    memcpy(field->mass, sums, nodes * sizeof *sums);
    for (size_t thread = 1; thread < threads; thread++) {
        for (size_t k = 0; k < nodes; k++) {
            field->mass[k] += sums[thread * nodes + k];
        }
    }
    tj_comm_sum(job.gravity->mesh->comm, field->mass, field->nodes);
    return !(field->mass[nodes - 1] > job.ceiling);
}

static void solve(const tj_gravity *gravity, const tj_monopole *field, int input, double span) {
    weighing job = {gravity, field, input, span, exp2(ceil(log2(headroom * gravity->mass)))};
    place_nodes(gravity, field);
    while (!weigh(job)) {
        job.ceiling *= headroom;
    }
    const double to_sphere = 1 / tj_mesh_sphere_share(&gravity->mesh->config);
    for (int k = 0; k < field->nodes; k++) {
        field->mass[k] *= to_sphere;
    }
}

static bool is_on(const void *self, const tj_source_world *world) {
    (void)self;
    return world->gravity != NULL;
}

static void settle(const void *self, const tj_source_world *world) {
    (void)self;
    tj_gravity *gravity = world->gravity;
    const tj_mesh *mesh = gravity->mesh;
    for (int j = mesh->first; j < mesh->last; j++) {
        const tj_track *track = &mesh->tracks[j];
        gravity->track_mass[j - mesh->first] =
            track->ledger.inside + tj_block_sum(track->now.cons[TJ_MASS], track->count);
    }
    tj_ranks_sum(mesh, gravity->track_mass, 1, &gravity->mass);
    const tj_monopole *field = &gravity->present;
    solve(gravity, field, 0, 0);
    tj_monopole_integrate(field);
    gravity->spacetime->gas_mass = field->mass[field->nodes - 1];
}

static void prepare(const void *self, const tj_source_world *world, int input, double span) {
    (void)self;
    tj_gravity *gravity = world->gravity;
    const bool changed = input > 0 || span > 0;
    gravity->acting = changed ? &gravity->later : &gravity->present;
    if (changed) {
        solve(gravity, &gravity->later, input, span);
    }
}

/* The field is held for a step, so that must be short beside the time in which the gas on the mesh
 * would collapse. */
static double longest(const void *self, const tj_source_world *world) {
    (void)self;
    const tj_monopole *field = &world->gravity->present;
    double densest = 0;
    for (int k = 1; k < field->nodes; k++) {
        const double r = field->radius[k];
        densest = tj_max((field->mass[k] - field->mass[0]) / (r * r * r), densest);
    }
    return held_for / sqrt(densest);
}

static void add_pull(const void *self, const tj_source_cells *cells, double *pull) {
    (void)self;
    tj_monopole_pull(&cells->world->gravity->present, cells->count, cells->centre, pull);
}

/* The sources are those of the lapse 1 + potential. Every stage does the work on the mean momentum
 * of `now` and `mid`, which for two adds up to Heun's step. On its own input, the first would give
 * cold gas at rest a momentum, but not the energy for it. Such gas has no other time step either,
 * so the speed that it gains in falling across a cell counts as a signal. */
static void accelerate(const void *self, const tj_source_site *site) {
    (void)self;
    const tj_source_cells *cells = &site->cells;
    const int first = cells->first;
    const tj_rows input = tj_rows_from(cells->input->cons, first);
    const tj_rows output = tj_rows_from(site->output->cons, first);
    const double *face = cells->input->face + first;
    const double *now = site->track->now.cons[TJ_S_R] + first;
    const double *mid = site->track->mid.cons[TJ_S_R] + first;
    const double advance = site->advance;
    const double stride = site->stride;
    const double share_after = site->predicted ? 0.5 : 0;
    double *signal = site->signal;
    TJ_ALIGNED double pull[TJ_BLOCK] = {0};
    TJ_ALIGNED double work[TJ_BLOCK];
    tj_monopole_pull(cells->world->gravity->acting, cells->count, cells->centre, pull);
    const int padded = tj_padded(cells->count);
#pragma omp simd
    for (int i = 0; i < padded; i++) {
        const double kick = -advance * pull[i];
        const double before = input.q[TJ_MASS][i] + input.q[TJ_TAU][i];
        const double after = output.q[TJ_MASS][i] + output.q[TJ_TAU][i];
        output.q[TJ_S_R][i] += kick * (before + share_after * (after - before));
        signal[i] = tj_max(stride * sqrt(2 * pull[i] * (face[i + 1] - face[i])), signal[i]);
    }
#pragma omp simd
    for (int i = 0; i < padded; i++) {
        work[i] = -0.5 * advance * pull[i] * (now[i] + mid[i]);
        output.q[TJ_TAU][i] += work[i];
    }
    site->ledger->account[TJ_ACCOUNT_GRAVITY][TJ_TAU] += tj_block_sum(work, cells->count);
}

const tj_source_term tj_gravity_term = {.is_on = is_on,
                                        .impulse = accelerate,
                                        .pull = add_pull,
                                        .settle = settle,
                                        .prepare = prepare,
                                        .longest = longest};

double tj_gravity_potential(const tj_gravity *gravity, double r) {
    return gravity != NULL ? tj_monopole_potential(&gravity->present, r) : 0;
}

double tj_gravity_energy(const tj_gravity *gravity) {
    return gravity != NULL ? tj_monopole_energy(&gravity->present) *
                                 tj_mesh_sphere_share(&gravity->mesh->config)
                           : 0;
}

double tj_gravity_central_mass(const tj_gravity *gravity) {
    return gravity != NULL ? gravity->spacetime->mass + gravity->present.mass[0] : 0;
}
