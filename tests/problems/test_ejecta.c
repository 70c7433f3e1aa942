/* Ejecta in bins, through the table preset. */
#include <string.h>

#include "base/units.h"
#include "input/gas_reader.h"
#include "tests/scratch.h"
#include "tests/simulate.h"
#include "tests/suite.h"

static const double second = 1 / TJ_UNIT_TIME;

/* The mass of ejecta in a range of r / t, in tracks whose centres are below an angle. */
typedef struct {
    double slowest, fastest, widest;
    double mass;
} tally;

static void count(void *context, const tj_sim *sim, bool last) {
    tally *part = context;
    for (int j = 0; last && j < sim->mesh.n_tracks; j++) {
        const tj_track *track = &sim->mesh.tracks[j];
        for (int i = 0; track->wedge.centre < part->widest && i < track->count; i++) {
            const double *face = track->now.face + i;
            const double inner = fmax(face[0], part->slowest * sim->clock.time);
            const double outer = fmin(face[1], part->fastest * sim->clock.time);
            part->mass += track->now.cons[TJ_TRACER_MASS][i] *
                          fmax(tj_shell_volume(inner, outer), 0) /
                          tj_shell_volume(face[0], face[1]);
        }
    }
}

static double mass_in(tally part, const char *text, const char *overrides) {
    const scratch_file file = scratch_with(text);
    simulate("table", count, &part, "problem.file=%s;time.start=1 s;time.max_steps=0;%s", file.path,
             overrides);
    (void)fclose(file.file);
    return part.mass;
}

/* Each has 0.01 M_sun from 0.2 to 0.4 c and 0.001 from there to 0.8 c, over the whole sphere. */
START_TEST(every_layout_keeps_the_mass_of_each_bin) {
    static const char *const layouts[] = {
        "v_min,v_max,mass\n0.4,0.8,0.001\n0.2,0.4,0.01\n0.8,1,0\n",
        "v_lower [km/s],v_upper [km/s],dM [g]\n59958.4916,119916.9832,1.98841e31\n"
        "119916.9832,239833.9664,1.98841e30\n",
        "velocity mass\n0.25 0.006\n0.35 0.004\n0.45 4e-4\n0.55 3e-4\n0.65 2e-4\n0.75 1e-4\n",
        "# beta mass\n# rest mass\n0.14142136 0\n0.28284271 0.01\n0.56568542 0.001\n",
        "v_min v_max mass\n-0.2 0 0\n0.2 0.4 0.01\n0.4 0.8 0.001\n0.8 1.2 0\n",
        "# v_min in km/s, v_max in km/s, mass in g\nv_min v_max mass\n"
        "59958.4916 119916.9832 1.98841e31\n119916.9832 239833.9664 1.98841e30\n",
        "v_outer rho [g/cm3]\n0.8 0.0393257\n0 0\n0.2 0\n0.4 3.146057\n",
        "u_lo u_hi mass\n0.20412415 0.43643578 0.01\n0.43643578 1.33333333 0.001\n",
        "v_min v_max cos_theta mass\n.2 .4 .5 .005\n.2 .4 -.5 .005\n.4 .8 .5 5e-4\n.4 .8 -.5 "
        "5e-4\n",
    };
    for (size_t i = 0; i < sizeof layouts / sizeof *layouts; i++) {
        const char *mesh = strstr(layouts[i], "theta") ? "mesh.n_theta=2;mesh.n_r=400"
                                                       : "mesh.n_theta=1;mesh.n_r=400";
        assert_close(2 * mass_in((tally){0.2, 0.4, 2, 0}, layouts[i], mesh), 0.01, 2e-3);
        assert_close(2 * mass_in((tally){0.4, 0.8, 2, 0}, layouts[i], mesh), 0.001, 2e-3);
    }
}
END_TEST

/* Rough on purpose: a missing bin, an empty one, and edges that no track has. */
static const char rough[] = "v,theta [deg],mass [Msun]\n"
                            "0.1,15,1e-3\n0.2,15,1e-6\n0.3,15,2e-3\n0.4,15,1e-4\n"
                            "0.1,45,4e-3\n0.3,45,0\n0.4,45,9e-4\n"
                            "0.1,75,1e-2\n0.2,75,3e-3\n0.3,75,1e-3\n0.4,75,0\n";

START_TEST(the_mesh_holds_the_bins_mass) {
    static const char *const meshes[] = {"mesh.n_theta=1", "mesh.n_theta=4",
                                         "mesh.n_theta=7;mesh.axis_focus=3", "mesh.n_theta=32",
                                         "mesh.n_theta=16;mesh.motion=fixed"};
    for (size_t i = 0; i < sizeof meshes / sizeof *meshes; i++) {
        assert_close(mass_in((tally){0, 1, 2, 0}, rough, meshes[i]), 0.022001, 5e-3);
    }
    assert_close(mass_in((tally){0, 1, TJ_PI / 6, 0}, rough, "mesh.n_theta=9"), 0.003101, 5e-3);
}
END_TEST

static void check_flow(void *context, const tj_sim *sim, bool last) {
    const tj_track *track = &sim->mesh.tracks[0];
    for (int i = 0; last && i < track->count; i++) {
        const double v = tj_centroid(track->now.face[i], track->now.face[i + 1]) / sim->clock.time;
        const double u = tj_state_prim(&track->now, i).u[TJ_R];
        if (v > 0.25 && v < 0.75) {
            assert_close(u / hypot(1, u), v, 5e-3);
            ++*(int *)context;
        }
    }
}

START_TEST(the_ejecta_coast_for_ten_times_their_age) {
    const scratch_file file = scratch_with("v_min,v_max,mass\n0.2,0.4,0.01\n0.4,0.8,0.001\n");
    int checked = 0;
    const outcome run =
        simulate("table", check_flow, &checked,
                 "problem.file=%s;time.start=2 s;mesh.n_theta=1;mesh.n_r=100", file.path);
    assert_close(run.time, 20 * second, 1e-12);
    assert_close(2 * run.last.held.q[TJ_TRACER_MASS], 0.011, 5e-3);
    ck_assert_int_gt(checked, 20);
    (void)fclose(file.file);
}
END_TEST

START_TEST(faults_are_named) {
    static const char *const faults[][2] = {
        {"v mass\n0.1 1\n", "give v_lower and v_upper"},
        {"v mass\n3e9 1\n6e9 1\n", "line 2: the speed must be below that of light"},
        {"v mass\n0.1 1\n0.2 1\n0.1 2\n", "line 4: an earlier row has mass in this bin"},
        {"v mass\n0.1 0\n0.2 0\n", "every bin is empty"},
        {"v mass\n0.1 -1\n0.2 1\n", "must not be negative"},
        {"v_max mass\n0.1 1\n0.2 1\n", "column v_max is one edge"},
        {"v_min v_max mass\n0.2 0.1 1\n", "upper edge must be above"},
        {"v theta mass\n0.1 30 1\n0.2 60 1\n", "theta [deg]"},
        {"v mass\n-0.1 1\n0.1 1\n0.3 1\n", "line 2: the speed must not be negative"},
        {"v mass\n0.7 1\n0.9 1\n1.1 1e-9\n", "line 4: the speed must be below"},
        {"4\n0.1\n1 3e4 -10\n2 6e4 -11\n", "of 4 shells, but has 2 rows"},
        {"v rho mass\n0.1 1 1\n0.2 1 2\n", "no column 'r'"},
        {"v mass r rho\n0.1 1 1 1\n0.2 2 2 1\n", "no column 'pressure'"},
    };
    for (size_t i = 0; i < sizeof faults / sizeof *faults; i++) {
        const scratch_file file = scratch_with(faults[i][0]);
        tj_gas_table table;
        tj_error error = {0};
        const tj_gas_source source = {file.path, .age = second, .warmth = 1e-6};
        ck_assert_int_eq(tj_gas_table_read(&table, source, &error), TJ_BAD_INPUT);
        ck_assert_msg(strstr(error.text, faults[i][1]), "'%s' lacks '%s'", error.text,
                      faults[i][1]);
        (void)fclose(file.file);
    }
}
END_TEST

#define INPUTS TEST_DATA "/inputs/"

START_TEST(empty_bins_beyond_the_range_are_left_out) {
    const outcome run = simulate("table", NULL, NULL,
                                 "problem.file=" INPUTS "ghost_bins.dat;problem.columns=v, mass "
                                 "[Msun];time.start=1 s;time.max_steps=0;mesh.n_theta=1");
    assert_close(2 * run.first.held.q[TJ_TRACER_MASS], 5e-4, 2e-3);
    /* The innermost 0.1% of the mass, in a first bin that reaches from 0 to 0.2 c. */
    assert_close(run.stats.r_min, 0.2 * second * cbrt(5e-3), 1e-6);
}
END_TEST

START_TEST(a_refused_file_draws_no_complaint_of_the_times) {
    tj_error error = {0};
    ck_assert_ptr_null(tj_setup_load(
        "table", (const char *[]){"problem.file=" INPUTS "ghost_bins.dat", "time.start=1 s", NULL},
        &error));
    ck_assert_msg(!strstr(error.text, "time.end"), "%s", error.text);
}
END_TEST

/* Shells out to 3, 6 and 9e9 cm/s, at 0.1 d. */
START_TEST(shells_keep_their_mass_at_any_age) {
    const double mass = 4 * TJ_PI / 3 * pow(3e9 * 8640, 3) * (1e-10 + 7e-11 + 19e-12);
    const scratch_file bare = scratch_with("3\n0.1\n1 3e4 -10 0.5\n2 6e4 -11 0.5\n3 9e4 -12 0\n");
    const struct {
        const char *path, *keys;
        double seconds;
    } ways[] = {
        {INPUTS "v_rho.txt", "", 8640},
        {INPUTS "v_rho.txt", ";time.start=1 d", 86400},
        {INPUTS "v_rho.txt", ";problem.columns=-, v [km/s], log_rho [g/cm3]", 8640},
        {bare.path, "", 8640},
    };
    for (size_t i = 0; i < sizeof ways / sizeof *ways; i++) {
        const outcome run =
            simulate("table", NULL, NULL, "problem.file=%s;time.max_steps=0;mesh.n_theta=1%s",
                     ways[i].path, ways[i].keys);
        assert_close(2 * run.first.held.q[TJ_TRACER_MASS] * TJ_UNIT_MASS, mass, 2e-3);
        assert_close(run.time, ways[i].seconds * second, 1e-12);
    }
}
END_TEST

START_TEST(what_is_passed_over_but_may_matter_draws_a_warning) {
    static const char *const doubts[][2] = {
        {"# cumulative mass\nv mass\n0.1 1\n0.2 2\n", "mass in its own bin"},
        {"# dM/dv\nv mass\n0.1 1\n0.2 2\n", "mass in its own bin"},
        {"# log10 of the mass\nv mass\n0.1 1\n0.2 2\n", "mentions a logarithm"},
        {"v mass mass_unit\n0.1 1 g\n0.2 2 g\n", "column mass_unit is ignored"},
        {"2 day\nv rho\n0.1 1\n0.2 2\n", "mentions a time"},
    };
    for (size_t i = 0; i < sizeof doubts / sizeof *doubts; i++) {
        const scratch_file file = scratch_with(doubts[i][0]);
        tj_gas_table table;
        tj_error error = {0};
        const tj_gas_source source = {file.path, .age = second, .warmth = 1e-6};
        ck_assert_msg(tj_gas_table_read(&table, source, &error) == TJ_OK, "%s", error.text);
        ck_assert_msg(strstr(table.notes.warnings.text, doubts[i][1]), "%zu: %s", i,
                      table.notes.warnings.text);
        tj_gas_table_free(&table);
        (void)fclose(file.file);
    }
}
END_TEST

TEST_SUITE("ejecta", empty_bins_beyond_the_range_are_left_out,
           a_refused_file_draws_no_complaint_of_the_times, shells_keep_their_mass_at_any_age,
           what_is_passed_over_but_may_matter_draws_a_warning,
           every_layout_keeps_the_mass_of_each_bin, the_mesh_holds_the_bins_mass,
           the_ejecta_coast_for_ten_times_their_age, faults_are_named)
