/* Any text gives a number or an error. A number prints and reads back to itself, and a plain
 * decimal is rounded as the C library rounds it. */
#include "input/number.h"

#include <assert.h>
#include <math.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    char *text = size > 0 ? strndup((const char *)data + 1, size - 1) : NULL;
    if (!text) {
        return 0;
    }
    const tj_dimension dimension = (tj_dimension)(data[0] % (TJ_DIM_WALL_TIME + 1));
    tj_error error = {0};
    double value = 0;
    if (tj_number_parse(text, dimension, &value, &error) == TJ_OK) {
        double back = NAN;
        (void)tj_number_parse(tj_number_format(value).text, dimension, &back, &error);
        assert(back == value);
    } else {
        assert(error.count == 1);
    }
    const char *end = tj_number_scan(text, &value);
    char *library_end = NULL;
    const double library_value = strtod(text, &library_end);
    assert(end != library_end || value == library_value);

    tj_list list;
    (void)tj_list_parse(text, dimension, &list, &error);
    assert(list.count <= TJ_LIST_MAX);
    free(text);
    return 0;
}
