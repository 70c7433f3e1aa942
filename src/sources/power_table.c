#include "sources/power_table.h"

#include "base/simd.h"
#include "input/table_notes.h"

enum { TIME, POWER };

tj_status tj_power_table_read(tj_power_table *table, const char *path, tj_error *error) {
    static const tj_table_column columns[] = {
        [TIME] = {"t", "time", TJ_DIM_TIME, .required = true},
        [POWER] = {"power", "luminosity l", TJ_DIM_POWER, NULL, TJ_SIGN_NOT_NEGATIVE,
                   .required = true},
        {0},
    };
    const tj_status status = tj_grid_read(&table->grid, path, columns, 1, error);
    if (status == TJ_OK && table->grid.count[0] < 2) {
        tj_power_table_free(table);
        return tj_error_add(error, TJ_BAD_INPUT, "%s: a power table needs at least two rows", path);
    }
    if (status == TJ_OK) {
        tj_table_describe(
            (tj_table_account){&table->grid.table, columns, path, .kind = "a table of power"},
            &table->notes);
    }
    return status;
}

void tj_power_table_free(tj_power_table *table) {
    tj_grid_free(&table->grid);
}

double tj_power_table_at(const tj_power_table *table, double time) {
    const tj_grid *grid = &table->grid;
    const bool on = time >= grid->axis[0][0] && time < tj_grid_last(grid, 0);
    return on ? tj_grid_value(grid, POWER, tj_grid_locate(grid, 0, time), (tj_bracket){0}) : 0;
}

double tj_power_table_energy(const tj_power_table *table, double from, double to) {
    const tj_grid *grid = &table->grid;
    const double *time = grid->axis[0];
    const double *power = grid->table.column[POWER];
    double energy = 0;
    for (size_t i = tj_find_interval(time, grid->count[0], from);
         i + 1 < grid->count[0] && time[i] < to; i++) {
        const double start = tj_max(from, time[i]);
        const double end = tj_min(to, time[i + 1]);
        const double middle = (0.5 * (start + end) - time[i]) / (time[i + 1] - time[i]);
        energy += (end - start) * (power[i] + middle * (power[i + 1] - power[i]));
    }
    return energy;
}
