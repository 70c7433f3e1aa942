#include "io/history.h"

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <string.h>
#include <unistd.h>

#include "sources/gravity.h"

/* The last of the fixed columns are only for runs with self-gravity. Each scalar adds two. */
enum {
    GRAVITY_COLUMNS = 2,
    FIELD_COLUMNS = 2 + TJ_ENERGY_FORMS,
    MOST_FIXED = 32,
    MOST_COLUMNS = MOST_FIXED + FIELD_COLUMNS + 2 * TJ_MOST_SCALARS,
    COLUMN_SIZE = 64
};

static double residual_over(const tj_totals *totals, int variable, double least_scale) {
    const double initial = totals->ledger.account[TJ_ACCOUNT_INITIAL][variable];
    const double injected = totals->ledger.account[TJ_ACCOUNT_ENGINE][variable];
    const double scale = fmax(fmax(fabs(totals->held.q[variable]), least_scale),
                              fmax(fabs(initial), fabs(injected)));
    return scale > 0 ? tj_totals_residual(totals, variable) / scale : 0;
}

double tj_relative_residual(const tj_totals *totals, int variable) {
    return residual_over(totals, variable, 0);
}

/* A field of both signs may cancel in the total, and one that has left has none. */
double tj_flux_residual(const tj_totals *totals) {
    double scale = totals->field.unsigned_flux;
    for (int account = 0; account < TJ_ACCOUNTS; account++)
        scale = fmax(scale, fabs(totals->ledger.account[account][TJ_MAGNETIC_FLUX]));
    return residual_over(totals, TJ_MAGNETIC_FLUX, scale);
}

typedef struct {
    char name[COLUMN_SIZE];
    double value;
} column;

static void describe_field(const tj_totals *totals, column columns[FIELD_COLUMNS]) {
    for (int form = 0; form < TJ_ENERGY_FORMS; form++) {
        (void)snprintf(columns[form].name, COLUMN_SIZE, "energy_%s", tj_energy_form_names[form]);
        columns[form].value = totals->field.energy.of[form];
    }
    columns[TJ_ENERGY_FORMS] = (column){"magnetic_flux", totals->held.q[TJ_MAGNETIC_FLUX]};
    columns[TJ_ENERGY_FORMS + 1] = (column){"magnetic_flux_residual", tj_flux_residual(totals)};
}

/* Values of both signs may cancel in the total, though not in its round-off. */
static void describe_scalar(const tj_variables *variables, const tj_totals *totals, int v,
                            column pair[2]) {
    const tj_variable *scalar = &variables->at[v];
    const double cancelling = fmin(-scalar->bounds.lowest, scalar->bounds.highest);
    pair[0].value = totals->held.q[v];
    pair[1].value = residual_over(totals, v, cancelling * totals->held.q[TJ_MASS]);
    (void)snprintf(pair[0].name, COLUMN_SIZE, "%s", scalar->conserved.name);
    (void)snprintf(pair[1].name, COLUMN_SIZE, "%s_residual", scalar->conserved.name);
}

/* Writes the row, after the column names if `heading`, and returns the length. */
static size_t format_row(char *text, size_t size, bool heading, const tj_sim *sim,
                         const tj_totals *totals, bool verified) {
    const double *engine = totals->ledger.account[TJ_ACCOUNT_ENGINE];
    const column fixed[] = {
        {"time", sim->clock.time},
        {"step", (double)sim->clock.step},
        {"dt", sim->clock.dt},
        {"cells", (double)sim->stats.cells},
        {"r_min", sim->stats.r_min},
        {"r_max", sim->stats.r_max},
        {"rho_max", totals->rho_max},
        {"lorentz_max", totals->lorentz_max},
        {"mass", totals->held.q[TJ_MASS]},
        {"energy", totals->held.q[TJ_TAU]},
        {"angular_momentum", totals->held.q[TJ_S_PHI]},
        {"engine_energy", engine[TJ_TAU] + engine[TJ_MASS]},
        {"mass_residual", tj_relative_residual(totals, TJ_MASS)},
        {"energy_residual", tj_relative_residual(totals, TJ_TAU)},
        {"angular_momentum_residual", tj_relative_residual(totals, TJ_S_PHI)},
        {"shock_radius", sim->stats.shock_radius},
        {"rate_r", sim->stats.rate_r},
        {"rate_theta", sim->stats.rate_theta},
        {"rate_axis", sim->stats.rate_axis},
        {"verified", verified},
        {"potential_energy", tj_gravity_energy(sim->gravity)},
        {"central_mass", tj_gravity_central_mass(sim->gravity)},
    };
    _Static_assert(sizeof fixed / sizeof *fixed <= MOST_FIXED, "room");
    column columns[MOST_COLUMNS];
    memcpy(columns, fixed, sizeof fixed);
    size_t count = sizeof fixed / sizeof *fixed - (sim->gravity ? 0 : GRAVITY_COLUMNS);
    if (totals->magnetised) {
        describe_field(totals, columns + count);
        count += FIELD_COLUMNS;
    }
    for (int v = sim->variables.first_scalar; v < sim->variables.count; v++, count += 2)
        describe_scalar(&sim->variables, totals, v, columns + count);
    size_t length = 0;
    for (size_t k = 0; heading && k < count; k++)
        length += (size_t)snprintf(text + length, size - length, "%s%c", columns[k].name,
                                   k + 1 < count ? ',' : '\n');
    for (size_t k = 0; k < count; k++)
        length += (size_t)snprintf(text + length, size - length, "%.17g%c", columns[k].value,
                                   k + 1 < count ? ',' : '\n');
    return length;
}

static tj_status write_failure(const tj_history *history, tj_error *error) {
    return tj_error_add(error, TJ_FAILED, "cannot write %s: %s", history->path.text,
                        strerror(errno));
}

/* The length of the whole lines within the first `size` bytes; negative if they cannot be read. */
static int64_t whole_lines(int descriptor, int64_t size) {
    const int64_t present = lseek(descriptor, 0, SEEK_END);
    for (size = present < size ? present : size; size > 0; size--) {
        char last = 0;
        if (pread(descriptor, &last, 1, size - 1) < 0)
            return -1;
        if (last == '\n')
            break;
    }
    return size;
}

tj_status tj_history_open(tj_history *history, const char *path, int64_t size, tj_error *error) {
    *history = (tj_history){.descriptor = open(path, O_RDWR | O_CREAT | O_CLOEXEC, 0666)};
    (void)snprintf(history->path.text, sizeof history->path.text, "%s", path);
    if (history->descriptor < 0)
        return write_failure(history, error);
    history->open = true;
    history->size = whole_lines(history->descriptor, size);
    if (history->size < 0)
        return tj_error_add(error, TJ_FAILED, "cannot read %s: %s", path, strerror(errno));
    if (ftruncate(history->descriptor, history->size) != 0)
        return write_failure(history, error);
    return TJ_OK;
}

tj_status tj_history_append(tj_history *history, const tj_sim *sim, const tj_totals *totals,
                            bool verified, tj_error *error) {
    char text[2 * MOST_COLUMNS * COLUMN_SIZE];
    const size_t length = format_row(text, sizeof text, history->size == 0, sim, totals, verified);
    for (size_t done = 0; done < length;) {
        const ssize_t written =
            pwrite(history->descriptor, text + done, length - done, history->size + (off_t)done);
        if (written < 0) {
            write_failure(history, error);
            return ftruncate(history->descriptor, history->size) == 0
                       ? TJ_FAILED
                       : tj_error_add(error, TJ_FAILED, "its last row may be cut short");
        }
        done += (size_t)written;
    }
    history->size += (int64_t)length;
    return TJ_OK;
}

tj_status tj_history_sync(const tj_history *history, tj_error *error) {
    return tj_file_sync(history->descriptor) ? TJ_OK : write_failure(history, error);
}

void tj_history_close(tj_history *history) {
    if (history->open)
        (void)close(history->descriptor);
    history->open = false;
}
