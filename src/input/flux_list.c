#include "input/flux_list.h"

#include <string.h>

#include "input/options.h"

enum { OPTIONS = 8 };

typedef struct {
    tj_flux_list *list;
    tj_flux_source *scope; /* where the next option goes */
    const char *surplus;   /* a table for which there is no room */
    tj_option options[OPTIONS + 1];
} reading;

static bool is_option(const char *argument, const char *name) {
    return strcspn(argument, "=") == strlen(name) && strncmp(argument, name, strlen(name)) == 0;
}

static const tj_option *options_at(void *context, const char *argument) {
    reading *self = context;
    tj_flux_list *list = self->list;
    const int count = tj_flux_list_count(list);
    const bool room = count < TJ_FLUX_TABLES;
    if (is_option(argument, "--table") && room) {
        self->scope = &list->own[count];
    } else if (is_option(argument, "--observed")) {
        self->scope = &list->shared;
    }
    const char **path = room ? &list->own[count].path : &self->surplus;
    tj_flux_source *scope = self->scope;
    const tj_option options[OPTIONS] = {
        {"--observed", NULL, path},           {"--table", NULL, path},
        {"--columns", NULL, &scope->names},   {"--frequency", NULL, &scope->frequency},
        {"--band", NULL, &scope->band},       {"--epoch", NULL, &scope->epoch},
        {"--between", NULL, &scope->between}, {"--error-floor", NULL, &scope->error_floor}};
    return memcpy(self->options, options, sizeof options);
}

tj_status tj_flux_list_take(tj_flux_list *list, const char **arguments, tj_error *error) {
    reading self = {list, .scope = &list->shared};
    const tj_status status = tj_take_options_from(arguments, options_at, &self, error);
    return self.surplus
               ? tj_error_add(error, TJ_BAD_INPUT,
                              "--observed or --table is given too many times; the most is %d",
                              TJ_FLUX_TABLES)
               : status;
}

int tj_flux_list_count(const tj_flux_list *list) {
    int count = 0;
    while (count < TJ_FLUX_TABLES && list->own[count].path) {
        count++;
    }
    return count;
}

static const char *either(const char *own, const char *shared) {
    return own ? own : shared;
}

tj_flux_source tj_flux_list_source(const tj_flux_list *list, int index) {
    const tj_flux_source *own = &list->own[index];
    const tj_flux_source *shared = &list->shared;
    return (tj_flux_source){own->path,
                            either(own->names, shared->names),
                            either(own->frequency, shared->frequency),
                            either(own->band, shared->band),
                            either(own->epoch, shared->epoch),
                            either(own->between, shared->between),
                            either(own->error_floor, shared->error_floor),
                            .shared_names = !own->names && tj_flux_list_count(list) > 1};
}
