/* Any file gives an error, or a table of finite values with the signs that were asked for. */
#include "input/table.h"

#include <assert.h>
#include <math.h>
#include <stdio.h>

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
