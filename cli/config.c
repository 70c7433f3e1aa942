#include "cli/command.h"
#include "run/doubts.h"

#include <stdlib.h>

static tj_status print_resolved(const char *const *arguments, tj_error *error) {
    tj_setup *setup = tj_setup_load(arguments[0], arguments + 1, error);
    if (!setup) {
        return TJ_BAD_INPUT;
    }
    tj_warn_of_doubts(setup, stderr);
    char *text = tj_setup_print(setup);
    tj_setup_free(setup);
    if (!text) {
        return tj_error_add(error, TJ_FAILED, "not enough memory to print the parameters");
    }
    fputs(text, stdout);
    free(text);
    return TJ_OK;
}

static tj_status config(const char **arguments, tj_error *error) {
    bool presets = false;
    bool manual = false;
    const tj_option options[] = {{"--presets", &presets, NULL}, {"--manual", &manual, NULL}, {0}};
    if (tj_take_options(arguments, options, error) != TJ_OK) {
        return TJ_BAD_INPUT;
    }
    if (presets + manual + (arguments[0] != NULL) != 1) {
        return tj_usage_error(&tj_config_command,
                              "give a preset or a file, or else one option; --presets lists them",
                              error);
    }
    if (presets) {
        for (int i = 0; tj_problem_at(i); i++) {
            printf("%-16s %s\n", tj_problem_at(i)->name, tj_problem_at(i)->summary);
        }
        return TJ_OK;
    }
    return manual ? tj_setup_print_manual(stdout, error) : print_resolved(arguments, error);
}

const tj_command tj_config_command = {
    .name = "config",
    .usage = "PRESET|FILE.ini [section.key=value ...]",
    .summary = "check parameters, and print them all as a commented INI file",
    .help = "  --presets   list the presets instead\n"
            "  --manual    print every key of every preset as Markdown tables instead\n\n"
            "To start a parameter file: tetrajet config jet mesh.n_theta=64 > my-jet.ini",
    .run = config,
};
