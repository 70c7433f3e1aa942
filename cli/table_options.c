#include "cli/table_options.h"

#include <math.h>
#include <string.h>
#include <strings.h>

#include "input/number.h"
#include "io/folder.h"

tj_status tj_parse_positive(const char *option, const char *text, tj_dimension dimension,
                            tj_list *list, tj_error *error) {
    tj_error why = {0};
    if (tj_list_parse(text, dimension, list, &why) != TJ_OK || list->count == 0) {
        return tj_error_add(error, TJ_BAD_INPUT, "%s %s: %s", option, text,
                            why.count > 0 ? why.text : "a number is needed");
    }
    for (int i = 0; i < list->count; i++) {
        if (!(list->value[i] > 0 && isfinite(list->value[i]))) {
            return tj_error_add(error, TJ_BAD_INPUT, "%s %s: each must be positive and finite",
                                option, text);
        }
    }
    return TJ_OK;
}

/* A bare number would be in code units, which no observer means. It shows by reading the same in
 * those as in seconds. */
tj_status tj_parse_times(const char *option, const char *text, tj_list *seconds, tj_error *error) {
    tj_list code;
    if (tj_parse_positive(option, text, TJ_DIM_TIME, &code, error) != TJ_OK ||
        tj_parse_positive(option, text, TJ_DIM_WALL_TIME, seconds, error) != TJ_OK) {
        return TJ_BAD_INPUT;
    }
    for (int i = 0; i < code.count; i++) {
        if (code.value[i] == seconds->value[i]) {
            return tj_error_add(error, TJ_BAD_INPUT,
                                "%s %s: give each time a unit, such as s, d or yr", option, text);
        }
    }
    return TJ_OK;
}

tj_status tj_check_table_name(const char *path, tj_error *error) {
    const char *extension = strrchr(path, '.');
    if (!extension || strcasecmp(extension, ".csv") != 0) {
        return tj_error_add(error, TJ_BAD_INPUT, "--out %s: the name must end in .csv", path);
    }
    if (tj_folder_owns_table(path)) {
        return tj_error_add(error, TJ_BAD_INPUT,
                            "--out %s: that name belongs to the run's own files; choose another",
                            path);
    }
    return TJ_OK;
}

FILE *tj_table_begin(const char *path, tj_error *error) {
    return path ? tj_file_begin(path, error) : stdout;
}

tj_status tj_table_end(FILE *out, const char *path, tj_status status, tj_error *error) {
    if (!path) {
        return status;
    }
    if (status != TJ_OK) {
        (void)fclose(out);
        (void)remove(tj_path_temporary(path).text);
        return status;
    }
    return tj_file_finish(out, path, error);
}
