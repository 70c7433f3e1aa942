#include "problems/jet_profile.h"

#include <gsl/gsl_integration.h>
#include <math.h>

#include "base/units.h"
#include "input/plausible.h"
#include "input/table_notes.h"

enum { THETA, ENERGY, LORENTZ };

static const tj_table_column columns[] = {
    [THETA] = {"theta", "angle", TJ_DIM_ANGLE, NULL, TJ_SIGN_NOT_NEGATIVE, .required = true},
    [ENERGY] = {"energy_iso", "e_iso eiso", TJ_DIM_ENERGY, NULL, TJ_SIGN_NOT_NEGATIVE,
                .required = true, .logarithm = true},
    [LORENTZ] = {"lorentz", "lorentz_factor gamma gamma0 gamma_0", .logarithm = true},
    {0},
};

/* As for problem.lorentz. */
static const double most_lorentz = 3000;
/* An angle that is pi, rounded up. */
static const double most_theta = 3.15;

bool tj_profile_lists_lorentz(const tj_jet_profile *profile) {
    return profile->grid.table.column[LORENTZ] != NULL;
}

static tj_status check_row(const tj_jet_profile *profile, size_t row, tj_error *error) {
    const tj_table *table = &profile->grid.table;
    const double theta = table->column[THETA][row];
    const double lorentz = tj_profile_lists_lorentz(profile) ? table->column[LORENTZ][row] : 1;
    if (theta > most_theta) {
        return tj_error_add(error, TJ_BAD_INPUT,
                            "%s: line %d, column theta: %g radians is more than pi; for degrees "
                            "write theta [deg]",
                            profile->file, table->line[row], theta);
    }
    if (lorentz < 1 || lorentz > most_lorentz) {
        return tj_error_add(error, TJ_BAD_INPUT,
                            "%s: line %d, column lorentz: %g is not from 1 to %g", profile->file,
                            table->line[row], lorentz, most_lorentz);
    }
    return TJ_OK;
}

static double largest(const tj_table *table, int column) {
    double most = 0;
    for (size_t row = 0; row < table->rows; row++) {
        most = fmax(most, table->column[column][row]);
    }
    return most;
}

static tj_status read_table(tj_jet_profile *profile, tj_error *error) {
    const tj_table *table = &profile->grid.table;
    tj_status status = tj_grid_read(&profile->grid, profile->file, columns, 1, error);
    for (size_t row = 0; status == TJ_OK && row < table->rows; row++) {
        status = check_row(profile, row, error);
    }
    if (status != TJ_OK) {
        return status;
    }
    profile->peak.energy = largest(table, ENERGY);
    if (tj_profile_lists_lorentz(profile)) {
        profile->peak.lorentz = largest(table, LORENTZ);
    }
    if (table->rows < 2 || profile->peak.energy == 0) {
        return tj_error_add(error, TJ_BAD_INPUT,
                            "%s: a jet's profile needs at least two rows, and some energy",
                            profile->file);
    }
    /* The start's time and the domain follow from the energy, so a warning would come too late. */
    if (!tj_table_heading(table, ENERGY)->unit[0] &&
        tj_is_mistaken(TJ_DIM_ENERGY, profile->peak.energy)) {
        return tj_error_add(error, TJ_BAD_INPUT,
                            "%s: column energy_iso has no unit, so its %.3g is in G = c = M_sun = "
                            "1, which is %.3g erg; for cgs write energy_iso [erg], and to confirm "
                            "it energy_iso [code]",
                            profile->file, profile->peak.energy,
                            tj_in_cgs(TJ_DIM_ENERGY, profile->peak.energy));
    }
    tj_table_describe((tj_table_account){table, columns, profile->file, .kind = "a jet's profile"},
                      &profile->notes);
    return TJ_OK;
}

tj_status tj_profile_load(tj_jet_profile *profile, tj_error *error) {
    tj_profile_free(profile);
    profile->peak = profile->axis;
    const bool tabled = profile->shape == TJ_PROFILE_TABLE;
    if (tabled != tj_is_set(profile->file)) {
        return tj_error_add(error, TJ_BAD_INPUT, "%s",
                            tabled ? "problem.profile = table needs problem.file"
                                   : "problem.file needs problem.profile = table");
    }
    return tabled ? read_table(profile, error) : TJ_OK;
}

void tj_profile_free(tj_jet_profile *profile) {
    tj_grid_free(&profile->grid);
    profile->notes = (tj_notes){0};
}

static double listed(const tj_jet_profile *profile, int column, double theta) {
    const tj_grid *grid = &profile->grid;
    return tj_grid_value(grid, column, tj_grid_locate(grid, 0, theta), (tj_bracket){0});
}

/* For an angle inside the jet's edge. */
static double energy_at(const tj_jet_profile *profile, double theta) {
    const double x2 = tj_square(theta / profile->core);
    switch (profile->shape) {
    case TJ_PROFILE_GAUSSIAN:
        return profile->peak.energy * exp(-x2 / 2);
    case TJ_PROFILE_POWER_LAW:
        return profile->peak.energy * pow(1 + x2 / profile->index, -profile->index / 2);
    case TJ_PROFILE_TABLE:
        return listed(profile, ENERGY, theta);
    default:
        return profile->peak.energy;
    }
}

static double edge_of(const tj_jet_profile *profile) {
    if (profile->shape == TJ_PROFILE_TABLE) {
        return tj_grid_last(&profile->grid, 0);
    }
    return profile->shape == TJ_PROFILE_TOP_HAT ? profile->core : profile->wing;
}

/* The profile is smooth from theta to here, and varies little enough for one quadrature rule. */
static double smooth_until(const tj_jet_profile *profile, double theta) {
    if (profile->shape != TJ_PROFILE_TABLE) {
        return theta + 0.2 * fmax(theta, profile->core);
    }
    const double *nodes = profile->grid.axis[0];
    const size_t row = tj_find_interval(nodes, profile->grid.count[0], theta);
    return theta < nodes[row] ? nodes[row] : nodes[row + 1];
}

/* dE / dtheta, over 2 pi. */
static double energy_density(double theta, void *profile) {
    return energy_at(profile, theta) * sin(theta);
}

/* The same, times W - 1. */
static double lorentz_density(double theta, void *context) {
    const tj_jet_profile *profile = context;
    const double energy = energy_at(profile, theta);
    const double excess = tj_profile_lists_lorentz(profile)
                              ? listed(profile, LORENTZ, theta) - 1
                              : (profile->peak.lorentz - 1) *
                                    pow(energy / profile->peak.energy, profile->lorentz_power);
    return excess * energy * sin(theta);
}

static double integral(double (*density)(double theta, void *profile), tj_jet_profile profile,
                       const tj_wedge *wedge) {
    const gsl_function function = {density, &profile};
    const double end = fmin(wedge->upper, edge_of(&profile));
    double sum = 0;
    double from = wedge->lower;
    while (from < end) {
        const double to = fmin(end, smooth_until(&profile, from));
        double part = 0;
        double unused[3];
        gsl_integration_qk15(&function, from, to, &part, unused, unused + 1, unused + 2);
        sum += part;
        from = to;
    }
    return sum;
}

tj_beam tj_profile_mean(const tj_jet_profile *profile, const tj_wedge *wedge) {
    const double energy = integral(energy_density, *profile, wedge);
    if (energy == 0) {
        return (tj_beam){0, 1};
    }
    return (tj_beam){2 * TJ_PI * energy / wedge->solid_angle,
                     1 + integral(lorentz_density, *profile, wedge) / energy};
}
