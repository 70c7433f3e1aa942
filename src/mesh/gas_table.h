/* Gas given as a table in r or t, and in the angles.
 *
 * The file's velocities are those that the normal observer measures, in units of c, along its own
 * orthonormal axes: the phi axis along d/dphi, and the r axis normal to the spheres r = constant.
 * Density and pressure are interpolated in their logarithms and W v linearly, so that every
 * interpolated state is physical. The comoving field is linear too, but b^2 / rho is never above
 * its own linear interpolant. */
#ifndef TJ_MESH_GAS_TABLE_H
#define TJ_MESH_GAS_TABLE_H

#include "input/gas_file.h"
#include "mesh/mesh.h"
#include "physics/cell.h"

/* Reads the file with a column for each of the run's scalars. On failure `table` is empty. */
tj_status tj_gas_table_load(tj_gas_table *table, tj_gas_source source,
                            const tj_variables *variables, tj_error *error);

/* Widens the scalars' bounds to hold all that the table gives from the radius or time `x` on. */
void tj_gas_table_admit(const tj_gas_table *table, double x, tj_variables *variables);

/* Refuses a mesh that is axisymmetric when the table is not. */
tj_status tj_gas_table_keeps_phi(const tj_gas_table *table, const char *path,
                                 const tj_mesh_config *mesh, tj_error *error);

/* Refuses a mesh that reaches past the table's theta by more than the table's own spacing. Adds a
 * warning to its notes if the mesh leaves out gas beyond the equator. */
tj_status tj_gas_table_covers(tj_gas_table *table, const char *path, const tj_mesh_config *mesh,
                              tj_error *error);

/* The same for a table whose axis leans by `tilt`. One that ends at the equator is marked as
 * `mirrored`, and whoever evaluates it must then fold the other hemisphere onto it. */
tj_status tj_gas_table_tilt(tj_gas_table *table, const char *path, const tj_mesh_config *mesh,
                            double tilt, tj_error *error);

/* The gas at the radius or time `x`, with u along the observer's axes. Beyond the table's edges,
 * their values. */
tj_prim tj_gas_table_at(const tj_gas_table *table, double x, double theta, double phi);

/* The same as a mesh sees it. An axisymmetric one gets the mean over phi, which keeps the density,
 * the pressure, the comoving field and the flux of mass. `mesh` may be NULL, for no mean. */
tj_prim tj_gas_table_on(const tj_gas_table *table, const tj_mesh_config *mesh, double x,
                        double theta, double phi);

/* The gas that one row of the grid holds. */
tj_prim tj_gas_table_row(const tj_gas_table *table, size_t row);

/* The mean of ejecta over a track, which keeps their mass wherever their bins' edges lie. */
tj_prim tj_gas_ejecta_in(const tj_gas_table *table, double r, const tj_wedge *track);

/* The first radius above `from` at which the gas in a track jumps, or `to` if that is less. */
double tj_gas_table_next_jump(const tj_gas_table *table, const tj_wedge *track, double from,
                              double to);

/* The rest mass inside r, of a table in radius, as flat space would hold it. It is over the whole
 * sphere, for which the table's own angles stand. */
double tj_gas_table_mass(const tj_gas_table *table, double r);

/* The rest is in gas_frame.c. */

/* Once the metric and the equation of state are known, and before the table is evaluated: puts its
 * velocities along the observer's axes and its field in the frame of the gas, and warns if the
 * Lorentz factors, masses or energies that it states are those of another metric or gas. A table in
 * time is on the sphere `r`. */
void tj_gas_table_settle(tj_gas_table *table, const char *path, const tj_gas *gas, double r);

/* The same gas with u in the background basis, which is what the solver holds. */
tj_prim tj_gas_in_background(tj_prim gas, const tj_spacetime *spacetime, double r, double theta);

#endif
