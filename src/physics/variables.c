#include "physics/variables.h"

#include <stdio.h>

tj_variables tj_variables_make(bool field) {
    tj_variables variables = tj_fluid_variables;
    if (field) {
        variables.at[TJ_B] =
            (tj_variable){"b_comoving", TJ_DIM_FIELD, TJ_UNBOUNDED, TJ_AT_ORIGIN | TJ_AT_AXIS,
                          .conserved = {"magnetic_flux", TJ_DIM_NONE, TJ_OVER_ARM}};
        variables.first_scalar = variables.count = TJ_B + 1;
    }
    return variables;
}

void tj_variables_add_scalar(tj_variables *variables, const char *name) {
    tj_variable *scalar = &variables->at[variables->count++];
    *scalar = (tj_variable){.bounds = TJ_UNBOUNDED, .conserved = {"", TJ_DIM_MASS, TJ_WITH_MASS}};
    (void)snprintf(scalar->name, sizeof scalar->name, "%s", name);
    (void)snprintf(scalar->conserved.name, sizeof scalar->conserved.name, "%s_mass", name);
}

void tj_variables_admit(tj_variables *variables, const double *values) {
    for (int v = variables->first_scalar; v < variables->count; v++) {
        tj_range_widen(&variables->at[v].bounds, values[v]);
    }
}

tj_names tj_variables_names(const tj_variables *variables, int first, bool conserved) {
    tj_names names = {""};
    char *end = names.text;
    for (int v = first; v < variables->count; v++) {
        const tj_variable *variable = &variables->at[v];
        end = stpcpy(stpcpy(end, v > first ? " " : ""),
                     conserved ? variable->conserved.name : variable->name);
    }
    return names;
}

int tj_variables_find(const tj_variables *variables, const char *name) {
    for (int v = 0; v < variables->count; v++) {
        if (strcmp(variables->at[v].name, name) == 0) {
            return v;
        }
    }
    return -1;
}
