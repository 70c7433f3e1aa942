#include "base/error.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

tj_status tj_error_add(tj_error *error, tj_status status, const char *format, ...) {
    static const char more[] = "\n... and more";
    const size_t limit = sizeof error->text - sizeof more;
    error->count++;
    if (error->length >= limit) {
        return status;
    }
    if (error->length > 0) {
        error->text[error->length++] = '\n';
    }
    va_list arguments;
    va_start(arguments, format);
    const int written =
        vsnprintf(error->text + error->length, limit + 1 - error->length, format, arguments);
    va_end(arguments);
    error->length += written > 0 ? (size_t)written : 0;
    if (error->length >= limit) {
        error->length = limit;
        memcpy(error->text + limit, more, sizeof more);
    }
    return status;
}
