#include "initial/scalars.h"

#include <strings.h>

#include "input/gas_reader.h"
#include "input/gas_scalars.h"
#include "input/spelling.h"

#define AT(field) offsetof(tj_scalars_config, field)
const tj_param tj_scalars_params[] = {
    {"scalars.names", AT(names), "",
     "Up to 16 passive scalars, such as ye, ni56. Each is a column of any table of gas.",
     .type = TJ_PARAM_TEXT},
    {"scalars.ambient", AT(ambient), "",
     "Their values where no table gives them; by default those at a table's edge, or 0.",
     TJ_PARAM_LIST, .needs = "scalars.names"},
    {0},
};

#define LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"

static tj_status declare_one(tj_variables *variables, const char *word, size_t length,
                             tj_error *error) {
    if (length >= TJ_NAME_SIZE) {
        return tj_error_add(error, TJ_BAD_INPUT, "scalars.names: %.*s is longer than %d characters",
                            (int)length, word, TJ_NAME_SIZE - 1);
    }
    char name[TJ_NAME_SIZE] = "";
    memcpy(name, word, length);
    if (strspn(name, LETTERS) == 0 || strspn(name, LETTERS "0123456789_") < length) {
        return tj_error_add(error, TJ_BAD_INPUT,
                            "scalars.names: %s must begin with a letter, and have only letters, "
                            "digits and _",
                            name);
    }
    for (int v = 0; v < variables->count; v++) {
        const char *other = variables->at[v].name;
        if (v < variables->first_scalar && strcasecmp(name, other) == 0) {
            return tj_error_add(error, TJ_BAD_INPUT,
                                "scalars.names: %s clashes with the variable %s", name, other);
        }
        if (v >= variables->first_scalar && tj_gas_scalars_clash(name, other)) {
            return tj_error_add(error, TJ_BAD_INPUT,
                                "scalars.names: %s repeats %s; tables ignore letter case and _",
                                name, other);
        }
    }
    tj_variables_add_scalar(variables, name);
    return TJ_OK;
}

tj_status tj_scalars_declare(const tj_scalars_config *config, tj_variables *variables,
                             tj_error *error) {
    static const char gaps[] = ", \t";
    tj_status status = TJ_OK;
    int count = 0;
    for (const char *at = config->names ? config->names : ""; *(at += strspn(at, gaps));) {
        const size_t length = strcspn(at, gaps);
        if (++count <= TJ_MOST_SCALARS && declare_one(variables, at, length, error) != TJ_OK) {
            status = TJ_BAD_INPUT;
        }
        at += length;
    }
    if (count > TJ_MOST_SCALARS) {
        return tj_error_add(error, TJ_BAD_INPUT, "scalars.names has %d names, and the limit is %d",
                            count, TJ_MOST_SCALARS);
    }
    return status;
}

tj_variables tj_scalars_variables(const tj_scalars_config *config, bool field) {
    tj_variables variables = tj_variables_make(field);
    tj_error unused = {0};
    (void)tj_scalars_declare(config, &variables, &unused);
    return variables;
}

static void check_free(const tj_variables *variables, const char *name, tj_error *error) {
    /* Beside the columns that tables are read by: those of an export, the attributes of Python's
     * Snapshot, and the stem of the history's central_mass. */
    static const char in_outputs[] =
        "track phi_upper verified format_version step path theta_faces "
        "track_start track_theta track_phi angles speeds draw scalars central";
    for (int v = 0; v < variables->count; v++) {
        if (strcasecmp(name, variables->at[v].conserved.name) == 0) {
            tj_error_add(error, TJ_BAD_INPUT,
                         "scalars.names: %s clashes with the conserved variable %s", name,
                         variables->at[v].conserved.name);
            return;
        }
    }
    if (tj_gas_uses_name(name) || tj_is_among(name, strlen(name), in_outputs) ||
        (tj_has_field(variables) && tj_is_among(name, strlen(name), "b_phi sigma"))) {
        tj_error_add(error, TJ_BAD_INPUT,
                     "scalars.names: %s clashes with a column that tables or outputs already have; "
                     "choose another name",
                     name);
    }
}

static void check_length(const char *key, const tj_list *list, int scalars, tj_error *error) {
    if (list->count != 0 && list->count != scalars) {
        tj_error_add(error, TJ_BAD_INPUT,
                     "%s needs one value for each of scalars.names: %d, and not %d", key, scalars,
                     list->count);
    }
}

tj_status tj_scalars_check(const tj_scalars_config *config, bool field, const tj_list *of_engine,
                           tj_error *error) {
    tj_variables variables = tj_variables_make(field);
    const int before = error->count;
    if (tj_scalars_declare(config, &variables, error) == TJ_OK) {
        check_length("scalars.ambient", &config->ambient, variables.count - variables.first_scalar,
                     error);
        check_length("engine.scalars", of_engine, variables.count - variables.first_scalar, error);
    }
    for (int v = variables.first_scalar; v < variables.count; v++) {
        check_free(&variables, variables.at[v].name, error);
    }
    return error->count == before ? TJ_OK : TJ_BAD_INPUT;
}

static void clear_bounds(tj_variables *variables) {
    for (int v = variables->first_scalar; v < variables->count; v++) {
        variables->at[v].bounds = TJ_EMPTY_RANGE;
    }
}

void tj_scalars_bound_initial(tj_variables *variables, const tj_initial_state *initial) {
    clear_bounds(variables);
    tj_initial_admit(initial, (tj_range){0, HUGE_VAL}, variables);
}

static void admit_cells(tj_variables *variables, const tj_mesh *mesh) {
    for (int j = mesh->first; j < mesh->last; j++) {
        const tj_track *track = &mesh->tracks[j];
        for (int v = variables->first_scalar; v < variables->count; v++) {
            for (int i = 0; i < track->count; i++) {
                tj_range_widen(&variables->at[v].bounds, track->now.prim[v][i]);
            }
        }
    }
}

/* The initial state, at the radii where ghosts and new cells can read it. */
static void admit_surroundings(tj_variables *variables, const tj_boundary *boundary) {
    const tj_boundary_config *config = &boundary->config;
    const tj_mesh_config *mesh = &boundary->mesh->config;
    const double reach =
        config->grow ? HUGE_VAL : tj_mesh_regular_face(boundary->mesh, mesh->r_max, TJ_GHOSTS + 1);
    if (config->grow || config->outer == TJ_BOUNDARY_DIRICHLET) {
        tj_initial_admit(&boundary->initial, (tj_range){mesh->r_max, reach}, variables);
    }
    if (config->inner == TJ_BOUNDARY_DIRICHLET && (mesh->r_min > 0 || config->cut_radius > 0)) {
        const bool moves = config->inner_speed > 0 || config->inner_fraction > 0;
        const double furthest = moves ? reach : fmax(mesh->r_min, config->cut_radius);
        tj_initial_admit(&boundary->initial, (tj_range){0, furthest}, variables);
    }
    if (config->theta == TJ_BOUNDARY_DIRICHLET &&
        !(tj_on_axis(mesh->theta_min) && tj_on_axis(mesh->theta_max))) {
        tj_initial_admit(&boundary->initial, (tj_range){0, reach}, variables);
    }
}

/* Adding 0 turns -0 into 0, between which the order of the ranks would otherwise choose. */
static void share_bounds(tj_variables *variables, tj_comm comm) {
    for (int v = variables->first_scalar; v < variables->count; v++) {
        tj_range *bounds = &variables->at[v].bounds;
        double ends[] = {-bounds->lowest, bounds->highest};
        tj_comm_largest(comm, ends, 2);
        *bounds = (tj_range){-ends[0] + 0.0, ends[1] + 0.0};
    }
}

void tj_scalars_bound(tj_variables *variables, const tj_boundary *boundary, const tj_prim *engine,
                      bool inherited) {
    if (!inherited) {
        clear_bounds(variables);
    }
    admit_cells(variables, boundary->mesh);
    admit_surroundings(variables, boundary);
    tj_gas_table_admit(&boundary->inflow.table, -HUGE_VAL, variables);
    if (engine) {
        tj_variables_admit(variables, engine->q);
    }
    share_bounds(variables, boundary->mesh->comm);
}
