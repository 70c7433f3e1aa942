#include "run/kept_keys.h"

#include <string.h>

#include "input/ini_file.h"
#include "run/parameters.h"

typedef struct {
    const tj_param *params;
    char *base;
    tj_error *error;
} reading;

static void take_key(void *context, const tj_ini_entry *entry) {
    const reading *into = context;
    for (const tj_param *param = into->params; !entry->fault && param->key; param++) {
        if (strcmp(param->key, entry->key) == 0) {
            (void)tj_value_parse(param, entry->value, into->base + param->offset, into->error);
        }
    }
}

tj_status tj_kept_keys_read(const tj_param *params, void *base, const char *text, tj_error *error) {
    const int known = error->count;
    tj_parameters defaults = {0};
    if (tj_parameters_declare(&defaults, params, base, error) == TJ_OK) {
        (void)tj_ini_parse(text, take_key, &(reading){params, base, error}, error);
    }
    tj_parameters_free(&defaults);
    return error->count == known ? TJ_OK : TJ_BAD_INPUT;
}
