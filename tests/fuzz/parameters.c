/* Any file gives an error, or a setup that prints and loads back to the same text. */
#include "run/parameters.h"
#include "input/ini_file.h"
#include "input/text.h"
#include "run/setup.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

static bool is_path(const char *key) {
    bool path = false;
    for (int i = 0; tj_problem_at(i) && !path; i++) {
        tj_error error = {0};
        static tj_setup *defaults[64];
        defaults[i] = defaults[i] ? defaults[i] : tj_setup_defaults(tj_problem_at(i), &error);
        const tj_slot *slot = tj_parameters_find(defaults[i]->parameters, key);
        path = slot && slot->param->type == TJ_PARAM_PATH;
    }
    return path;
}

/* A problem may open the files that it is given, and must stay in the fuzzer's own folder. */
static void note_escape(void *escapes, const tj_ini_entry *entry) {
    *(bool *)escapes |= strchr(entry->value, '/') && is_path(entry->key);
}

static char *load_and_print(const char *text) {
    tj_error error = {0};
    tj_setup *setup = tj_setup_parse(text, "fuzzed.ini", NULL, &error);
    assert(!setup == (error.count > 0));
    char *printed = setup ? tj_setup_print(setup) : NULL;
    tj_setup_free(setup);
    return printed;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    tj_error error = {0};
    tj_text text;
    if (tj_text_decode(&text, data, size, "fuzzed.ini", &error) != TJ_OK) {
        return 0;
    }
    bool escapes = false;
    (void)tj_ini_parse(text.data, note_escape, &escapes, &error);
    char *first = escapes ? NULL : load_and_print(text.data);
    char *second = first ? load_and_print(first) : NULL;
    assert(!first || (second && strcmp(first, second) == 0));
    free(second);
    free(first);
    tj_text_free(&text);
    return 0;
}
