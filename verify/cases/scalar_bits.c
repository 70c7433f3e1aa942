/* Scalars are passive to the last bit: the flow does not feel them, and they do not feel each
 * other. Nor does a resume change them. */
#include "base/checksum.h"
#include "verify/scalars.h"
#include "verify/scratch.h"
#include "verify/trial.h"

typedef struct {
    uint64_t flow, scalar, others; /* the scalar is the one that is named "rough" */
} digests;

static void digest(void *context, const tj_sim *sim, bool last) {
    digests *sums = context;
    *sums = (digests){TJ_CHECKSUM_START, TJ_CHECKSUM_START, TJ_CHECKSUM_START};
    const int scalar = tj_variables_find(&sim->variables, "rough");
    for (int j = 0; last && j < sim->mesh.n_tracks; j++) {
        const tj_track *track = &sim->mesh.tracks[j];
        const size_t size = (size_t)track->count * sizeof(double);
        sums->flow = tj_checksum(sums->flow, track->now.face, size);
        for (int v = 0; v < sim->variables.count; v++) {
            uint64_t *sum = v < TJ_VARIABLES ? &sums->flow
                            : v == scalar    ? &sums->scalar
                                             : &sums->others;
            *sum =
                tj_checksum(tj_checksum(*sum, track->now.cons[v], size), track->now.prim[v], size);
        }
    }
}

static const struct {
    const char *name, *overrides;
    int steps;
    tj_rough_flow flow;
} meshes[] = {
    {"2D", "engine.power=3 engine.radius=1.2", 40, TJ_ROUGH_BLAST},
    {"RK2 on a fixed mesh", "time.integrator=rk2 mesh.motion=fixed", 20, TJ_ROUGH_BLAST},
    {"cold streams", "mesh.n_theta=24 time.cfl=0.5", 40, TJ_ROUGH_STREAMS},
    {"3D", "mesh.n_theta=6 mesh.n_phi=8 start.tilt=1", 12, TJ_ROUGH_BLAST},
    {"3D, fixed", "mesh.n_theta=6 mesh.n_phi=8 start.tilt=1 mesh.motion=fixed", 20, TJ_ROUGH_BLAST},
};

/* The first is the standard. The scalar comes first, last, and after many others. */
static const char *const lists[] = {
    "rough",
    "",
    "huge,negative,rough",
    "x5,x6,x7,x8,x9,x10,x11,x12,x13,x14,x15,x16,uniform,huge,negative,rough",
};
enum { LISTS = sizeof lists / sizeof *lists, RESUMED = 2 };

static bool run_list(tj_trial *trial, const char *gas, size_t mesh, int list, int steps,
                     digests *sums) {
    return tj_trial_run(trial, "table", digest, sums,
                        "%s %s scalars.names=%s time.max_steps=%d boundary.inner=reflecting "
                        "boundary.outer=reflecting",
                        gas, meshes[mesh].overrides, lists[list], steps);
}

static void check_resume(tj_trial *trial, const char *gas, size_t mesh, digests unbroken) {
    digests sums = {0};
    tj_trial_save_runs(trial, true);
    const bool begun = run_list(trial, gas, mesh, RESUMED, meshes[mesh].steps / 2, &sums);
    tj_trial_save_runs(trial, false);
    const tj_run_options options = {tj_trial_path(trial, "."), .quiet = true, .deaf = true,
                                    .observer = digest, .context = &sums};
    const char *limit = tj_trial_text(trial, "time.max_steps=%d", meshes[mesh].steps);
    tj_error error = {0};
    if (begun && tj_resume_saved(&options, limit, &error) != TJ_OK) {
        tj_trial_fail(trial, "%s: %s", meshes[mesh].name, error.text);
    } else if (begun) {
        tj_check_at_most(trial, memcmp(&sums, &unbroken, sizeof sums) != 0, 0,
                         "%s: the resumed run differs", meshes[mesh].name);
    }
}

static void run_case(tj_trial *trial, tj_tier tier) {
    (void)tier;
    for (size_t mesh = 0; mesh < sizeof meshes / sizeof *meshes; mesh++) {
        const char *gas = tj_trial_rough_gas(trial, meshes[mesh].flow);
        digests sums[LISTS];
        int flows = 0;
        int scalars = 0;
        for (int list = 0; list < LISTS; list++) {
            if (gas == NULL || !run_list(trial, gas, mesh, list, meshes[mesh].steps, &sums[list])) {
                return;
            }
            flows += sums[list].flow != sums[0].flow;
            scalars += tj_is_set(lists[list]) && sums[list].scalar != sums[0].scalar;
        }
        tj_check_at_most(trial, flows, 0, "%s: lists that change the flow", meshes[mesh].name);
        tj_check_at_most(trial, scalars, 0, "%s: lists that change a scalar", meshes[mesh].name);
        check_resume(trial, gas, mesh, sums[RESUMED]);
        tj_trial_remove_files(trial);
    }
}

const tj_case tj_scalar_bits_case = {
    .name = "scalar_bits",
    .summary = "runs with 0, 1, 3 and 16 scalars, and resumed ones, against each other's bits",
    .cost = {2, 0, 0},
    .run = run_case,
    .part = &tj_scalars_part,
};
