/* Initial data from a user's file, inside a medium, for the problems that build on it. */
#ifndef TJ_PROBLEMS_TABLE_H
#define TJ_PROBLEMS_TABLE_H

#include "mesh/gas_table.h"
#include "problems/problem.h"

typedef struct {
    const char *file, *columns;
    double ambient_rho, ambient_pressure, ambient_slope;
    tj_medium medium;
    double age, warmth; /* of ejecta in bins */

    tj_gas_table table;
    tj_status reading; /* with `failure`, how reading it ended: a pipe cannot be read twice */
    tj_error failure;
    double edge;    /* the table's last radius */
    tj_prim beyond; /* the medium just outside it */
    double sliver;  /* the narrowest starting cell, as a fraction of a regular one */
    const tj_sim *sim;
} tj_tabulated;

/* Its entries in the parameters of any struct that begins with a tj_tabulated. */
#define TJ_TABLE_AT(field) offsetof(tj_tabulated, field)
/* clang-format off */
#define TJ_TABLE_FILE_PARAMS                                                                       \
    {"problem.file", TJ_TABLE_AT(file), "",                                                        \
     "A MESA profile, a KEPLER model, an export, or a table such as r, rho and pressure.",         \
     TJ_PARAM_PATH, .resumable = true},                                                            \
    {"problem.columns", TJ_TABLE_AT(columns), "",                                                  \
     "The file's columns in order, in place of its header: r [km], -, rho [g/cm3] skips one.",     \
     TJ_PARAM_TEXT, .resumable = true}
/* clang-format on */

/* As in tj_problem and tj_initial_state, for any `self` that begins with a tj_tabulated. Where
 * mesh.r_min or mesh.r_max is 0, `configure` takes it from the file. */
tj_medium *tj_tabulated_medium(void *self);
void tj_tabulated_imply(void *self, const tj_draft *draft);
tj_status tj_tabulated_configure(void *self, tj_sim_config *config, tj_error *error);
tj_status tj_tabulated_prepare(void *self, const tj_sim *sim, tj_error *error);
void tj_tabulated_release(void *self);
uint64_t tj_tabulated_digest(const void *self);
const tj_notes *tj_tabulated_notes(const void *self);
tj_prim tj_tabulated_state(const void *self, double time, tj_point at);
double tj_tabulated_next_face(const void *self, tj_point at, double regular);
void tj_tabulated_admit(const void *self, tj_range radii, tj_variables *variables);

/* Gas beyond the table's edge, or anywhere if there is no file, with its ambient scalars. */
tj_prim tj_tabulated_ambient(const tj_tabulated *problem, tj_prim gas, tj_point at);

/* Reads problem.file, unless it has been read. `prepare` does so too. */
tj_status tj_tabulated_read(tj_tabulated *problem, const tj_sim_config *config, tj_error *error);

/* The rest mass of the file's gas inside r, over the whole sphere, once it has been read. */
double tj_tabulated_mass_inside(const void *self, double r);

#endif
