/* Status codes, and the messages that go with them. Library code never prints or exits. */
#ifndef TJ_BASE_ERROR_H
#define TJ_BASE_ERROR_H

#include <stddef.h>

/* The values are the program's exit statuses. */
typedef enum { TJ_OK = 0, TJ_FAILED = 1, TJ_BAD_INPUT = 2, TJ_STOPPED = 3 } tj_status;

enum { TJ_ERROR_SIZE = 8192 };

/* Messages, one a line. Start from `tj_error error = {0}`. */
typedef struct {
    char text[TJ_ERROR_SIZE];
    size_t length;
    int count;
} tj_error;

/* Appends one message and returns `status`, so that a failure is a single statement. */
tj_status tj_error_add(tj_error *error, tj_status status, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

#endif
