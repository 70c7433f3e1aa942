#include "cli/command.h"

#include <string.h>

tj_status tj_units_option(const char *value, bool *cgs, tj_error *error) {
    *cgs = value && strcmp(value, "cgs") == 0;
    if (value && !*cgs && strcmp(value, "code") != 0) {
        return tj_error_add(error, TJ_BAD_INPUT, "--units is code or cgs, not '%s'", value);
    }
    return TJ_OK;
}

int tj_argument_count(const char *const *arguments) {
    int count = 0;
    while (arguments[count]) {
        count++;
    }
    return count;
}

tj_status tj_usage_error(const tj_command *command, const char *complaint, tj_error *error) {
    tj_error_add(error, TJ_BAD_INPUT, "%s", complaint);
    return tj_error_add(error, TJ_BAD_INPUT, "usage: tetrajet %s %s", command->name,
                        command->usage);
}
