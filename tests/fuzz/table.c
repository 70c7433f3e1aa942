/* Any file gives an error, or a table of finite values with the signs that were asked for. The
 * same holds when it is read as gas, in any form, or as observed fluxes. */
#include "input/fluxes.h"
#include "input/gas_reader.h"

#include <assert.h>
#include <math.h>
#include <stdio.h>

static void read_as_gas(const char *path, const char *names) {
    tj_error error = {0};
    tj_gas_table gas;
    if (tj_gas_table_read(&gas,
                          (tj_gas_source){path, TJ_GAS_IN_RADIUS, names, 1, 1e-6, .scalars = 0},
                          &error) != TJ_OK) {
        assert(error.count > 0);
        return;
    }
    assert(gas.grid.table.rows > 0 && gas.grid.count[0] > 0 && gas.grid.count[1] > 0);
    tj_gas_table_free(&gas);
}

static void read_as_fluxes(tj_flux_source source) {
    tj_error error = {0};
    tj_fluxes fluxes;
    if (tj_fluxes_read(&fluxes, source, &error) != TJ_OK) {
        assert(error.count > 0);
        return;
    }
    for (const tj_flux *point = fluxes.point; point < fluxes.point + fluxes.count; point++) {
        assert(
            isfinite(point->time + point->frequency + point->flux + point->lower + point->upper));
        assert(point->lower >= 0 && point->upper >= 0);
        assert(point->time > 0 && point->frequency > 0);
        assert(point->band_high == 0 ||
               (point->band_low > 0 && point->band_high > point->band_low));
    }
    tj_fluxes_free(&fluxes);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const tj_table_column columns[] = {
        {"r", "radius", TJ_DIM_LENGTH, .sign = TJ_SIGN_NOT_NEGATIVE, .required = true},
        {"rho", "density", TJ_DIM_DENSITY, .sign = TJ_SIGN_POSITIVE, .required = true},
        {"v_r", NULL, TJ_DIM_SPEED, .sign = TJ_SIGN_ANY},
        {0},
    };
    static const char path[] = "fuzzed-table.csv";
    FILE *file = fopen(path, "wb");
    assert(file);
    fwrite(data, 1, size, file);
    fclose(file);

    read_as_gas(path, size % 8 ? NULL : "-, r_outer [cm], rho, p");
    read_as_fluxes((tj_flux_source){path, size % 8 ? NULL : "t [d], nu, -, flux",
                                    size % 2 ? "Rc" : NULL, size % 3 ? NULL : "1-4 keV",
                                    size % 5 ? "2017-08-17" : NULL});
    tj_error error = {0};
    tj_table table;
    if (tj_table_read(&table, path, columns, &error) != TJ_OK) {
        assert(error.count > 0);
        return 0;
    }
    assert(table.rows > 0);
    for (size_t row = 0; row < table.rows; row++) {
        assert(isfinite(table.column[0][row]) && table.column[0][row] >= 0);
        assert(isfinite(table.column[1][row]) && table.column[1][row] > 0);
        assert(!table.column[2] || isfinite(table.column[2][row]));
    }
    tj_table_free(&table);
    return 0;
}
