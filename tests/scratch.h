/* Files that a test writes for the code under test to read. */
#ifndef TJ_TESTS_SCRATCH_H
#define TJ_TESTS_SCRATCH_H

#include <stdio.h>

/* An unnamed file, which goes when it is closed or the test ends. `path` opens it again. */
typedef struct {
    FILE *file;
    char path[64];
} scratch_file;

/* Holding `text`. After writing more to `file`, flush it. */
scratch_file scratch_with(const char *text);

#endif
