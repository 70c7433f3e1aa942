/* The gate, its record, the baseline and the reports, on a table of mock cases. */
#include <ftw.h>
#include <omp.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "input/text.h"
#include "io/file.h"
#include "tests/suite.h"
#include "verify/gate.h"
#include "verify/record.h"
#include "verify/report.h"

static double mock_error;
static atomic_int mock_runs;

static void run_mock(tj_trial *trial, tj_tier tier) {
    (void)tier;
    mock_runs++;
    tj_check_at_most(trial, mock_error, 1, "the <\"error\">");
    tj_record_norm(trial, 2 * mock_error, "the norm");
}

static void run_short(tj_trial *trial, tj_tier tier) {
    (void)tier;
    tj_check_shortfall(tj_check_at_least(trial, 1.5, 1.8, "order"), "a known cause");
}

static bool has_engine(const tj_sim_config *run) {
    return run->engine.power > 0;
}

static bool has_parts;

const tj_case *tj_case_at(int index) {
    static const tj_gate_part engine = {"engine", has_engine};
    static const tj_case table[] = {{"dear", "", {2, 0, 9}, run_mock, NULL},
                                    {"cheap", "", {1, 3, 0}, run_mock, NULL},
                                    {"short", "", {0, 1, 0}, run_short, NULL},
                                    {"start", "", {1, 0, 0}, run_mock, &engine},
                                    {"stop", "", {1, 0, 0}, run_mock, &engine}};
    return index < (has_parts ? 5 : 3) ? &table[index] : NULL;
}

static tj_path enter_scratch(void) {
    const char *temporary = getenv("TMPDIR");
    tj_path scratch = tj_path_in(temporary != NULL ? temporary : "/tmp", "tetrajet-test-XXXXXX");
    ck_assert_ptr_nonnull(mkdtemp(scratch.text));
    ck_assert_int_eq(chdir(scratch.text), 0);
    setenv("TMPDIR", scratch.text, 1);
    setenv("XDG_CACHE_HOME", tj_path_in(scratch.text, "cache").text, 1);
    mock_error = 0.5;
    mock_runs = 0;
    has_parts = false;
    return scratch;
}

static int remove_one(const char *path, const struct stat *status, int kind, struct FTW *place) {
    (void)status, (void)kind, (void)place;
    return remove(path);
}

static void leave_scratch(const tj_path *scratch) {
    ck_assert_int_eq(nftw(scratch->text, remove_one, 8, FTW_DEPTH | FTW_PHYS), 0);
}

static void write_file(const char *path, const char *text) {
    FILE *out = fopen(path, "w");
    ck_assert_ptr_nonnull(out);
    ck_assert(fputs(text, out) >= 0 && fclose(out) == 0);
}

static bool file_has(const char *path, const char *part) {
    tj_text text;
    tj_error error = {0};
    ck_assert(tj_text_read(&text, path, 1 << 20, &error) == TJ_OK);
    const bool found = strstr(text.data, part) != NULL;
    tj_text_free(&text);
    return found;
}

static void conclude(const char *const *names, tj_tier tier) {
    tj_suite suite;
    tj_error error = {0};
    ck_assert(tj_suite_of_names(&suite, names, tier, true, &error) == TJ_OK);
    tj_suite_run(&suite, &(tj_suite_options){0});
    tj_gate_conclude(&suite);
    tj_suite_free(&suite);
}

START_TEST(the_gate_runs_once_and_refuses_by_name) {
    const tj_path scratch = enter_scratch();
    tj_error error = {0};
    mock_error = 3;
    ck_assert(tj_gate_require(NULL, true, &error) == TJ_FAILED);
    ck_assert_ptr_nonnull(strstr(error.text, "cheap: 'the <\"error\">' is 3, and must be <= 1"));
    ck_assert(!tj_gate_on_record(NULL));
    mock_error = 0.5;
    mock_runs = 0;
    ck_assert(tj_gate_require(NULL, true, &error) == TJ_OK);
    ck_assert(tj_gate_require(NULL, true, &error) == TJ_OK);
    ck_assert_int_eq(mock_runs, 2);
    leave_scratch(&scratch);
}
END_TEST

START_TEST(only_the_whole_gate_is_a_pass_and_any_failure_revokes_it) {
    const tj_path scratch = enter_scratch();
    conclude((const char *[]){"cheap", "cheap", NULL}, TJ_TIER_GATE);
    conclude((const char *[]){"cheap", "dear", NULL}, TJ_TIER_FULL);
    ck_assert(!tj_gate_on_record(NULL));
    conclude((const char *[]){"cheap", "dear", NULL}, TJ_TIER_GATE);
    ck_assert(tj_gate_on_record(NULL));
    mock_error = NAN;
    conclude((const char *[]){"dear", NULL}, TJ_TIER_GATE);
    ck_assert(!tj_gate_on_record(NULL));
    leave_scratch(&scratch);
}
END_TEST

START_TEST(a_run_waits_only_for_the_parts_that_it_needs) {
    const tj_path scratch = enter_scratch();
    const tj_sim_config plain = {0};
    const tj_sim_config driven = {.engine.power = 1};
    tj_error error = {0};
    has_parts = true;
    ck_assert(tj_gate_require(&plain, true, &error) == TJ_OK);
    ck_assert_int_eq(mock_runs, 2);
    ck_assert(tj_gate_on_record(&plain) && !tj_gate_on_record(&driven));
    conclude((const char *[]){"start", NULL}, TJ_TIER_GATE);
    ck_assert(!tj_gate_on_record(&driven));
    mock_runs = 0;
    ck_assert(tj_gate_require(&driven, true, &error) == TJ_OK);
    ck_assert(tj_gate_require(&driven, true, &error) == TJ_OK);
    ck_assert_int_eq(mock_runs, 2);

    mock_error = 3;
    conclude((const char *[]){"stop", NULL}, TJ_TIER_GATE);
    ck_assert(tj_gate_require(&driven, true, &error) == TJ_FAILED);
    ck_assert(tj_gate_on_record(&plain));
    mock_error = 0.5;
    conclude((const char *[]){"start", "stop", NULL}, TJ_TIER_GATE);
    ck_assert(tj_gate_on_record(&driven));
    mock_error = 3;
    conclude((const char *[]){"cheap", NULL}, TJ_TIER_GATE);
    ck_assert(!tj_gate_on_record(&driven));
    has_parts = false;
    leave_scratch(&scratch);
}
END_TEST

START_TEST(a_record_belongs_to_one_binary) {
    const tj_path scratch = enter_scratch();
    const tj_build_id first = {"0000000000000001", true};
    const tj_build_id second = {"0000000000000002", true};
    ck_assert(tj_pass_record(first, NULL) && !tj_pass_on_record(second, NULL));
    ck_assert_int_eq(
        rename("cache/tetrajet/gate-0000000000000001", "cache/tetrajet/gate-0000000000000002"), 0);
    write_file("cache/tetrajet/gate-0000000000000001", "");
    ck_assert(!tj_pass_on_record(first, NULL) && !tj_pass_on_record(second, NULL));
    ck_assert(!tj_pass_record((tj_build_id){"unknown", false}, NULL));
    leave_scratch(&scratch);
}
END_TEST

START_TEST(without_a_cache_the_record_goes_to_a_private_folder) {
    const tj_path scratch = enter_scratch();
    const tj_build_id build = {"0000000000000001", true};
    write_file("cache", "a file, where the folder should be");
    ck_assert(tj_pass_record(build, NULL) && tj_pass_on_record(build, NULL));
    char folder[32];
    (void)snprintf(folder, sizeof folder, "tetrajet-%lu", (unsigned long)geteuid());
    ck_assert_int_eq(chmod(folder, 0777), 0);
    ck_assert(!tj_pass_on_record(build, NULL) && !tj_pass_record(build, NULL));
    leave_scratch(&scratch);
}
END_TEST

START_TEST(tiers_choose_their_versions) {
    tj_suite suite;
    tj_error error = {0};
    tj_suite_of_tier(&suite, TJ_TIER_FULL);
    assert_close(tj_suite_cost(&suite), 2 + 3 + 1, 0);
    tj_suite_of_tier(&suite, TJ_TIER_PAPER);
    assert_close(tj_suite_cost(&suite), 9, 0);
    const char *const names[] = {"short", NULL};
    ck_assert(tj_suite_of_names(&suite, names, TJ_TIER_GATE, true, &error) == TJ_BAD_INPUT);
    ck_assert(tj_suite_of_names(&suite, names, TJ_TIER_GATE, false, &error) == TJ_OK);
    ck_assert(suite.trials[0].tier == TJ_TIER_FULL);

    mock_error = 3;
    tj_suite_of_tier(&suite, TJ_TIER_GATE);
    tj_suite_run(&suite, &(tj_suite_options){.fail_fast = true});
    ck_assert_int_eq(suite.count, 1);
    ck_assert_str_eq(suite.trials[0].subject->name, "cheap");
    tj_suite_free(&suite);
}
END_TEST

/* Runs the gate against the baseline in a file, and leaves the complaints in `error`. */
static tj_status compare(const char *path, tj_error *error) {
    *error = (tj_error){0};
    tj_baseline *baseline = tj_baseline_read(path, false, error);
    if (baseline == NULL) {
        return TJ_BAD_INPUT;
    }
    tj_suite suite;
    tj_suite_of_tier(&suite, TJ_TIER_GATE);
    tj_suite_run(&suite, &(tj_suite_options){.baseline = baseline});
    const tj_status status = tj_suite_complain(&suite, TJ_VERDICT_SHORTFALL, error);
    tj_suite_free(&suite);
    tj_baseline_free(baseline);
    return status;
}

static void rewrite(const char *path, tj_tier tier) {
    tj_error error = {0};
    tj_suite suite;
    tj_baseline *old = tj_baseline_read(path, true, &error);
    tj_suite_of_tier(&suite, tier);
    tj_suite_run(&suite, &(tj_suite_options){0});
    ck_assert(tj_baseline_write(path, old, suite.count, suite.trials, &error) == TJ_OK);
    tj_suite_free(&suite);
    tj_baseline_free(old);
}

START_TEST(the_baseline_holds_figures_inside_their_limits) {
    const tj_path scratch = enter_scratch();
    tj_error error;
    rewrite("baseline", TJ_TIER_GATE);
    rewrite("baseline", TJ_TIER_PAPER);
    ck_assert(file_has("baseline", "gate\tcheap\tthe norm\t1\npaper\tdear"));
    ck_assert(compare("baseline", &error) == TJ_OK);
    mock_error = 0.1;
    ck_assert(compare("baseline", &error) == TJ_OK);
    mock_error = 0.6;
    ck_assert(compare("baseline", &error) == TJ_FAILED);
    ck_assert_ptr_nonnull(strstr(error.text, "'the norm' has worsened: baseline 1, now 1.2"));
    leave_scratch(&scratch);
}
END_TEST

START_TEST(a_baseline_must_match_the_cases) {
    const tj_path scratch = enter_scratch();
    tj_error error;
    write_file("baseline", "# tetrajet regression baseline, format 1\r\ngate\tdear\told\t1\r\n");
    ck_assert(compare("baseline", &error) == TJ_FAILED);
    ck_assert_ptr_nonnull(strstr(error.text, "'old' is in the baseline but was not measured"));
    ck_assert_ptr_nonnull(strstr(error.text, "'the norm' is not in the baseline"));
    write_file("baseline", "# tetrajet regression baseline, format 1\ngate\tdear\told\n");
    ck_assert(compare("baseline", &error) == TJ_BAD_INPUT);
    ck_assert_ptr_nonnull(strstr(error.text, "baseline:2"));
    write_file("baseline", "# tetrajet regression baseline, format 2\n");
    ck_assert(compare("baseline", &error) == TJ_BAD_INPUT);
    write_file("baseline", "");
    ck_assert(compare("baseline", &error) == TJ_BAD_INPUT);
    ck_assert(compare("absent", &error) == TJ_BAD_INPUT);
    leave_scratch(&scratch);
}
END_TEST

START_TEST(no_report_shows_a_shortfall_as_a_pass) {
    const tj_path scratch = enter_scratch();
    tj_error error = {0};
    tj_suite suite;
    tj_suite_of_tier(&suite, TJ_TIER_FULL);
    tj_suite_run(&suite, &(tj_suite_options){0});
    ck_assert(tj_report_json(&suite, "json", &error) == TJ_OK);
    ck_assert(tj_report_junit(&suite, "xml", &error) == TJ_OK);
    ck_assert(tj_report_page(&suite, ".", false, &error) == TJ_OK);
    ck_assert(file_has("json", "{\n  \"passed\": false"));
    ck_assert(file_has("json", "\"order\", \"value\": 1.5, \"limit\": 1.8, \"passed\": false"));
    ck_assert(file_has("json", "the <\\\"error\\\">"));
    ck_assert(file_has("xml", "<failure type=\"SHORTFALL\" message=\"a known cause\""));
    ck_assert(file_has("index.html", "2 passed, 1 short of a limit"));
    ck_assert(!file_has("xml", "the <") && !file_has("index.html", "the <"));
    ck_assert(tj_suite_complain(&suite, TJ_VERDICT_WORSE, &error) == TJ_OK);
    ck_assert(tj_suite_complain(&suite, TJ_VERDICT_SHORTFALL, &error) == TJ_FAILED);
    tj_suite_free(&suite);
    leave_scratch(&scratch);
}
END_TEST

/* The lines that a suite prints, without those that give times. */
static void transcribe(tj_suite_options options, int threads, char *text, size_t size) {
    tj_suite suite;
    options.out = tmpfile();
    ck_assert_ptr_nonnull(options.out);
    omp_set_num_threads(threads);
    tj_suite_of_tier(&suite, TJ_TIER_FULL);
    tj_suite_run(&suite, &options);
    tj_suite_free(&suite);
    ck_assert_int_eq(fseek(options.out, 0, SEEK_SET), 0);
    size_t length = 0;
    while (fgets(text + length, (int)(size - length), options.out) != NULL) {
        length += strstr(text + length, "CPU s") == NULL ? strlen(text + length) : 0;
    }
    text[length] = '\0';
    ck_assert_int_eq(fclose(options.out), 0);
}

START_TEST(threads_change_nothing_that_is_printed) {
    char alone[2000];
    char together[2000];
    mock_error = 3;
    for (int fail_fast = 0; fail_fast < 2; fail_fast++) {
        transcribe((tj_suite_options){.fail_fast = fail_fast}, 1, alone, sizeof alone);
        transcribe((tj_suite_options){.fail_fast = fail_fast}, 3, together, sizeof together);
        ck_assert_str_eq(alone, together);
        ck_assert((strstr(alone, "cheap") == NULL) == fail_fast);
    }
    mock_error = 0.5;
    transcribe((tj_suite_options){.brief = true}, 2, together, sizeof together);
    ck_assert(strstr(together, "pass  dear") && strstr(together, "a known cause"));
    ck_assert_ptr_null(strstr(together, "the norm"));
}
END_TEST

static void run_for_ever(tj_trial *trial, tj_tier tier) {
    (void)tier;
    tj_trial_run(trial, "sod", NULL, NULL, "mesh.n_theta=2 time.end=1e9");
}

START_TEST(a_failure_stops_the_cases_beside_it) {
    const tj_case endless = {"endless", "", {1e6}, run_for_ever, NULL};
    tj_suite suite = {.count = 2, .trials = {{.subject = &endless}, {.subject = tj_case_at(1)}}};
    mock_error = 3;
    omp_set_num_threads(2);
    tj_suite_run(&suite, &(tj_suite_options){.fail_fast = true});
    ck_assert_int_eq(suite.count, 1);
    tj_suite_free(&suite);
}
END_TEST

TEST_SUITE("gate", threads_change_nothing_that_is_printed, a_failure_stops_the_cases_beside_it,
           the_gate_runs_once_and_refuses_by_name,
           only_the_whole_gate_is_a_pass_and_any_failure_revokes_it,
           a_run_waits_only_for_the_parts_that_it_needs, a_record_belongs_to_one_binary,
           without_a_cache_the_record_goes_to_a_private_folder, tiers_choose_their_versions,
           the_baseline_holds_figures_inside_their_limits, a_baseline_must_match_the_cases,
           no_report_shows_a_shortfall_as_a_pass)
