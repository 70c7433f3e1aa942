#include "run/idle_keys.h"
#include "run/setup.h"
#include "tests/suite.h"

START_TEST(every_need_names_keys_and_choices_that_exist) {
    int judged = 0;
    for (int k = 0; tj_problem_at(k); k++) {
        tj_error error = {0};
        tj_setup *setup = tj_setup_defaults(tj_problem_at(k), &error);
        ck_assert_msg(setup, "%s", error.text);
        for (int i = 0; i < setup->parameters->count; i++) {
            const tj_param *param = setup->parameters->slots[i].param;
            ck_assert_msg(param->acts ? param->needs != NULL
                                      : tj_needs_are_declared(setup->parameters, param),
                          "the needs of %s cannot be judged", param->key);
            judged += param->needs != NULL;
        }
        tj_setup_free(setup);
    }
    ck_assert_int_gt(judged, 0);
}
END_TEST

START_TEST(a_misspelt_need_is_found) {
    static const char *const misspelt[] = {"mesh.motoin = moving",
                                           "mesh.motion = fixed or movign",
                                           "engine.power or engine.powr_file",
                                           "engine.power and no engine.powr_file",
                                           "mesh.nphi above 1",
                                           "mesh.n_phi = 2"};
    tj_error error = {0};
    tj_setup *setup = tj_setup_defaults(NULL, &error);
    ck_assert_msg(setup, "%s", error.text);
    for (size_t i = 0; i < sizeof misspelt / sizeof *misspelt; i++) {
        ck_assert_msg(!tj_needs_are_declared(setup->parameters, &(tj_param){.needs = misspelt[i]}),
                      "\"%s\" passes", misspelt[i]);
    }
    tj_setup_free(setup);
}
END_TEST

TEST_SUITE("idle keys", every_need_names_keys_and_choices_that_exist, a_misspelt_need_is_found)
