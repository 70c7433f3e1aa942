/* A tube and its mirror image must give mirrored answers. Cold plasma takes its heat from its
 * entropy or its energy as its neighbours decide, so the gas pressure shows a stencil that leans to
 * one side, which the total pressure would not. */
#include "verify/magnetic.h"
#include "verify/norms.h"

enum { CELLS = 200 };

/* The tube lies at r = 1e6, and is 1 long. That curvature is all that tells left from right. */
static const double most_difference = 1e-4;

typedef struct {
    double rho, v, field;
} side;

static const struct {
    const char *name;
    side left, right;
} tubes[] = {
    {"a weak shock and a fan", {1, 0, 3}, {0.5, 0, 2}},
    {"a strong shock and a fan", {1, 0, 5}, {0.1, 0, 0.5}},
    {"a slow collision", {1, 0.05, 3}, {1, 0, 3}},
};

static void keep(void *context, const tj_sim *sim, bool last) {
    tj_prim *gas = context;
    for (int i = 0; last && i < CELLS; i++) {
        gas[i] = tj_probe_at(sim, 0, i).prim;
    }
}

static bool solve(tj_trial *trial, side left, side right, double direction, tj_prim *gas) {
    return tj_trial_run(trial, "riemann", keep, gas,
                        "hydro.field=toroidal mesh.motion=fixed mesh.n_r=%d "
                        "problem.left_pressure=1e-4 problem.right_pressure=1e-4 "
                        "problem.left_rho=%g problem.left_v=%g problem.left_b=%g "
                        "problem.right_rho=%g problem.right_v=%g problem.right_b=%g",
                        CELLS, left.rho, direction * left.v, left.field, right.rho,
                        direction * right.v, right.field);
}

/* The largest relative L1 of the density, the gas pressure and the field. */
static double difference(const tj_prim *gas, const tj_prim *image) {
    static const int compared[] = {TJ_RHO, TJ_PRESSURE, TJ_B};
    double worst = 0;
    for (size_t k = 0; k < sizeof compared / sizeof *compared; k++) {
        const int v = compared[k];
        double change = 0;
        double size = 0;
        for (int i = 0; i < CELLS; i++) {
            change += fabs(gas[i].q[v] - image[CELLS - 1 - i].q[v]);
            size += fabs(gas[i].q[v]);
        }
        worst = tj_worst(worst, change / size);
    }
    return worst;
}

static void run(tj_trial *trial, tj_tier tier) {
    (void)tier;
    for (size_t k = 0; k < sizeof tubes / sizeof *tubes; k++) {
        tj_prim gas[CELLS] = {0};
        tj_prim image[CELLS] = {0};
        if (!solve(trial, tubes[k].left, tubes[k].right, 1, gas) ||
            !solve(trial, tubes[k].right, tubes[k].left, -1, image)) {
            return;
        }
        /* Round-off may tip a cell from one source of heat to the other. */
        tj_check_margin(tj_check_at_most(trial, difference(gas, image), most_difference,
                                         "%s: difference from its mirror image", tubes[k].name),
                        9);
    }
}

const tj_case tj_magnetic_mirror_case = {
    .name = "magnetic_mirror",
    .summary = "tubes of cold plasma, against their mirror images",
    .cost = {0.05},
    .run = run,
    .part = &tj_magnetic_part,
};
